import { accentedConsecutives } from "../../rules/catalog/consecutives.ts";
import { sixFourDoubling } from "../../rules/catalog/doubling.ts";
import { unraisedLeadingTone } from "../../rules/catalog/leading-tone.ts";
import { innerLeap } from "../../rules/catalog/leaps.ts";
import { misspelling } from "../../rules/catalog/misspelling.ts";
import { retrogression } from "../../rules/catalog/retrogression.ts";
import { sixFourResolutionInCourse, weakSixFour } from "../../rules/catalog/six-four.ts";
import { unequalFifthsInCourse } from "../../rules/catalog/unequal-fifths.ts";
import { discourage, type Ruling } from "../../rules/ruling.ts";
import { PART_WRITING } from "../part-writing.ts";
import type { Standard } from "../style.ts";

/** What only a course asks. The solver has no say in those that cost nothing. */
const COURSE_RULES: readonly Ruling[] = [
  discourage(innerLeap, 150),
  discourage(retrogression, 150),
  discourage(unraisedLeadingTone, 150),
  discourage(misspelling, 0),
  discourage(weakSixFour, 0),
];

/** What other styles take lightly. */
const STRICTER = [accentedConsecutives, unequalFifthsInCourse, sixFourDoubling, sixFourResolutionInCourse];
const STRICTER_PRICE = 250;

export const TEXTBOOK_RULES: readonly Ruling[] = [
  ...PART_WRITING.map((ruling) => {
    const stricter = STRICTER.find(({ id }) => id === ruling.rule.id);
    return stricter ? discourage(stricter, STRICTER_PRICE) : ruling;
  }),
  ...COURSE_RULES,
];

/** A strict first-year course. */
export const FIRST_YEAR: Standard = {
  insistsOn: [...COURSE_RULES.map(({ rule }) => rule), ...STRICTER],
  hearsKeys: true,
  readsFiguredBass: true,
};
