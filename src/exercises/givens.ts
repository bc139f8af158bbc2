import { harmoniesOfMark } from "../analysis/harmony.ts";
import { choirOf, voiceLabel, voicesOf } from "../score/choir.ts";
import { ROOT_POSITION } from "../score/implied-figures.ts";
import {
  between,
  endOf,
  sortedTimes,
  spanAt,
  startingIn,
  type ChordMark,
  type Note,
  type Score,
} from "../score/score.ts";
import { barAt, positionLabel } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { InputError } from "../theory/input-error.ts";
import { signatureOf } from "../theory/key.ts";
import { pitchLabel, samePitch } from "../theory/pitch.ts";

/** Something that the teacher gave, and that an answer no longer has. */
export interface Change {
  readonly time: number;
  /** Such as "the bass's G2". */
  readonly what: string;
}

export type Lines = (voice: Voice) => readonly Note[];

/** An answer's line for each voice of the exercise. Another program may call the voices otherwise, but keeps their order. */
export function linesOf(answer: Score, sheet: Score): Lines {
  const [own, wanted] = [voicesOf(answer), voicesOf(sheet)];
  return (voice) => answer.voices[own.length === wanted.length ? own[wanted.indexOf(voice)] : voice] ?? [];
}

/** However it is cut into tied notes. */
function sounds(line: readonly Note[], note: Note): boolean {
  const edges = [spanAt(line, note.start) ?? [], startingIn(line, note)].flat().map(endOf);
  const parts = between(sortedTimes([note.start, ...edges.filter((end) => end < endOf(note)), endOf(note)]));
  return parts.every(({ start }) => {
    const pitch = spanAt(line, start)?.pitch ?? null;
    return note.pitch ? samePitch(pitch, note.pitch) : !pitch;
  });
}

export function changedNotes(sheet: Score, lines: Lines): Change[] {
  return voicesOf(sheet).flatMap((voice) =>
    sheet.voices[voice]
      .filter((note) => note.pinned && !sounds(lines(voice), note))
      .map(({ start, pitch }) => ({
        time: start,
        what: `the ${voiceLabel(choirOf(sheet), voice)}'s ${pitch ? pitchLabel(pitch) : "rest"}`,
      })),
  );
}

function soundOf(score: Score, chord: ChordMark): string {
  return harmoniesOfMark(chord, chord.key ?? barAt(score, chord.start).key)[0].sound;
}

/** Numerals and figures that say something else. Those that are missing are no change: many programs drop them. */
export function changedHarmony(sheet: Score, answer: Score): Change[] {
  const chords = sheet.chords.filter((chord) => {
    const own = answer.chords.find(({ start, pinned }) => pinned && start === chord.start);
    return own && own.numeral !== chord.numeral && soundOf(answer, own) !== soundOf(sheet, chord);
  });
  const plain = (figures: string): string => (figures === "5 3" ? ROOT_POSITION : figures);
  const figures = (sheet.figures ?? []).filter((pin) =>
    answer.figures?.some((own) => own.start === pin.start && plain(own.figures) !== plain(pin.figures)),
  );
  return [
    ...chords.map(({ start, numeral, symbol }) => ({ time: start, what: `the chord ${symbol ?? numeral}` })),
    ...figures.map(({ start }) => ({ time: start, what: "the figuring" })),
  ];
}

function frameOf({ bars }: Score): string {
  return `${bars.map(({ length, meter, key, signature }) => [length, meter.count, meter.unit, signatureOf(key), key.mode, signature])}`;
}

/** The same for two sheets that set the same task, whatever their titles, instructions and weights. */
export function taskOf(sheet: Score): string {
  const notes = voicesOf(sheet).map((voice) =>
    sheet.voices[voice].map(({ start, length, pitch, pinned }) => [start, length, pitch && pitchLabel(pitch), pinned]),
  );
  const chords = sheet.chords.map((chord) => [chord.start, soundOf(sheet, chord)]);
  return JSON.stringify([
    frameOf(sheet),
    notes,
    chords,
    (sheet.figures ?? []).map(({ start, figures }) => [start, figures]),
  ]);
}

function changesIn(score: Score, sheet: Score): Change[] {
  const gone = sheet.chords
    .filter(
      (chord) =>
        !score.chords.some(({ start, length, pinned }) => pinned && start === chord.start && length >= chord.length),
    )
    .map(({ start, numeral, symbol }) => ({ time: start, what: `the chord ${symbol ?? numeral}` }));
  return [...changedNotes(sheet, linesOf(score, sheet)), ...changedHarmony(sheet, score), ...gone];
}

/**
 * An edit as an exercise allows it, or else an error that says what is locked. A numeral joins the figures that it
 * would otherwise replace. What was changed in another program can still be put right.
 */
export function withinExercise(before: Score, after: Score): Score {
  if (!before.exercise) return after;
  const { sheet } = before.exercise;
  if (frameOf(after) !== frameOf(before) && frameOf(after) !== frameOf(sheet))
    throw new InputError("The bars, the key and the meter of an exercise are given, and cannot be changed.");
  if (after.choir !== before.choir || after.settings !== before.settings)
    throw new InputError("The voices, the chords and the rules of an exercise are given, and cannot be changed.");
  const earlier = changesIn(before, sheet);
  const change = changesIn(after, sheet).find(
    ({ time, what }) => !earlier.some((own) => own.time === time && own.what === what),
  );
  if (change)
    throw new InputError(`At ${positionLabel(sheet, change.time)}, ${change.what} is given, and cannot be changed.`);
  return sheet.figures?.length && after.figures !== before.figures ? { ...after, figures: sheet.figures } : after;
}
