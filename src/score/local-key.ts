import { readChordNames } from "../theory/chord-symbol.ts";
import { sameKey, type Key } from "../theory/key.ts";
import { byStart, indexAt, type ChordMark, type KeyPin, type Score, type Span } from "./score.ts";
import { barAt } from "./timeline.ts";

export function chordMark(
  score: Score,
  { start, length }: Span,
  numeral: string,
  key: Key,
  pinned: boolean,
  pivot?: string,
): ChordMark {
  return {
    start,
    length,
    numeral,
    pinned,
    ...(!sameKey(key, barAt(score, start).key) && { key }),
    ...(pivot && { pivot }),
  };
}

/** The key in which the numerals are being read at a time: that of the last numeral or key pin, or else the bar's. */
export function localKeyAt(score: Score, time: number): Key {
  const home = barAt(score, time).key;
  const pin: KeyPin | undefined = score.keys[indexAt(score.keys, time)];
  const chord: ChordMark | undefined = score.chords[indexAt(score.chords, time)];
  const last = pin && (!chord || pin.start >= chord.start) ? pin : chord;
  return last?.key && sameKey(barAt(score, last.start).key, home) ? last.key : home;
}

/** Pins a local key, or with null unpins it. A chord pinned at the same time is then read in the new key. */
export function pinKey(score: Score, start: number, key: Key | null): Score {
  const others = score.keys.filter((pin) => pin.start !== start);
  if (!key) return { ...score, keys: others };
  const chords = score.chords.flatMap((chord) =>
    chord.start !== start ? chord : chord.pinned ? pinnedChord(score, chord, chord.symbol ?? chord.numeral, key) : [],
  );
  return { ...score, chords, keys: [...others, { start, key }].sort(byStart) };
}

/** The key to print before the numerals at a time: where it changes, or where the user has pinned it. */
export function keyAnnouncedAt(score: Score, time: number): Key | null {
  const key = localKeyAt(score, time);
  const pinned = score.keys[indexAt(score.keys, time)]?.start === time;
  return time === 0 || pinned || !sameKey(key, localKeyAt(score, time - 1)) ? key : null;
}

/** A pinned numeral or symbol, from its text. */
export function pinnedChord(score: Score, span: Span, typed: string, key: Key): ChordMark {
  const { numeral, symbol } = readChordNames(typed, key);
  return { ...chordMark(score, span, numeral, key, true), ...(symbol && { symbol }) };
}

/** A symbol keeps its notes when the key changes under it, so its numeral is worked out again. */
export function withSymbolsRenamed(score: Score): Score {
  if (!score.chords.some(({ symbol }) => symbol)) return score;
  const chords = score.chords.map((chord) =>
    chord.symbol ? pinnedChord(score, chord, chord.symbol, chord.key ?? barAt(score, chord.start).key) : chord,
  );
  return { ...score, chords };
}
