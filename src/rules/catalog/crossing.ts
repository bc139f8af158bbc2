import { inAnyNeighbours, type Rule } from "../rule.ts";

export const crossing: Rule = {
  id: "crossing",
  name: "voice crossing",
  concerns: 2,
  ofLine: true,
  explanation: "The voices keep their order: none sings higher than the one above it.",
  sonority: inAnyNeighbours((upper, lower) => upper.midi < lower.midi),
};
