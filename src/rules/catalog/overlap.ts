import { NO_VOICES } from "../../analysis/sonority.ts";
import { allGiven, type Rule } from "../rule.ts";
import { dragged } from "./range.ts";

export const overlap: Rule = {
  id: "overlap",
  name: "overlap",
  concerns: 1,
  explanation: "A voice does not move past the note that its neighbour has just left.",
  liftedAtBreath: true,
  motion: ({ notes: before }, { notes: after }) => {
    let voices = NO_VOICES;
    for (let high = 0; high < before.length - 1; high++) {
      const upper = before[high];
      const lower = before[high + 1];
      const nextUpper = after[high];
      const nextLower = after[high + 1];
      if (!upper || !lower || !nextUpper || !nextLower) continue;
      // A given leap of more than a fifth drags a free neighbour after it, so the leap takes the blame.
      if (nextUpper.midi < lower.midi)
        voices |= 1 << (lower.midi - nextLower.midi > 7 && lower.given && !nextUpper.given ? high + 1 : high);
      if (nextLower.midi > upper.midi)
        voices |= 1 << (nextUpper.midi - upper.midi > 7 && upper.given && !nextLower.given ? high : high + 1);
    }
    return voices;
  },
  forced: (voices, from, to, limits) => allGiven(voices, from, to) || dragged(from, to, limits),
};
