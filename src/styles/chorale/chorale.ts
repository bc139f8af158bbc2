import { CHORALE_EDITOR } from "../editors.ts";
import type { Character } from "../fitted/character.ts";
import type { Weights } from "../fitted/weights.ts";

export const CHORALE: Character = {
  id: "chorale",
  name: "Chorale",
  summary: "After Bach: a chord on nearly every beat, a walking bass, passing notes and suspensions.",
  weights: async () => (await import("./weights.json")).default as Weights,
  pace: "beat",
  standard: CHORALE_EDITOR,
  likely: { root: 200, bass: 100 },
  ornaments: true,
  // Bach had few scruples about these.
  unmodal: { mode: 30, minor: 0 },
  invertedPause: 0,
  undorianSixth: 0,
};
