import { oncePer } from "../theory/once.ts";
import type { Pitch } from "../theory/pitch.ts";
import { growTo, withBars } from "./bar-edits.ts";
import { lowestOf, melodyFirst, melodyOf, voicesOf } from "./choir.ts";
import { endedWithTune, tuneEnd } from "./gaps.ts";
import { withSymbolLasting } from "./lasting.ts";
import { noteAt, setLength, withNotes, writeNote, type NoteRef } from "./note-edits.ts";
import { fitToBars, notesWithout, tiedChain, unbarred, withTie, without } from "./notes.ts";
import type { Passage } from "./passage.ts";
import { endOf, indexAt, mapVoices, sortedTimes, spanAt, type Note, type Score, type Span } from "./score.ts";
import { barAt, scoreLength } from "./timeline.ts";
import type { Voice } from "./voice.ts";

// Edits that put time in or take it out, so that the music after them moves as text does. The barlines stay.

/** At one place, time is put in, or taken out if `by` is negative. */
interface Splice {
  readonly at: number;
  readonly by: number;
  /** What ends at that place goes on through the new time, as under a note that is lengthened. */
  readonly holds: boolean;
}

/** A voice is a line of its own if the user has written this share of what the fullest voice has. */
const OWN_LINE = 0.5;

function pinnedFrom(notes: readonly Note[], time: number): number {
  return notes.reduce((sum, note) => sum + (note.pinned && endOf(note) > time ? note.length : 0), 0);
}

/** The voices that the user has written out from a time on, the tune first. Stray pins do not make a line. */
export function linesFrom(score: Score, time: number): Voice[] {
  const voices = melodyFirst(score);
  const written = voices.map((voice) => pinnedFrom(score.voices[voice], time));
  return voices.filter((_, i) => written[i] > 0 && written[i] >= OWN_LINE * Math.max(...written));
}

/** The voice that chords and Partsong's notes hang on: the melody, or in a piece without one, the highest line. */
export const leadOf = oncePer((score: Score): Voice => {
  const melody = melodyOf(score);
  return score.voices[melody].some(({ pinned }) => pinned) ? melody : (linesFrom(score, 0).at(0) ?? melody);
});

function startAfter({ at, by }: Splice, time: number): number {
  return time < at ? time : Math.max(time + by, at);
}

function endAfter(splice: Splice, time: number, holds = splice.holds): number {
  return time === splice.at && !holds ? time : startAfter(splice, time);
}

function spliced<T extends Span>(spans: readonly T[], splice: Splice, holds?: (span: T) => boolean): T[] {
  return spans.flatMap((span) => {
    const start = startAfter(splice, span.start);
    const length = endAfter(splice, endOf(span), holds?.(span)) - start;
    return length <= 0 ? [] : start === span.start && length === span.length ? span : { ...span, start, length };
  });
}

/** Of the marks that come to lie at one time, the last holds. */
function splicedMarks<T extends Pick<Span, "start">>(marks: readonly T[], splice: Splice): T[] {
  const moved = marks.map((mark) => ({ ...mark, start: startAfter(splice, mark.start) }));
  return moved.filter(({ start }, i) => moved[i + 1]?.start !== start);
}

/** Not yet fitted to the bars. A tie or a slur reaches over notes that are taken out only if it ran through them. */
function splicedNotes(score: Score, notes: readonly Note[], splice: Splice): Note[] {
  const joined = unbarred(notes, score);
  const lastOut = splice.by < 0 ? spanAt(joined, splice.at - splice.by - 1) : undefined;
  const linked = joined.map((note) =>
    splice.by < 0 && endOf(note) === splice.at
      ? withTie({ ...note, slur: note.slur && lastOut?.slur }, !!note.tie && !!lastOut?.tie)
      : note,
  );
  return spliced(linked, splice);
}

function withMarksSpliced(score: Score, splice: Splice, figuresMove: boolean): Score {
  const { at, by } = splice;
  const { keptChords, figures, dynamics, breaths } = score;
  return {
    ...score,
    chords: spliced(score.chords, splice, ({ symbol }) => splice.holds || !!symbol),
    ...(keptChords && { keptChords: spliced(keptChords, splice) }),
    keys: splicedMarks(score.keys, splice),
    ...(figures && figuresMove && { figures: spliced(figures, splice) }),
    fermatas: score.fermatas.filter((time) => time < at || time >= at - by).map((time) => startAfter(splice, time)),
    ...(dynamics && { dynamics: splicedMarks(dynamics, splice) }),
    ...(breaths && { breaths: sortedTimes(breaths.map((time) => endAfter(splice, time))).filter((time) => time > 0) }),
    blanks: spliced(score.blanks, splice),
  };
}

