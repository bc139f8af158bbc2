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

/** The rules of a first-year course. Those that most often fail come first, because the solver stops at the first. */
export const PART_WRITING: readonly Ruling[] = [
  forbid(foreignNote, { ifForced: 0 }),
  forbid(crossing),
  forbid(range, { ifForced: 1000 }),
  forbid(spacing, { ifForced: 500 }),
  forbid(doubledLeadingTone),
  forbid(doubledDissonance),
  forbid(incompleteChord),
  forbid(unresolvedSeventh, { ifForced: 50 }),
  forbid(leadingTone, { ifForced: 70 }),
  forbid(overlap, { ifForced: 150 }),
  forbid(consecutives.parallelOctaves),
  forbid(consecutives.parallelFifths),
  forbid(augmentedInterval, { ifForced: 0 }),
  forbid(largeLeap, { ifForced: 400 }),
  forbid(falseRelation, { ifForced: 60 }),
  forbid(directFifths, { ifForced: 0 }),
  forbid(directOctaves, { ifForced: 0 }),
  forbid(consecutives.contraryOctaves),
  forbid(consecutives.contraryFifths),
  forbid(sixFour),
  forbid(unresolvedSuspension, { ifForced: 50 }),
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
