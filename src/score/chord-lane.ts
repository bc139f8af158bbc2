import { isChordSymbol } from "../theory/chord-symbol.ts";
import { isFigures } from "../theory/figures.ts";
import { inSignature, signatureOf, type Key } from "../theory/key.ts";
import * as Interval from "../theory/interval.ts";
import { toneName, type Tone } from "../theory/pitch.ts";
import { intervalOf, symbolIn } from "../theory/symbol.ts";
import { pinChord } from "./chord-edits.ts";
import { without } from "./notes.ts";
import { endOf, sortedTimes, spanAt, type Score } from "./score.ts";
import { symbolRow } from "./symbol-row.ts";
import { gridOf, scoreLength, timeline } from "./timeline.ts";

// Writing a row of chords: where the next one goes, how it is read, and how far it reaches.

export type Stride = "beat" | "bar";

/** The next or the previous place for a chord. No pinned chord is passed between beats, and the end of the piece is a place too. */
export function stepFrom(score: Score, time: number, stride: Stride, back = false): number {
  const bars = timeline(score);
  const pins = [...score.chords.filter(({ pinned }) => pinned), ...(score.figures ?? [])];
  const places = sortedTimes([
    ...(stride === "bar" ? bars : pins).map(({ start }) => start),
    ...(stride === "beat" ? bars.flatMap((bar) => [bar.start, ...gridOf(bar)]) : []),
    scoreLength(score),
  ]);
  return (back ? places.findLast((place) => place < time) : places.find((place) => place > time)) ?? time;
}

/** "f#m" is F♯m. "b7" is a flat seventh in figured bass, except among symbols. */
export function asMeant(typed: string, amongSymbols: boolean): string {
  const text = typed.trim();
  const capitalized = text.replace(/^[a-h]/, (letter) => letter.toUpperCase());
  const isNumeral = /^b+[ivn]/i.test(text) || !isChordSymbol(capitalized);
  if (isNumeral || (isFigures(text) && !(amongSymbols && symbolIn(capitalized)))) return text;
  return capitalized;
}

/** Leaves the harmony to the solver from a time on, up to the next pin. */
export function endSymbolAt(score: Score, time: number): Score {
  const lasting = spanAt(score.chords, time);
  if (!lasting?.symbol) return score;
  return { ...score, chords: without(score.chords, { start: time, length: endOf(lasting) - time }) };
}

/** Where the next symbol after a time stands, if it is one of the solver's. */
export function nextFreeSymbol(score: Score, time: number): number | undefined {
  const next = symbolRow(score).find(({ start }) => start > time);
  return next && !next.pinned ? next.start : undefined;
}

/** `pinChord` for one chord in a row that the solver wrote: the rest of the row stays. */
export function swapChord(score: Score, time: number, typed: string): Score {
  const end = nextFreeSymbol(score, time);
  const pinned = pinChord(score, time, typed);
  if (end === undefined || !isChordSymbol(typed)) return pinned;
  const before = without(pinned.chords, { start: end, length: scoreLength(score) - end });
  return { ...pinned, chords: [...before, ...score.chords.filter(({ start }) => start >= end)] };
}

/** The key's own chords first, and then those that songs often borrow. */
const USUAL_SUFFIXES = {
  diminished: ["dim", "m7b5", "dim7", "7"],
  minor: ["m", "m7", "m6", "", "7", "sus4"],
  dominant: ["", "7", "9", "sus4", "7sus4", "m"],
  major: ["", "maj7", "6", "add9", "7", "m"],
};

/** A row of the usual symbols for each degree of a key. */
export function usualSymbols(key: Key): string[][] {
  const signature = signatureOf(key);
  const inKey = (tone: Tone): boolean => inSignature(tone, signature) === tone;
  return [1, 2, 3, 4, 5, 6, 7].map((number) => {
    const root = inSignature(key.tonic + intervalOf({ number, alter: 0 }), signature);
    const major = inKey(root + Interval.MAJOR_SEVENTH) ? "major" : "dominant";
    const perfect = inKey(root + Interval.MAJOR_THIRD) ? major : "minor";
    const quality = inKey(root + Interval.PERFECT_FIFTH) ? perfect : "diminished";
    return USUAL_SUFFIXES[quality].map((suffix) => toneName(root) + suffix);
  });
}
