import { detectKey } from "../theory/key-detection.ts";
import type { Key } from "../theory/key.ts";
import { toneOf } from "../theory/pitch.ts";
import { soundingNotes } from "./notes.ts";
import { QUARTER, startingIn, type Score, type Span } from "./score.ts";
import { VOICES } from "./voice.ts";

/** The key of a passage, judged by its highest voice and its last bass note. */
export function findKey(score: Score, passage: Span, signature: number): Key {
  const lines = VOICES.map((voice) =>
    soundingNotes(startingIn(score.voices[voice], passage)).flatMap(({ pitch, length }) =>
      pitch ? [{ tone: toneOf(pitch), quarters: length / QUARTER }] : [],
    ),
  );
  return detectKey(lines.find((line) => line.length > 0) ?? [], signature, lines[3].at(-1)?.tone);
}
