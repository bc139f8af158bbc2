import { CHORALE_EDITOR } from "../editors.ts";
import type { Character } from "../fitted/character.ts";

export const CHORALE: Character = {
  id: "chorale",
  name: "Chorale",
  summary: "After Bach: a chord on nearly every beat, a walking bass, passing notes and suspensions.",
  pace: "beat",
  standard: CHORALE_EDITOR,
  ornaments: true,
  // Bach had no scruple about it.
  undorianSixth: 0,
};
