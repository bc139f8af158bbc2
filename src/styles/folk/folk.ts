import { hasMinorThird, type Mode } from "../../theory/key.ts";
import type { Idiom } from "../lead-sheet/idiom.ts";

const MAJOR = "I V V7 IV ii vi iii V/V V7/V bVII V/vi V7/vi V/ii V7/ii V7/IV iv v".split(" ");
const MINOR = "i VII V V7 III iv v VI IV ii V7/III V/V V7/V V/iv I".split(" ");
const MODAL: Partial<Record<Mode, readonly string[]>> = { phrygian: ["bII", "bvii"], lydian: ["vii"] };

export const FOLK: Idiom = {
  id: "folk",
  name: "Folk",
  summary: "For folk tunes, carols, and children's and worship songs: few plain chords that change with the bar.",
  chords: (key) => [...(hasMinorThird(key) ? MINOR : MAJOR), ...(MODAL[key.mode] ?? [])],
  doubt: 0.1,
  boldness: 0.3,
  plainness: 0.7,
  change: { downbeat: 0, middle: 0.4, weak: 1 },
  lateChange: 4,
  seventh: 0,
  colourNote: 2.5,
  leaningNote: 0.3,
  leaptNote: 3.5,
  skippedNote: 2.8,
  accidental: 2.2,
  minorChord: { inMajor: 0.45, weak: 1.8 },
  heldSeventh: 1.2,
  unmodal: 0.9,
  easyGaps: [8, 9],
};
