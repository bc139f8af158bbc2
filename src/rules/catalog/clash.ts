import { NON_CHORD_TONE, voicesWhere } from "../../analysis/sonority.ts";
import { AUGMENTED_UNISON } from "../../theory/interval.ts";
import type { Rule } from "../rule.ts";

export const clash: Rule = {
  id: "clash",
  name: "clash with a non-chord tone",
  explanation: "A non-chord tone should not sound against its own resolution, a semitone or another form of itself.",
  sonority: (sonority) =>
    voicesWhere(
      sonority,
      (note) =>
        note.member === NON_CHORD_TONE &&
        sonority.notes.some((other, voice) => {
          if (!other || other === note) return false;
          const resolution =
            note.standsFor !== NON_CHORD_TONE && other.member === note.standsFor && voice < sonority.notes.length - 1;
          return (
            resolution ||
            Math.abs(other.midi - note.midi) === 1 ||
            Math.abs(other.tone - note.tone) === AUGMENTED_UNISON
          );
        }),
    ),
};
