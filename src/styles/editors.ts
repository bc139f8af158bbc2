import { crossing } from "../rules/catalog/crossing.ts";
import { directFifths, directOctaves } from "../rules/catalog/direct-intervals.ts";
import { doubledDissonance, doubledLeadingTone } from "../rules/catalog/doubling.ts";
import { falseRelation } from "../rules/catalog/false-relation.ts";
import { leadingTone } from "../rules/catalog/leading-tone.ts";
import { augmentedInterval, largeLeap } from "../rules/catalog/leaps.ts";
import { overlap } from "../rules/catalog/overlap.ts";
import { range } from "../rules/catalog/range.ts";
import { unresolvedSeventh } from "../rules/catalog/seventh.ts";
import { sixFour } from "../rules/catalog/six-four.ts";
import { spacing } from "../rules/catalog/spacing.ts";
import type { Standard } from "./style.ts";

// How an editor of published music judges it: what its composers do freely is no error.

/** The solver judges tendency tones in the home key, so those must be among these, or a local key could fault its work. */
const FREEDOMS = [
  ...[leadingTone, doubledLeadingTone, unresolvedSeventh, sixFour],
  ...[overlap, directFifths, directOctaves, falseRelation, range, spacing],
];

export const HYMNAL_EDITOR: Standard = { tolerates: [...FREEDOMS, largeLeap], hearsKeys: true };

export const CHORALE_EDITOR: Standard = {
  tolerates: [...FREEDOMS, crossing, largeLeap, augmentedInterval, doubledDissonance],
  hearsKeys: true,
};

export const SONGBOOK_EDITOR: Standard = { tolerates: FREEDOMS };
