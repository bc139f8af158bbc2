import { accentedConsecutives } from "../../rules/catalog/consecutives.ts";
import { sixFourDoubling } from "../../rules/catalog/doubling.ts";
import { unraisedLeadingTone } from "../../rules/catalog/leading-tone.ts";
import { innerLeap } from "../../rules/catalog/leaps.ts";
import { misspelling } from "../../rules/catalog/misspelling.ts";
import { retrogression } from "../../rules/catalog/retrogression.ts";
import { sixFourResolutionInCourse, weakSixFour } from "../../rules/catalog/six-four.ts";
import { unequalFifthsInCourse } from "../../rules/catalog/unequal-fifths.ts";
import { discourage, type Ruling } from "../../rules/ruling.ts";
import type { Standard } from "../style.ts";

/** What only a course asks. The solver has no say in those that cost nothing. */
export const COURSE_RULES: readonly Ruling[] = [
  discourage(innerLeap, 150),
  discourage(retrogression, 150),
  discourage(unraisedLeadingTone, 150),
  discourage(misspelling, 0),
  discourage(weakSixFour, 0),
];

/** A strict first-year course. */
export const FIRST_YEAR: Standard = {
  insistsOn: [
    ...COURSE_RULES.map(({ rule }) => rule),
    accentedConsecutives,
    unequalFifthsInCourse,
    sixFourDoubling,
    sixFourResolutionInCourse,
  ],
  hearsKeys: true,
  readsFiguredBass: true,
};
