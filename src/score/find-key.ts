import type { Heard, HeardChord, HeardNote } from "../theory/key-detection-cues.ts";
import { detectKey } from "../theory/key-detection.ts";
import type { Key } from "../theory/key.ts";
import { midiOf, toneOf } from "../theory/pitch.ts";
import { chordOfSymbol, symbolIn } from "../theory/symbol.ts";
import { bassOf, melodyFirst, melodyOf } from "./choir.ts";
import { soundingNotes } from "./notes.ts";
import { endOf, indexAt, QUARTER, startingIn, type Note, type Score, type Span } from "./score.ts";
import { barAt } from "./timeline.ts";

/** A chord symbol as written. It lasts until the next, and one that cannot be read, such as "N.C.", says nothing. */
export interface TimedSymbol {
  readonly start: number;
  readonly text: string;
}

function pinnedSymbols(score: Score): TimedSymbol[] {
  return score.chords.filter(({ pinned }) => pinned).map(({ start, symbol }) => ({ start, text: symbol ?? "" }));
}

function heardChords(symbols: readonly TimedSymbol[], passage: Span): HeardChord[] {
  const within = symbols.filter(({ start }) => start >= passage.start && start < endOf(passage));
  return within.flatMap(({ start, text }, i) => {
    const symbol = symbolIn(text);
    const quarters = ((within[i + 1]?.start ?? endOf(passage)) - start) / QUARTER;
    return symbol && quarters > 0 ? [{ tones: chordOfSymbol(symbol).tones, quarters }] : [];
  });
}

function heardNotes(score: Score, line: readonly Note[]): HeardNote[] {
  const fermatas = new Set(score.fermatas.map((time) => indexAt(line, time)));
  return line.flatMap((note, i) => {
    if (!note.pitch) return [];
    const end = endOf(note);
    const bar = barAt(score, end - 1);
    const endsSection = endOf(bar) === end && Boolean(bar.repeatTimes || bar.doubleBar);
    return {
      tone: toneOf(note.pitch),
      quarters: note.length / QUARTER,
      height: midiOf(note.pitch),
      onDownbeat: barAt(score, note.start).downbeat === note.start,
      fermata: fermatas.has(i),
      pauses: fermatas.has(i) || endsSection || line[i + 1]?.start !== end,
    };
  });
}

/** What a passage tells of its key. Where the melody is empty, the highest voice that has notes stands in for it. */
export function heardIn(score: Score, passage: Span, signature: number, symbols: readonly TimedSymbol[]): Heard {
  const lines = melodyFirst(score)
    .map((voice) => ({
      voice,
      notes: soundingNotes(startingIn(score.voices[voice], passage)).filter(({ pitch }) => pitch),
    }))
    .filter(({ notes }) => notes.length > 0);
  const lowest = lines.find(({ voice }) => voice === bassOf(score));
  const tune = lines[0] === lowest && melodyOf(score) !== lowest?.voice ? undefined : lines[0];
  // A bass that breaks off, as in an unfinished exercise, says nothing of the close.
  const closes = lowest !== tune && endOf(lowest?.notes.at(-1) ?? passage) > (tune?.notes.at(-1)?.start ?? 0);
  const bass = closes ? lowest : undefined;
  return {
    signature,
    melody: heardNotes(score, tune?.notes ?? []),
    bass: heardNotes(score, bass?.notes ?? []),
    inner: lines.filter((line) => line !== tune && line !== bass).flatMap(({ notes }) => heardNotes(score, notes)),
    chords: heardChords(symbols, passage),
  };
}

/**
 * The key of a passage, judged by its voices and its chord symbols. A reader that has not pinned the symbols yet hands
 * them over, in time order.
 */
export function findKey(
  score: Score,
  passage: Span,
  signature: number,
  symbols: readonly TimedSymbol[] = pinnedSymbols(score),
): Key {
  return detectKey(heardIn(score, passage, signature, symbols));
}
