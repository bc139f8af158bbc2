import { inAnyNeighbours, type Rule } from "../rule.ts";

export const unison: Rule = {
  id: "unison",
  name: "unison",
  concerns: 2,
  explanation: "Two voices on one note sound as one, and thin the chord.",
  sonority: inAnyNeighbours((upper, lower) => upper.midi === lower.midi),
};
