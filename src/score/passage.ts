import { InputError } from "../theory/input-error.ts";
import { growTo } from "./bar-edits.ts";
import { harmonyVoicesOf, voicesOf } from "./choir.ts";
import { emptyScore } from "./create.ts";
import { withDynamicResumed } from "./lasting.ts";
import { chordMark, pinnedChord } from "./local-key.ts";
import { fitToBars, notesWithout, unbarred, without } from "./notes.ts";
import { byStart, endOf, mapVoices, movedBy, overlaps, sortedTimes, spanAt, type Score, type Span } from "./score.ts";
import { barAt, scoreLength } from "./timeline.ts";
import type { Voice } from "./voice.ts";

/** A stretch of time in some of the voices. */
export interface Passage extends Span {
  readonly voices: readonly Voice[];
}

/** A passage taken out of its piece: a score of one long bar. */
export interface Clip {
  readonly score: Score;
  readonly voices: readonly Voice[];
  /** It stands for the chords, keys, figures, fermatas, dynamics and breaths too, even where it has none. */
  readonly marks: boolean;
}

function holds(span: Span, time: number): boolean {
  return time >= span.start && time < endOf(span);
}

function pinnedVoices(score: Score, span: Span): Voice[] {
  return voicesOf(score).filter((voice) => score.voices[voice].some((note) => note.pinned && overlaps(note, span)));
}

/** Chords and the other marks belong to all voices, so they go with a passage that holds all the user's notes. */
export function ownsMarks(score: Score, passage: Passage): boolean {
  const pinned = pinnedVoices(score, passage);
  return (pinned.length > 0 ? pinned : voicesOf(score)).every((voice) => passage.voices.includes(voice));
}

/** Empties a passage. */
export function clear(score: Score, passage: Passage, marks = ownsMarks(score, passage)): Score {
  const voices = mapVoices(score, (voice) =>
    passage.voices.includes(voice) ? notesWithout(score.voices[voice], passage) : score.voices[voice],
  );
  if (!marks) return { ...score, voices };
  return {
    ...score,
    voices,
    chords: without(score.chords, passage),
    ...(score.keptChords && { keptChords: without(score.keptChords, passage) }),
    keys: score.keys.filter(({ start }) => !holds(passage, start)),
    ...(score.figures && { figures: without(score.figures, passage) }),
    fermatas: score.fermatas.filter((time) => !holds(passage, time)),
    ...(score.dynamics && { dynamics: score.dynamics.filter(({ start }) => !holds(passage, start)) }),
    ...(score.breaths && { breaths: score.breaths.filter((time) => !holds(passage, time - 1)) }),
    blanks: without(score.blanks, passage),
  };
}

/** Moves all that starts at or after `from`. The bars are left for the caller to mend. */
export function shift(score: Score, from: number, by: number): Score {
  const moved = (time: number): number => (time < from ? time : time + by);
  const move = <T extends Pick<Span, "start">>(items: readonly T[]): T[] =>
    items.map((item) => (item.start < from ? item : movedBy(item, by)));
  return {
    ...score,
    voices: mapVoices(score, (voice) => move(score.voices[voice])),
    chords: move(score.chords),
    ...(score.keptChords && { keptChords: move(score.keptChords) }),
    keys: move(score.keys),
    ...(score.figures && { figures: move(score.figures) }),
    fermatas: score.fermatas.map(moved),
    ...(score.dynamics && { dynamics: move(score.dynamics) }),
    // A breath belongs to the note before it.
    ...(score.breaths && { breaths: score.breaths.map((time) => moved(time - 1) + 1) }),
    blanks: move(score.blanks),
  };
}

export function copy(score: Score, passage: Passage, marks = ownsMarks(score, passage)): Clip {
  const { start, length } = passage;
  const before = { start: 0, length: start, voices: voicesOf(score) };
  const after = { start: endOf(passage), length: scoreLength(score) - endOf(passage), voices: voicesOf(score) };
  const kept = withDynamicResumed(clear(clear(score, before, true), after, true), start, score, start);
  const { meter, key, signature } = barAt(score, start);
  const sung = (time: number): boolean => passage.voices.some((voice) => spanAt(kept.voices[voice], time));
  const clip: Score = {
    ...emptyScore([{ length, meter, key, signature }], score.choir),
    voices: mapVoices(score, (voice) => (passage.voices.includes(voice) ? unbarred(kept.voices[voice], score) : [])),
    fermatas: kept.fermatas.filter((time) => marks || sung(time)),
    ...(marks && {
      // Notes are pasted at their pitch, so each numeral takes its key along. A symbol needs none.
      chords: kept.chords.map((chord) =>
        chord.symbol ? chord : { ...chord, key: chord.key ?? barAt(score, chord.start).key },
      ),
      dynamics: kept.dynamics,
      breaths: kept.breaths,
      keys: kept.keys,
      figures: kept.figures,
      blanks: kept.blanks,
    }),
  };
  return { score: shift(clip, 0, -start), voices: passage.voices, marks };
}

/** Where a clip lands: a single line in the voice at hand, several in their own, and another choir's from the top down. */
export function pastedAt(score: Score, clip: Clip, start: number, voice: Voice): Passage {
  const own = clip.voices.every((other) => voicesOf(score).includes(other));
  const voices =
    clip.voices.length === 1 ? [voice] : own ? clip.voices : harmonyVoicesOf(score).slice(0, clip.voices.length);
  if (voices.length < clip.voices.length)
    throw new InputError(`${clip.voices.length} voices were copied, and this choir has only ${voices.length}.`);
  return { start, length: scoreLength(clip.score), voices };
}

/** Writes a clip over what is there. The score grows if it must. */
export function paste(score: Score, clip: Clip, start: number, into: Voice): Score {
  const target = pastedAt(score, clip, start, into);
  const marks = clip.marks && pinnedVoices(score, target).every((voice) => target.voices.includes(voice));
  const room = clear(growTo(score, endOf(target)), target, marks);
  const added = shift(clip.score, 0, start);
  const voices = mapVoices(score, (voice) => {
    const from: Voice | undefined = clip.voices[target.voices.indexOf(voice)];
    return from ? fitToBars([...room.voices[voice], ...added.voices[from]], room) : room.voices[voice];
  });
  const fermatas = sortedTimes([...room.fermatas, ...added.fermatas]);
  if (!marks) return { ...room, voices, fermatas };
  const chords = added.chords.map(({ key, ...chord }) =>
    chord.symbol
      ? pinnedChord(room, chord, chord.symbol, key ?? barAt(room, chord.start).key)
      : {
          ...chord,
          ...chordMark(room, chord, chord.numeral, key ?? added.bars[0].key, chord.pinned),
        },
  );
  const figures = [...(room.figures ?? []), ...(added.figures ?? [])].sort(byStart);
  const dynamics = [...(room.dynamics ?? []), ...(added.dynamics ?? [])].sort(byStart);
  const breaths = sortedTimes([...(room.breaths ?? []), ...(added.breaths ?? [])]);
  const pasted = {
    ...room,
    voices,
    fermatas,
    chords: [...room.chords, ...chords].sort(byStart),
    keys: [...room.keys, ...added.keys].sort(byStart),
    ...(figures.length > 0 && { figures }),
    blanks: [...room.blanks, ...added.blanks].sort(byStart),
    ...(dynamics.length > 0 && { dynamics }),
    ...(breaths.length > 0 && { breaths }),
  };
  return withDynamicResumed(pasted, endOf(target), score, endOf(target));
}
