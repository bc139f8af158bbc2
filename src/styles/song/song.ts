import { hasMinorThird, type Mode } from "../../theory/key.ts";
import type { Idiom } from "../lead-sheet/idiom.ts";

const MAJOR = [
  "I V7 IV V ii7 ii vi vi7 iii iii7",
  "V7/V V7/ii V7/vi V7/IV V7/iii V/V V/vi V/ii",
  "iv v7 i bVII bVI bIII V7/bVII V7/bIII V7/bII",
  "viio7/V viio7/ii viio7/iii iiø7 viiø7 viiø7/V",
].flatMap((row) => row.split(" "));
const MINOR = [
  "i V7 iv V III VI VII v i7 iv7 v7 iiø7",
  "V7/III V7/iv V7/V V7/VI V7/VII V7/bII IV I ii bII viio7 viio7/V",
].flatMap((row) => row.split(" "));
const MODAL: Partial<Record<Mode, readonly string[]>> = { phrygian: ["bvii"], lydian: ["vii"], mixolydian: ["v"] };

export const SONG: Idiom = {
  id: "song",
  name: "Song",
  summary: "For popular songs and standards: sevenths, applied dominants and close harmony.",
  chords: (key) => [...(hasMinorThird(key) ? MINOR : MAJOR), ...(MODAL[key.mode] ?? [])],
  doubt: 0.05,
  boldness: 0.12,
  plainness: 0.4,
  change: { downbeat: -0.1, middle: -0.2, weak: 0.6 },
  lateChange: 0.5,
  seventh: -0.1,
  colourNote: 0.6,
  leaningNote: 0.3,
  leaptNote: 2,
  skippedNote: 0,
  accidental: 0.15,
  minorChord: { inMajor: 0, weak: 0 },
  heldSeventh: 0,
  unmodal: 1.2,
  easyGaps: [5, 6],
};
