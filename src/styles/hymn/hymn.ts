import { HYMNAL_EDITOR } from "../editors.ts";
import type { Character } from "../fitted/character.ts";
import type { Weights } from "../fitted/weights.ts";

export const HYMN: Character = {
  id: "hymn",
  name: "Hymn",
  summary: "For a congregation or a choir by Sunday: plain chords, easy parts, everyone on the same words.",
  weights: async () => (await import("./weights.json")).default as Weights,
  pace: "long notes",
  standard: HYMNAL_EDITOR,
  likely: { root: 300, bass: 300 },
  ornaments: false,
  unmodal: { mode: 30, minor: 200 },
  invertedPause: 300,
  // The model hears Dorian as minor, so this has to outweigh its reward for a likely chord under a long note.
  undorianSixth: 700,
};
