import { endOf, indexAt, spanAt, type Note, type Score, type Span } from "./score.ts";
import { barAt, gridOf, scoreLength } from "./timeline.ts";
import type { Voice } from "./voice.ts";

/** What a cursor steps by: the note at a time, or in empty time, the rest of the beat. Past the end it has no length. */
export function cellAt(score: Score, voice: Voice, time: number): Span {
  if (time >= scoreLength(score)) return { start: scoreLength(score), length: 0 };
  const notes = score.voices[voice];
  const note = spanAt(notes, time);
  if (note) return { start: note.start, length: note.length };
  const [before, after]: (Note | undefined)[] = [0, 1].map((side) => notes[indexAt(notes, time) + side]);
  const bar = barAt(score, time);
  const edges = [bar.start, ...gridOf(bar), endOf(bar), before ? endOf(before) : 0, after?.start ?? Infinity];
  const start = Math.max(...edges.filter((edge) => edge <= time));
  return { start, length: Math.min(...edges.filter((edge) => edge > time)) - start };
}
