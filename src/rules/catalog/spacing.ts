import { BASS } from "../../analysis/sonority.ts";
import { inAnyNeighbours, type Rule } from "../rule.ts";
import { dragged } from "./range.ts";

export const spacing: Rule = {
  id: "spacing",
  name: "spacing",
  concerns: 2,
  explanation: "Soprano and alto, and alto and tenor, stay within an octave of each other, or the chord sounds hollow.",
  sonority: inAnyNeighbours((upper, lower, high, low) => low < BASS && upper.midi - lower.midi > 12 * (low - high)),
  forced: (_voices, from, to, limits) => dragged(from, to, limits),
};
