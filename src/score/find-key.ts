import { detectKey, type HeardNote } from "../theory/key-detection.ts";
import type { Key } from "../theory/key.ts";
import { toneOf } from "../theory/pitch.ts";
import { chordOfSymbol, symbolIn } from "../theory/symbol.ts";
import { bassOf, melodyFirst } from "./choir.ts";
import { soundingNotes } from "./notes.ts";
import { endOf, QUARTER, startingIn, type Score, type Span } from "./score.ts";
import type { Voice } from "./voice.ts";

/** A chord symbol as written. It lasts until the next, and one that cannot be read, such as "N.C.", says nothing. */
export interface TimedSymbol {
  readonly start: number;
  readonly text: string;
}

function pinnedSymbols(score: Score): TimedSymbol[] {
  return score.chords.filter(({ pinned }) => pinned).map(({ start, symbol }) => ({ start, text: symbol ?? "" }));
}

/**
 * The key of a passage, judged by its melody, its last bass note and its chord symbols. A reader that has not pinned
 * the symbols yet hands them over, in time order.
 */
export function findKey(
  score: Score,
  passage: Span,
  signature: number,
  symbols: readonly TimedSymbol[] = pinnedSymbols(score),
): Key {
  const lineOf = (voice: Voice): HeardNote[] =>
    soundingNotes(startingIn(score.voices[voice], passage)).flatMap(({ pitch, length }) =>
      pitch ? [{ tone: toneOf(pitch), quarters: length / QUARTER }] : [],
    );
  const tune = melodyFirst(score)
    .map(lineOf)
    .find((line) => line.length > 0);
  const bass = bassOf(score);
  const chords = symbols
    .filter(({ start }) => start >= passage.start && start < endOf(passage))
    .flatMap(({ text }) => symbolIn(text) ?? []);
  const chordTones = chords.flatMap((chord) => chordOfSymbol(chord).tones.map((tone) => ({ tone, quarters: 1 })));
  return detectKey(tune ?? chordTones, signature, (bass && lineOf(bass).at(-1)?.tone) ?? chords.at(-1)?.root);
}
