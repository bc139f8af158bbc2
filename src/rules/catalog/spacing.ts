import { inAnyNeighbours, type Rule } from "../rule.ts";
import { dragged } from "./range.ts";

export const spacing: Rule = {
  id: "spacing",
  name: "spacing",
  concerns: 2,
  explanation: "Above the lowest voice, neighbours stay within an octave of each other, or the chord sounds hollow.",
  sonority: inAnyNeighbours((upper, lower, high, low, { gaps }) => {
    // A resting voice leaves its room to those on either side.
    let widest = 0;
    for (let voice = high; voice < low; voice++) widest += gaps[voice];
    return upper.midi - lower.midi > widest;
  }),
  forced: (_voices, from, to, limits) => dragged(from, to, limits),
};
