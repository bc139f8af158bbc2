import { HYMNAL_EDITOR } from "../editors.ts";
import type { Character } from "../fitted/character.ts";

export const HYMN: Character = {
  id: "hymn",
  name: "Hymn",
  summary: "For a congregation or a choir by Sunday: plain chords, easy parts, everyone on the same words.",
  pace: "long notes",
  standard: HYMNAL_EDITOR,
  ornaments: false,
  undorianSixth: 120,
};