/** The tune takes along its chords and marks, and every voice that is not a line of its own. */
function withTuneSpliced(score: Score, voices: readonly Voice[], splice: Splice): Score {
  const staying = linesFrom(score, splice.at).filter((voice) => !voices.includes(voice));
  const moved: Score = {
    ...withMarksSpliced(score, splice, !staying.includes(lowestOf(score))),
    voices: mapVoices(score, (voice) =>
      staying.includes(voice) ? score.voices[voice] : splicedNotes(score, score.voices[voice], splice),
    ),
  };
  const lastChord = moved.chords.findLast(({ pinned }) => pinned);
  const needed = Math.max(
    ...voicesOf(moved)
      .map((voice) => moved.voices[voice].findLast((note) => note.pinned || note.pitch))
      .map(endOrZero),
    ...[moved.figures?.at(-1), moved.blanks.at(-1)].map(endOrZero),
    lastChord?.symbol ? lastChord.start + 1 : endOrZero(lastChord),
  );
  const { bars } = growTo(score, needed);
  const end = scoreLength({ bars });
  const fitted = {
    ...withBars({ ...moved, bars, voices: mapVoices(moved, () => []) }, bars),
    voices: mapVoices(moved, (voice) => fitToBars(moved.voices[voice], { bars })),
  };
  const lasting = withSymbolLasting(fitted, Math.min(startAfter(splice, scoreLength(score)), end), end);
  // A piece that ended with its tune still does.
  return splice.by < 0 && tuneEnd(score) > barAt(score, Infinity).start ? endedWithTune(lasting) : lasting;
}

function endOrZero(span: Span | undefined): number {
  return span ? endOf(span) : 0;
}

/** The end of the user's notes that follow one another from a time on. */
function runEnd(notes: readonly Note[], from: number): number {
  let end = from;
  for (let i = Math.max(indexAt(notes, from), 0); notes[i]?.pinned && notes[i].start <= end; i++) {
    end = Math.max(end, endOf(notes[i]));
  }
  return end;
}

/** In another voice, only the user's notes move, as far as they follow one another. They write over what they run into. */
function withRunSpliced(score: Score, voice: Voice, splice: Splice): Score {
  const notes = score.voices[voice];
  const end = runEnd(notes, splice.at + Math.max(-splice.by, 0));
  const run = splicedNotes(score, without(notes, { start: end, length: scoreLength(score) }), splice);
  const later = notesWithout(notes, { start: 0, length: end + Math.max(splice.by, 0) });
  return withNotes(growTo(score, endOrZero(run.at(-1))), voice, [...run, ...later]);
}

function withSplice(score: Score, voices: readonly Voice[], splice: Splice): Score {
  return voices.includes(leadOf(score))
    ? withTuneSpliced(score, voices, splice)
    : voices.reduce((result, voice) => withRunSpliced(result, voice, splice), score);
}

/** Whether any note would move if time were put in or taken out before `time`. If none would, chords stay too. */
export function movesNotes(score: Score, voices: readonly Voice[], time: number): boolean {
  const lead = leadOf(score);
  const last = voices.includes(lead) ? score.voices[lead].findLast((note) => note.pinned || note.pitch) : undefined;
  return endOrZero(last) > time || voices.some((voice) => runEnd(score.voices[voice], time) > time);
}

/** Makes room for new notes. */
export function openTime(score: Score, { start, length, voices }: Passage): Score {
  return movesNotes(score, voices, start) ? withSplice(score, voices, { at: start, by: length, holds: false }) : score;
}

/** Writes into the room that has been made. Within a slur, the note joins it. */
export function insertNote(score: Score, voice: Voice, span: Span, pitch: Pitch | null): Score {
  const slurred = pitch && spanAt(score.voices[voice], span.start - 1)?.slur;
  const written = writeNote(score, voice, span, pitch);
  if (!slurred) return written;
  const joins = (note: Note): boolean => endOf(note) >= span.start && note.start < endOf(span);
  return withNotes(
    written,
    voice,
    written.voices[voice].map((note) => (joins(note) ? { ...note, slur: true } : note)),
  );
}

/** Takes a passage out, and closes up. */
export function closeTime(score: Score, { start, length, voices }: Passage): Score {
  return withSplice(score, voices, { at: start, by: -length, holds: false });
}

/** A note with all that is tied on after it. */
export function soundFrom(score: Score, { voice, start }: NoteRef): Span | undefined {
  const note = noteAt(score, { voice, start });
  return note && { start: note.start, length: endOrZero(tiedChain(score.voices[voice], start).at(-1)) - note.start };
}

/** Gives a note, with all that is tied on after it, another length, and moves the rest to suit. */
export function stretchNote(score: Score, ref: NoteRef, length: number): Score {
  const sound = soundFrom(score, ref);
  if (!sound || sound.length === length || !movesNotes(score, [ref.voice], endOf(sound))) {
    return setLength(score, ref, length);
  }
  const splice = { at: sound.start + Math.min(sound.length, length), by: length - sound.length, holds: true };
  return setLength(withSplice(score, [ref.voice], splice), { ...ref, start: sound.start }, length);
}
