import { ALL_VOICES, BASS, NO_VOICES, SOPRANO } from "../../analysis/sonority.ts";
import type { Rule } from "../rule.ts";

export const allSimilarMotion: Rule = {
  id: "all-similar-motion",
  name: "four voices in similar motion",
  explanation: "The voices sound most independent when one holds its note or moves against the others.",
  liftedAtBreath: true,
  motion: (from, to) => {
    let direction = 0;
    for (let voice = SOPRANO; voice <= BASS; voice++) {
      const a = from.notes[voice];
      const b = to.notes[voice];
      if (a && b) direction += Math.sign(b.midi - a.midi);
    }
    return Math.abs(direction) === 4 ? ALL_VOICES : NO_VOICES;
  },
};
