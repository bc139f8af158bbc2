import { pitchAsRead } from "../../score/accidentals.ts";
import * as edits from "../../score/note-edits.ts";
import { indexAt, type Note, type Score } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { isWritable, midiOf, transposeBySemitones, type Pitch } from "../../theory/pitch.ts";
import { entryLength, select, useEntry } from "./entry.ts";
import { edit, usePiece } from "./piece.ts";
import { sound } from "./playback.ts";

/** Writes the chosen length in the chosen voice, on a line or space. */
export function placeNote(start: number, step: number): void {
  const entry = useEntry.getState();
  const { voice } = entry;
  const pitch = entry.rest ? null : pitchAsRead(usePiece.getState().score, voice, start, step);
  edit((score) => edits.writeNote(score, voice, { start, length: entryLength(entry) }, pitch));
  select({ voice, start });
  if (pitch) sound(midiOf(pitch));
}

function editSelected(change: (score: Score, ref: edits.NoteRef, note: Note) => Score): void {
  const { selection } = useEntry.getState();
  edit((score) => {
    const note = selection && edits.noteAt(score, selection);
    return note ? change(score, selection, note) : score;
  });
}

function repitch(to: (pitch: Pitch, score: Score, ref: edits.NoteRef) => Pitch): void {
  editSelected((score, ref, note) => {
    const pitch = note.pitch && to(note.pitch, score, ref);
    if (!pitch || !isWritable(pitch)) return score;
    sound(midiOf(pitch));
    return edits.setPitch(score, ref, pitch);
  });
}

export function moveToStep(step: number): void {
  repitch((_pitch, score, { voice, start }) => pitchAsRead(score, voice, start, step));
}

export function moveBySemitones(semitones: number): void {
  repitch((pitch, score, { start }) => transposeBySemitones(pitch, semitones, barAt(score, start).signature));
}

/** Pressing the sharp on a sharp note makes it a double sharp, and once more a sharp again. */
export function alter(sign: number): void {
  repitch((pitch) => ({ ...pitch, alter: pitch.alter === sign ? 2 * sign : sign }));
}

export function togglePin(): void {
  editSelected((score, ref, note) => edits.setNotePinned(score, ref, !note.pinned));
}

export function toggleTie(): void {
  editSelected(edits.toggleTie);
}

export function toggleFermata(): void {
  editSelected((score, _ref, note) => edits.toggleFermata(score, note));
}

export function deleteSelected(): void {
  editSelected(edits.deleteNote);
  select(null);
}

/** Selects the next or the previous note of the voice; with nothing selected, its first. */
export function selectBeside(direction: number): void {
  const { selection, voice: chosen } = useEntry.getState();
  const voice = selection?.voice ?? chosen;
  const notes = usePiece.getState().score.voices[voice];
  const note: Note | undefined = notes[selection ? indexAt(notes, selection.start) + direction : 0];
  if (note) select({ voice, start: note.start });
  if (note?.pitch) sound(midiOf(note.pitch));
}
