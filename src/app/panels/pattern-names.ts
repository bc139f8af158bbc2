import type { Pattern } from "../../score/score.ts";

export const PATTERN_NAMES: Readonly<Record<Pattern, string>> = {
  doubling: "The voices doubled",
  chords: "Block chords",
  broken: "Broken chords",
  "bass-and-chords": "Bass and chords",
};
