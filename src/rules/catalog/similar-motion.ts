import { ALL_VOICES, NO_VOICES } from "../../analysis/sonority.ts";
import type { Rule } from "../rule.ts";

/** A duet lives on similar motion. */
const FEWEST_VOICES = 3;

export const allSimilarMotion: Rule = {
  id: "all-similar-motion",
  name: "all voices in similar motion",
  explanation: "The voices sound most independent when one holds its note or moves against the others.",
  liftedAtBreath: true,
  motion: (from, to) => {
    let direction = 0;
    for (let voice = 0; voice < from.notes.length; voice++) {
      const a = from.notes[voice];
      const b = to.notes[voice];
      if (a && b) direction += Math.sign(b.midi - a.midi);
    }
    return Math.abs(direction) === Math.max(from.notes.length, FEWEST_VOICES) ? ALL_VOICES : NO_VOICES;
  },
};
