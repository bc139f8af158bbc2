import { choirOf, harmonyVoicesOf, voiceLabel } from "../score/choir.ts";
import { between, endOf, QUARTER, sortedTimes, spanAt, type Note, type Score } from "../score/score.ts";
import { barAt, positionAt, positionLabel, scoreLength } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { listOf } from "../theory/prose.ts";

/** A stretch in which some voices are yet to be written. Times are in quarter notes. */
export interface Unfinished {
  readonly time: number;
  readonly length: number;
  readonly bar: number;
  readonly beat: number;
  readonly voices: readonly Voice[];
}

/** Notation programs fill what is not written with rests, so a voice that never comes back to end the piece has only stopped. */
function written(score: Score, notes: readonly Note[], lastChord: number): readonly Note[] {
  const stop = endOf(notes.findLast(({ pitch }) => pitch) ?? { start: 0, length: 0 });
  const stopped = stop <= lastChord && stop <= barAt(score, lastChord).start;
  return stopped ? notes.filter(({ start, pinned }) => start < stop || !pinned) : notes;
}

export function unfinishedIn(score: Score): Unfinished[] {
  const voices = harmonyVoicesOf(score);
  const lastChord = Math.max(
    0,
    ...voices.map((voice) => score.voices[voice].findLast(({ pitch }) => pitch)?.start ?? 0),
  );
  const lines = voices.map((voice) => written(score, score.voices[voice], lastChord));
  const edges = sortedTimes([0, scoreLength(score), ...lines.flat().flatMap((note) => [note.start, endOf(note)])]);
  const stretches: { start: number; end: number; missing: Voice[] }[] = [];
  for (const span of between(edges)) {
    const missing = voices.filter((_, i) => !spanAt(lines[i], span.start));
    const last = stretches.at(-1);
    if (last?.end === span.start && `${last.missing}` === `${missing}`) last.end = endOf(span);
    else if (missing.length > 0) stretches.push({ start: span.start, end: endOf(span), missing });
  }
  return stretches.map(({ start, end, missing }) => ({
    time: start / QUARTER,
    length: (end - start) / QUARTER,
    ...positionAt(score, start),
    voices: missing,
  }));
}

/** As in "from bar 3, beat 1, the alto and tenor are missing". */
export function whatIsMissing(score: Score, [first, ...later]: readonly Unfinished[]): string {
  const names = first.voices.map((voice) => voiceLabel(choirOf(score), voice));
  const all = names.length === harmonyVoicesOf(score).length;
  const what = all ? "nothing is written" : `the ${listOf(names)} ${names.length > 1 ? "are" : "is"} missing`;
  return `from ${positionLabel(score, Math.round(first.time * QUARTER))}, ${what}${later.length > 0 ? ", and more after that" : ""}`;
}
