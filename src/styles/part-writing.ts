import { clash } from "../rules/catalog/clash.ts";
import * as consecutives from "../rules/catalog/consecutives.ts";
import { crossing } from "../rules/catalog/crossing.ts";
import { directFifths, directOctaves } from "../rules/catalog/direct-intervals.ts";
import { doubledDissonance, doubledLeadingTone, sixFourDoubling } from "../rules/catalog/doubling.ts";
import { falseRelation } from "../rules/catalog/false-relation.ts";
import { foreignNote } from "../rules/catalog/foreign-note.ts";
import { incompleteChord } from "../rules/catalog/incomplete-chord.ts";
import { fallingLeadingTone, leadingTone } from "../rules/catalog/leading-tone.ts";
import { augmentedInterval, diminishedInterval, largeLeap } from "../rules/catalog/leaps.ts";
import { overlap } from "../rules/catalog/overlap.ts";
import { range } from "../rules/catalog/range.ts";
import { unpreparedSeventh, unresolvedSeventh } from "../rules/catalog/seventh.ts";
import { allSimilarMotion } from "../rules/catalog/similar-motion.ts";
import { sixFour, sixFourResolution } from "../rules/catalog/six-four.ts";
import { spacing } from "../rules/catalog/spacing.ts";
import { unresolvedSuspension } from "../rules/catalog/suspension.ts";
import { unequalFifths } from "../rules/catalog/unequal-fifths.ts";
import { unison } from "../rules/catalog/unison.ts";
import { discourage, forbid, type Ruling } from "../rules/ruling.ts";

/** For each voice in consecutives that a written bass leaves no way round. */
const FORCED_CONSECUTIVES = { ifForced: 1500 };

/** The rules of a first-year course. Those that most often fail come first, because the solver stops at the first. */
export const PART_WRITING: readonly Ruling[] = [
  forbid(foreignNote, { ifForced: 0 }),
  forbid(crossing),
  forbid(range, { ifForced: 1000 }),
  forbid(spacing, { ifForced: 500 }),
  forbid(doubledLeadingTone, { underSymbols: 120 }),
  forbid(doubledDissonance, { underSymbols: 150 }),
  forbid(incompleteChord, { underSymbols: 100 }),
  forbid(unresolvedSeventh, { ifForced: 50, underSymbols: 55 }),
  forbid(leadingTone, { ifForced: 70, underSymbols: 55 }),
  forbid(overlap, { ifForced: 150, underSymbols: 90 }),
  forbid(consecutives.parallelOctaves, FORCED_CONSECUTIVES),
  forbid(consecutives.parallelFifths, FORCED_CONSECUTIVES),
  forbid(augmentedInterval, { ifForced: 0 }),
  forbid(largeLeap, { ifForced: 400 }),
  forbid(falseRelation, { ifForced: 60, underSymbols: 60 }),
  forbid(directFifths, { ifForced: 0, underSymbols: 30 }),
  forbid(directOctaves, { ifForced: 0, underSymbols: 40 }),
  forbid(consecutives.contraryOctaves, FORCED_CONSECUTIVES),
  forbid(consecutives.contraryFifths, FORCED_CONSECUTIVES),
  forbid(sixFour),
  forbid(unresolvedSuspension, { ifForced: 50, underSymbols: 50 }),
  discourage(consecutives.accentedConsecutives, 150),
  discourage(sixFourDoubling, 100),
  discourage(sixFourResolution, 60),
  discourage(clash, 70),
  discourage(unpreparedSeventh, 30),
  discourage(diminishedInterval, 30),
  discourage(unequalFifths, 20),
  discourage(allSimilarMotion, 15),
  discourage(fallingLeadingTone, 12),
  discourage(unison, 10),
];
