import { ALL_VOICES, NO_VOICES } from "../../analysis/sonority.ts";
import { MOST_VOICES } from "../../score/choirs.ts";
import type { Rule } from "../rule.ts";

/** Two or three voices live on similar motion, in thirds and sixths, so they are left alone. */
export const allSimilarMotion: Rule = {
  id: "all-similar-motion",
  name: "four voices in similar motion",
  explanation: "The voices sound most independent when one holds its note or moves against the others.",
  liftedAtBreath: true,
  motion: (from, to) => {
    let direction = 0;
    for (let voice = 0; voice < from.notes.length; voice++) {
      const a = from.notes[voice];
      const b = to.notes[voice];
      if (a && b) direction += Math.sign(b.midi - a.midi);
    }
    return Math.abs(direction) === MOST_VOICES ? ALL_VOICES : NO_VOICES;
  },
};
