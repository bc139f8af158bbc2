import { isChordSymbol } from "../theory/chord-symbol.ts";
import { isFigures, readFigures } from "../theory/figures.ts";
import { InputError, quote } from "../theory/input-error.ts";
import { lowestOf, melodyFirst } from "./choir.ts";
import { localKeyAt, pinnedChord } from "./local-key.ts";
import { beatLength } from "./meter.ts";
import { without } from "./notes.ts";
import { byStart, endOf, overlaps, spanAt, type FigurePin, type Score, type Span } from "./score.ts";
import { barAt, gridOf, scoreLength } from "./timeline.ts";

/** How long a chord pinned at `start` lasts: for the melody note that starts there, and at least to the next beat. */
function naturalSpan(score: Score, start: number): Span {
  const bar = barAt(score, start);
  const written = score.chords.find((chord) => chord.start === start);
  const notes = melodyFirst(score).map((voice) => spanAt(score.voices[voice], start));
  const melody = notes.find((note) => note?.pinned && note.start === start);
  const nextBeat = gridOf(bar).find((time) => time > start) ?? Math.min(endOf(bar), start + beatLength(bar.meter));
  const nextPin = score.chords.find((chord) => chord.pinned && chord.start > start)?.start ?? Infinity;
  const wanted = written?.pinned ? endOf(written) : Math.max(nextBeat, melody ? endOf(melody) : 0);
  // A second chord under a long note stays free to change.
  const nextChord = written ? endOf(written) : Infinity;
  return { start, length: Math.min(wanted, nextPin, nextChord) - start };
}

function withoutFigures(score: Score, span: Span): Score {
  return score.figures ? { ...score, figures: score.figures.filter((pin) => !overlaps(pin, span)) } : score;
}

/** Figures stand under a bass note, and last as long. A row of them, such as "4-3" or "64-53", shares the time. */
export function figurePins(span: Span, typed: string): FigurePin[] {
  const row = typed.split(/[-–]/).map(readFigures);
  const length = span.length / row.length;
  if (!Number.isInteger(length)) throw new InputError(`${quote(typed)} cannot share this note evenly.`);
  return row.map((figures, i) => ({ start: span.start + i * length, length, figures }));
}

/** Takes away the figures that start at a time, with the rest of their row: the "3" of a "4-3". */
function withoutRow(score: Score, start: number): Score {
  const { figures = [] } = score;
  const first = figures.findIndex((pin) => pin.start === start);
  if (first < 0) return score;
  const bass = spanAt(score.voices[lowestOf(score)], start);
  const pins = { ...score, chords: score.chords.filter(({ pinned }) => pinned) };
  const end = endOf(bass?.pinned ? bass : naturalSpan(pins, start));
  let last = first;
  while (figures[last + 1]?.start === endOf(figures[last]) && figures[last + 1].start < end) last++;
  return { ...score, figures: figures.toSpliced(first, last - first + 1) };
}

function pinFigures(score: Score, start: number, typed: string): Score {
  const bass = spanAt(score.voices[lowestOf(score)], start);
  const next = [...(score.figures ?? []), ...score.chords.filter((chord) => chord.pinned)].map((pin) => pin.start);
  const end = Math.min(endOf(bass?.pinned ? bass : naturalSpan(score, start)), ...next.filter((time) => time > start));
  const span = { start, length: end - start };
  const earlier = without(score.figures ?? [], span).filter((pin) => pin.start !== end || next.includes(end));
  const chords = score.chords.flatMap((chord) =>
    !overlaps(chord, span)
      ? chord
      : chord.symbol && chord.start < start
        ? { ...chord, length: start - chord.start }
        : [],
  );
  return { ...score, chords, figures: [...earlier, ...figurePins(span, typed)].sort(byStart) };
}

/** Until the next pinned chord or figures, or else the end. */
function symbolSpan(score: Score, start: number): Span {
  const pins = [...score.chords.filter(({ pinned }) => pinned), ...(score.figures ?? [])];
  return {
    start,
    length: Math.min(scoreLength(score), ...pins.map((pin) => pin.start).filter((time) => time > start)) - start,
  };
}

/** Pins a numeral, a chord symbol or figured bass, as typed, in the local key. A symbol lasts until the next. */
export function pinChord(piece: Score, start: number, typed: string): Score {
  const score = withoutRow(piece, start);
  // A numeral or a figure does not inherit the long reach of a symbol that it replaces.
  const bare = { ...score, chords: score.chords.filter((chord) => chord.start !== start || !chord.symbol) };
  if (isFigures(typed)) return pinFigures(bare, start, typed);
  const span = isChordSymbol(typed.trim()) ? symbolSpan(score, start) : naturalSpan(bare, start);
  const chord = pinnedChord(score, span, typed, localKeyAt(score, start));
  const others = without(bare.chords, span).filter((other) => bare.chords.some((old) => old.start === other.start));
  return { ...withoutFigures(score, span), chords: [...others, chord].sort(byStart) };
}

/** A symbol just before takes over the time that is freed. */
export function unpinChord(score: Score, start: number): Score {
  const gone = score.chords.find((chord) => chord.start === start);
  const chords = score.chords
    .filter((chord) => chord !== gone)
    .map((chord) =>
      gone?.symbol && chord.symbol && endOf(chord) === start ? { ...chord, length: chord.length + gone.length } : chord,
    );
  return { ...withoutFigures(withoutRow(score, start), { start, length: 1 }), chords };
}

/** Leaves the chord at a time to the solver. */
export function freeChord(score: Score, start: number): Score {
  return {
    ...withoutFigures(score, { start, length: 1 }),
    chords: score.chords.filter((chord) => chord.start !== start),
  };
}
