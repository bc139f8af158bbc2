import { samePitch } from "../theory/pitch.ts";
import { byStart, endOf, indexAt, overlaps, spanAt, type Note, type Score, type Span } from "./score.ts";
import { barAt, timeline } from "./timeline.ts";

/** Notes as they are heard: each chain of ties becomes one note, which may cross barlines. */
export function soundingNotes(notes: readonly Note[], joins: (note: Note) => boolean = () => true): Note[] {
  const sounding: Note[] = [];
  for (const note of notes) {
    const last = sounding.at(-1);
    if (!last?.tie || !joins(note)) sounding.push(note);
    else sounding[sounding.length - 1] = withTie({ ...last, slur: note.slur }, !!note.tie, last.length + note.length);
  }
  return sounding;
}

export function withTie({ start, length, pitch, pinned, slur, lyrics }: Note, tie: boolean, newLength = length): Note {
  return {
    start,
    length: newLength,
    pitch,
    pinned,
    ...(tie && { tie }),
    ...(slur && { slur }),
    ...(lyrics && { lyrics }),
  };
}

/** Joins the notes that only a barline has split, so that they can be put into other bars. */
export function unbarred(notes: readonly Note[], score: Pick<Score, "bars">): Note[] {
  return soundingNotes(notes, (note) => barAt(score, note.start).start === note.start && !note.lyrics);
}

/** Has no field that `withTie` would take away. */
function isPlain(note: Note): boolean {
  return Object.keys(note).length === 4 + Number(!!note.tie) + Number(!!note.slur) + Number(!!note.lyrics);
}

/** Splits notes at barlines into tied notes, and drops ties that lead nowhere. Every edit ends with this. */
export function fitToBars(notes: readonly Note[], score: Pick<Score, "bars">): Note[] {
  const bars = timeline(score);
  const pieces = notes.toSorted(byStart).flatMap((note) => {
    const { pitch, pinned, slur } = note;
    const bar: Span | undefined = bars[indexAt(bars, note.start)];
    // An untouched note stays the same object, which lets the engraver see at a glance what has not changed.
    if (bar && note.length > 0 && endOf(note) <= endOf(bar) && isPlain(note)) return note;
    const parts: Note[] = [];
    let start = note.start;
    for (let i = indexAt(bars, start); i < bars.length && start < Math.min(endOf(note), endOf(bars[i])); i++) {
      const length = Math.min(endOf(note), endOf(bars[i])) - start;
      const part = start === note.start ? note : { start, length, pitch, pinned, slur };
      start += length;
      parts.push(withTie(part, start < endOf(note) || !!note.tie, length));
    }
    return parts;
  });
  return pieces.map((note, i) => {
    const next: Note | undefined = pieces[i + 1];
    const joins = next?.start === endOf(note) && next.pinned === note.pinned && samePitch(note.pitch, next.pitch);
    return note.tie && !joins ? withTie(note, false) : note;
  });
}

/** What is left of the spans when `gap` is cut out of them. */
export function without<T extends Span>(spans: readonly T[], gap: Span): T[] {
  return spans.flatMap((span) => {
    if (!overlaps(span, gap)) return [span];
    const before = { ...span, length: gap.start - span.start };
    const after = { ...span, start: endOf(gap), length: endOf(span) - endOf(gap) };
    return [before, after].filter((part) => part.length > 0);
  });
}

/** What is left of a voice when `gap` is cut out: nothing is tied or slurred into the gap, and no word is sung twice. */
export function notesWithout(notes: readonly Note[], gap: Span): Note[] {
  const cut = spanAt(notes, endOf(gap) - 1);
  return without(notes, gap).map((note) => {
    if (endOf(note) === gap.start) return withTie({ ...note, slur: false }, false);
    const isTail = note.start === endOf(gap) && cut && endOf(cut) > note.start;
    return isTail ? withTie({ ...note, lyrics: undefined }, !!note.tie) : note;
  });
}

/** The written notes that are tied together with the one at `time`. */
export function tiedChain(notes: readonly Note[], time: number): Note[] {
  let first = indexAt(notes, time);
  if (first < 0 || time >= endOf(notes[first])) return [];
  let last = first;
  while (notes[first - 1]?.tie) first--;
  while (notes[last].tie) last++;
  return notes.slice(first, last + 1);
}
