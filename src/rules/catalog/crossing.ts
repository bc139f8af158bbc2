import { inAnyNeighbours, type Rule } from "../rule.ts";

export const crossing: Rule = {
  id: "crossing",
  name: "voice crossing",
  concerns: 2,
  ofLine: true,
  explanation: "No voice sings above the one before it in the order soprano, alto, tenor, bass.",
  sonority: inAnyNeighbours((upper, lower) => upper.midi < lower.midi),
};
