import { readChord } from "../theory/chord-symbol.ts";
import { chordMark, localKeyAt } from "./local-key.ts";
import { beatLength } from "./meter.ts";
import { without } from "./notes.ts";
import { byStart, endOf, spanAt, VOICES } from "./score.ts";
import type { Score, Span } from "./score.ts";
import { barAt, gridOf } from "./timeline.ts";

/** How long a chord pinned at `start` lasts: for the melody note that starts there, and at least to the next beat. */
function naturalSpan(score: Score, start: number): Span {
  const bar = barAt(score, start);
  const written = score.chords.find((chord) => chord.start === start);
  const notes = VOICES.map((voice) => spanAt(score.voices[voice], start));
  const melody = notes.find((note) => note?.pinned && note.start === start);
  const nextBeat = gridOf(bar).find((time) => time > start) ?? Math.min(endOf(bar), start + beatLength(bar.meter));
  const nextPin = score.chords.find((chord) => chord.pinned && chord.start > start)?.start ?? Infinity;
  const wanted = written?.pinned ? endOf(written) : Math.max(nextBeat, melody ? endOf(melody) : 0);
  // A second chord under a long note stays free to change.
  const nextChord = written ? endOf(written) : Infinity;
  return { start, length: Math.min(wanted, nextPin, nextChord) - start };
}

/** Pins a numeral or chord symbol, as typed, in the local key. */
export function pinChord(score: Score, start: number, typed: string): Score {
  const key = localKeyAt(score, start);
  const numeral = readChord(typed, key);
  const span = naturalSpan(score, start);
  const others = without(score.chords, span).filter((chord) => score.chords.some((old) => old.start === chord.start));
  return { ...score, chords: [...others, chordMark(score, span, numeral, key, true)].sort(byStart) };
}

export function unpinChord(score: Score, start: number): Score {
  return { ...score, chords: score.chords.filter((chord) => chord.start !== start) };
}
