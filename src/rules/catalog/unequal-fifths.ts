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
