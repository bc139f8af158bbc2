import { pitchAsRead } from "../../score/accidentals.ts";
import { cellAt } from "../../score/cells.ts";
import * as notes from "../../score/note-edits.ts";
import * as passages from "../../score/passage-edits.ts";
import { clear, ownsMarks, type Passage } from "../../score/passage.ts";
import { endOf, spanAt, type Score, type Span } from "../../score/score.ts";
import { closeTime, movesNotes, soundFrom } from "../../score/time-edits.ts";
import { barAt } from "../../score/timeline.ts";
import { midiOf, spell, staffStepOf, toneOf, transposeBySemitones, type Pitch } from "../../theory/pitch.ts";
import { warnIfAskew } from "./askew.ts";
import { placeCaret, select, selectedPassage, selectWritten, useEntry } from "./entry.ts";
import { edit, usePiece } from "./piece.ts";
import { sound } from "./playback.ts";
import { editNotes } from "./words.ts";

export function editSelected(change: (score: Score, passage: Passage) => Score): boolean {
  const passage = selectedPassage();
  return !!passage && editNotes((score) => change(score, passage));
}

function repitch(to: (pitch: Pitch, score: Score, start: number) => Pitch): void {
  const moved = editSelected((score, passage) =>
    passages.repitch(score, passage, (pitch, start) => to(pitch, score, start)),
  );
  const { selection } = useEntry.getState();
  const pitch = moved && selection && notes.noteAt(usePiece.getState().score, selection)?.pitch;
  if (pitch) sound(midiOf(pitch));
}

export function moveToStep(step: number): void {
  repitch((_pitch, score, start) => pitchAsRead(score, useEntry.getState().voice, start, step));
}

export function moveBySteps(steps: number): void {
  repitch((pitch, score, start) => pitchAsRead(score, useEntry.getState().voice, start, staffStepOf(pitch) + steps));
}

export function moveBySemitones(semitones: number): void {
  repitch((pitch, score, start) => transposeBySemitones(pitch, semitones, barAt(score, start).signature));
}

/** Pressing the sharp on a sharp note makes it a double sharp, and once more a sharp again. */
export function alter(sign: number): void {
  repitch((pitch) => ({ ...pitch, alter: pitch.alter === sign ? 2 * sign : sign }));
}

/** F♯ becomes G♭, and G♭ becomes F♯. */
export function respell(): void {
  repitch((pitch) => spell(midiOf(pitch), toneOf(pitch) + (toneOf(pitch) > 2 ? -12 : 12)));
}

export function togglePin(): void {
  editSelected((score, passage) => passages.setPinned(score, passage, !passages.allPinned(score, passage)));
}

export function toggleSlur(): void {
  const { caret } = useEntry.getState();
  editSelected((score, passage) => {
    // A note that has just been written has none after it yet, so it is slurred to the one before.
    const before = caret !== null && !spanAt(score.voices[passage.voices[0]], caret)?.pinned && passage.start > 0;
    return passages.toggleSlur(score, before ? { ...passage, start: passage.start - 1, length: 1 } : passage);
  });
}

export function toggleFermata(): void {
  const { selection } = useEntry.getState();
  edit((score) => {
    const note = selection && notes.noteAt(score, selection);
    return note ? notes.toggleFermata(score, note) : score;
  });
}

/** Empties the selection, and stays there. */
export function eraseSelected(): void {
  const { range, voice } = useEntry.getState();
  const passage = selectedPassage();
  if (!passage) return;
  editNotes((score) => {
    if (range) return clear(score, passage, ownsMarks(score, passage));
    const note = notes.noteAt(score, { voice, start: passage.start });
    const cleared = notes.deleteNote(score, { voice, start: passage.start });
    // A fermata goes with the last of the user's notes under it.
    const orphan = note && notes.hasFermata(score, note) && ownsMarks(score, passage);
    return orphan ? notes.toggleFermata(cleared, note) : cleared;
  });
  select({ voice: passage.voices[0], start: passage.start });
}

/** Takes a passage out, so that the rest closes up, and leaves the caret in its place. */
function takeOut(passage: Passage, erase: () => void): void {
  const { score } = usePiece.getState();
  if (!movesNotes(score, passage.voices, endOf(passage))) return erase();
  if (!editNotes((now) => closeTime(now, passage))) return;
  placeCaret(passage.voices[0], passage.start, true);
  warnIfAskew(score, passage, erase);
}

/** Deletes as in text: the range, or the note with all that is tied on after it, or a beat of empty time. */
export function deleteSelected(): void {
  const passage = selectedPassage();
  if (!passage) return;
  const { range, voice } = useEntry.getState();
  const sound = range ? undefined : soundFrom(usePiece.getState().score, { voice, start: passage.start });
  takeOut({ ...passage, ...sound }, eraseSelected);
}

/** Takes back a note as Backspace takes back a letter: pressed again, it takes the one before. */
export function deleteBack(): void {
  const { selection, range, caret } = useEntry.getState();
  const { score } = usePiece.getState();
  if (!selection || range || (caret === null && notes.noteAt(score, selection))) return deleteSelected();
  const { voice } = selection;
  const time = caret ?? selection.start;
  if (time === 0) return;
  const before = (end: number): Span => cellAt(usePiece.getState().score, voice, end - 1);
  const { start } = before(time);
  takeOut({ start, length: time - start, voices: [voice] }, () => {
    useEntry.setState({ selection: { voice, start } });
    eraseSelected();
  });
  if (start > 0)
    selectWritten(
      voice,
      { start: before(start).start, length: start - before(start).start },
      useEntry.getState().inserting,
    );
}
