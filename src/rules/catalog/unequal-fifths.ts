import { NO_VOICES } from "../../analysis/sonority.ts";
import { inAnyPair, type Rule } from "../rule.ts";

export const unequalFifths: Rule = {
  id: "unequal-fifths",
  name: "a diminished fifth going to a perfect one",
  concerns: 2,
  explanation: "A diminished fifth wants to close to a third, not to open to a perfect fifth.",
  liftedAtBreath: true,
  motion: inAnyPair(
    (upper, lower, nextUpper, nextLower) =>
      upper.tone - lower.tone === -6 && nextUpper.tone - nextLower.tone === 1 && nextLower.midi > lower.midi,
  ),
};

/** What a course insists on: upper voices may do it over a bass that rises to I6, as in V43 to I6. */
export const unequalFifthsInCourse: Rule = {
  ...unequalFifths,
  motion: (from, to, limits) => {
    const voices = unequalFifths.motion?.(from, to, limits) ?? NO_VOICES;
    const overRisingBass = to.harmony.numeral.inversion === 1 && !(voices & (1 << limits.roles.lowest));
    return overRisingBass || to.struck ? NO_VOICES : voices;
  },
};
