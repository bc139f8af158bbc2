import { inAnyNeighbours, type Rule } from "../rule.ts";

const C3 = 48;
const FOURTH = 5;

/** How many semitones below C3 a second or third lies; 0 for any other interval. */
export function muddiness(upper: number, lower: number): number {
  return upper > lower && upper - lower < FOURTH ? Math.max(C3 - lower, 0) : 0;
}

export const lowThird: Rule = {
  id: "low-third",
  name: "low third",
  concerns: 2,
  explanation: "Below C3 a third or a second sounds muddy, so men's voices spread out down there.",
  sonority: inAnyNeighbours((upper, lower) => muddiness(upper.midi, lower.midi) > 0),
};
