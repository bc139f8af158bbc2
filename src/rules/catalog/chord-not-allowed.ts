import type { Rule } from "../rule.ts";

export const chordNotAllowed: Rule = {
  id: "chord-not-allowed",
  name: "chord not on the list",
  explanation: "This piece keeps to the chords that are chosen in its settings.",
  chord: ({ harmony, moment }, { allows }) =>
    !!allows && !moment.pinnedChord && !moment.pinnedFigures && !allows(harmony),
};
