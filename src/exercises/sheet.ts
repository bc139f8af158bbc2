import { harmonyVoicesOf, melodyFirst, voicesOf } from "../score/choir.ts";
import { ROOT_POSITION, withImpliedFigures } from "../score/implied-figures.ts";
import { fitToBars, notesWithout, soundingNotes } from "../score/notes.ts";
import {
  between,
  mapVoices,
  sortedTimes,
  spanAt,
  type Exercise,
  type Note,
  type Score,
  type Span,
} from "../score/score.ts";
import type { Settings } from "../score/settings.ts";
import { gridOf, scoreLength, timeline } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { oncePer } from "../theory/once.ts";

/** A bass note without figures stands for this in figured bass, where in any other piece it would be free. */
export /** The Textbook style with a piece's own course. */
function courseOf({ ranges, leaps, rules, chords }: Settings = {}): Settings {
  return {
    style: "textbook",
    ...(ranges && { ranges }),
    ...(leaps && { leaps }),
    ...(rules && { rules }),
    ...(chords && { chords }),
  };
}

export function allPinned(score: Score): Score {
  const pinned = (note: Note): Note => (note.pinned ? note : { ...note, pinned: true });
  return { ...score, voices: mapVoices(score, (voice) => score.voices[voice].map(pinned)) };
}

/** The exercise as a student first sees it. */
export function handOut(exercise: Exercise): Score {
  return { ...allPinned(exercise.sheet), exercise };
}

/** A figured bass as it is printed, with nothing under a plain root position. */
export const asPrinted = oncePer((score: Score): Score =>
  score.figures ? { ...score, figures: score.figures.filter(({ figures }) => figures !== ROOT_POSITION) } : score,
);

/** The exercise that a teacher's file holds. In a plain piece, all that is pinned is given. */
export const exerciseIn = oncePer((score: Score): Exercise => {
  if (score.exercise) return score.exercise;
  // Notation programs fill an empty voice with rests, so a rest is given only where all are silent.
  const sung = (span: Span): boolean =>
    !!spanAt(score.chords, span.start) ||
    voicesOf(score).some((voice) => spanAt(score.voices[voice], span.start)?.pitch);
  const voices = mapVoices(score, (voice) =>
    score.voices[voice].filter((note) => note.pinned && (note.pitch || !sung(note))),
  );
  const chords = score.chords.filter(({ pinned }) => pinned);
  const sheet = withImpliedFigures({ ...score, voices, chords, settings: courseOf(score.settings) });
  return { sheet, instructions: "", help: [] };
});

/** What an answer with no exercise is held to: its own figures, or else its own numerals, or only the rules. */
export function ownExercise(answer: Score): Exercise {
  const figured = withImpliedFigures({ ...answer, chords: [] });
  const hasFigures = (time: number): boolean => !!spanAt(figured.figures ?? [], time);
  const chords = answer.chords.filter(({ pinned, symbol, start }) => pinned && !symbol && !hasFigures(start));
  const blanks = placesOf({ ...allPinned(figured), chords }, "every voice");
  const settings = courseOf({ ranges: answer.settings?.ranges });
  const voices = mapVoices(answer, () => []);
  return {
    sheet: { ...figured, exercise: undefined, voices, chords, blanks, settings } as Score,
    instructions: "",
    help: [],
  };
}

export function isLocked(sheet: Score, voice: Voice, time: number): boolean {
  return !!spanAt(sheet.voices[voice] ?? [], time)?.pinned;
}

export function isHarmonyGiven(sheet: Score, time: number): boolean {
  return !!(spanAt(sheet.chords, time) ?? spanAt(sheet.figures ?? [], time));
}

/** The voices that are the student's to write at a time. */
export function openVoices(sheet: Score, time: number): Voice[] {
  return harmonyVoicesOf(sheet).filter((voice) => !isLocked(sheet, voice, time));
}

/**
 * Where an exercise asks for a chord, each lasting until the next: at its numerals, figures and blanks, and elsewhere
 * at each beat on which the leading line has a note. They come from the sheet alone, so a class is marked out of one total.
 */
export function placesOf(sheet: Score, lead: "leading line" | "every voice" = "leading line"): Span[] {
  const lines = melodyFirst(sheet)
    .filter((voice) => voice !== "descant")
    .map((voice) => soundingNotes(sheet.voices[voice]));
  const given = [...sheet.chords, ...(sheet.figures ?? []), ...(lead === "every voice" ? [] : sheet.blanks)];
  const asksForChord = (time: number): boolean => {
    const notes = lines.flatMap((line) => spanAt(line, time) ?? []);
    if (lead === "every voice") return notes.some(({ pitch, start }) => pitch && start === time);
    if (notes.length === 0) return given.length === 0;
    return !!notes[0].pitch && notes[0].start === time;
  };
  const beats = timeline(sheet)
    .flatMap((bar) => gridOf(bar))
    .filter((time) => !isHarmonyGiven(sheet, time) && asksForChord(time));
  return between(sortedTimes([...given.map(({ start }) => start), ...beats, scoreLength(sheet)]));
}

/** A student's notes in the teacher's bars, among the teacher's givens and under the teacher's course. */
export function onSheet(sheet: Score, lineOf: (voice: Voice) => readonly Note[]): Score {
  const voices = mapVoices(sheet, (voice) => {
    const locked = sheet.voices[voice].filter(({ pinned }) => pinned);
    const own = locked.reduce<readonly Note[]>(notesWithout, lineOf(voice));
    return fitToBars([...locked, ...own.map((note) => ({ ...note, pinned: true }))], sheet);
  });
  return { ...sheet, voices };
}
