import { detectKey, type HeardNote } from "../theory/key-detection.ts";
import type { Key } from "../theory/key.ts";
import { toneOf } from "../theory/pitch.ts";
import { bassOf, melodyFirst } from "./choir.ts";
import { soundingNotes } from "./notes.ts";
import { QUARTER, startingIn, type Score, type Span } from "./score.ts";
import type { Voice } from "./voice.ts";

/** The key of a passage, judged by its melody and its last bass note. */
export function findKey(score: Score, passage: Span, signature: number): Key {
  const lineOf = (voice: Voice): HeardNote[] =>
    soundingNotes(startingIn(score.voices[voice], passage)).flatMap(({ pitch, length }) =>
      pitch ? [{ tone: toneOf(pitch), quarters: length / QUARTER }] : [],
    );
  const tune = melodyFirst(score)
    .map(lineOf)
    .find((line) => line.length > 0);
  const bass = bassOf(score);
  return detectKey(tune ?? [], signature, bass && lineOf(bass).at(-1)?.tone);
}
