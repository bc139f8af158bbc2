import { create } from "zustand";
import { cellAt } from "../../score/cells.ts";
import { melodyOf, voicesOf } from "../../score/choir.ts";
import { noteAt, type NoteRef } from "../../score/note-edits.ts";
import type { Passage } from "../../score/passage.ts";
import { endOf, WHOLE, type Note, type Score, type Span } from "../../score/score.ts";
import { scoreLength } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { usePiece } from "./piece.ts";

/** Where the user is in the score. */
export interface Cursor {
  readonly voice: Voice;
  /** The note that the tools act on, or a place in empty time. In a range, the end that moves. */
  readonly selection: NoteRef | null;
  /** Set after a note has been written: the next one follows it, rather than taking its place. */
  readonly caret: number | null;
  /** New notes go in at the caret and push the rest along, rather than write over it. */
  readonly inserting: boolean;
  readonly range: Passage | null;
  /** The end of the range that stays. */
  readonly anchor: NoteRef | null;
}

export interface Duration {
  /** 1 for a whole note, 4 for a quarter. */
  readonly value: number;
  readonly dotted: boolean;
  readonly triplet: boolean;
}

export interface Entry extends Cursor, Duration {
  /** The triplet ends by itself when it is full. */
  readonly oneTriplet: boolean;
  /** The length was chosen for the user, to complete a dotted figure, and lasts for one note. */
  readonly completing: boolean;
  /** A click on the staff writes a rest. */
  readonly rest: boolean;
  /** The next tap does what a click with Shift does. */
  readonly extending: boolean;
}

const NOWHERE = { selection: null, caret: null, inserting: false, range: null, anchor: null, extending: false };

export const useEntry = create<Entry>(() => ({
  voice: melodyOf(usePiece.getState().score),
  value: 4,
  dotted: false,
  triplet: false,
  oneTriplet: false,
  completing: false,
  rest: false,
  ...NOWHERE,
}));

/** Where the user was when each score was left, so that typing goes on from the right place after an undo. */
const cursors = new WeakMap<Score, Cursor>();

export function cursorLeftIn(score: Score): Cursor | undefined {
  return cursors.get(score);
}

// The cursor is never in a voice that the piece lacks, and whoever was writing the melody goes on writing it.
usePiece.subscribe(({ score }, { score: before }) => {
  if (score === before) return;
  const { voice, selection, caret, inserting, range, anchor } = useEntry.getState();
  cursors.set(before, { voice, selection, caret, inserting, range, anchor });
  if (`${voicesOf(score)}` === `${voicesOf(before)}` && melodyOf(score) === melodyOf(before)) return;
  const stays = voice !== melodyOf(before) && voicesOf(score).includes(voice);
  useEntry.setState({ ...NOWHERE, voice: stays ? voice : melodyOf(score) });
});

export function entryLength({ value, dotted, triplet }: Duration): number {
  return ((WHOLE / value) * (dotted ? 3 : 2)) / (triplet ? 3 : 2);
}

const DURATIONS = [1, 2, 4, 8, 16, 32, 64].flatMap((value): Duration[] => [
  { value, dotted: false, triplet: false },
  { value, dotted: true, triplet: false },
  { value, dotted: false, triplet: true },
]);

export function durationOf(length: number): Duration | undefined {
  return DURATIONS.find((duration) => entryLength(duration) === length);
}

/** Selects a note, and takes up its voice and its length, so that a typed letter changes only its pitch. */
export function select(selection: NoteRef | null): void {
  const note = selection && noteAt(usePiece.getState().score, selection);
  const duration = note?.pitch && durationOf(note.length);
  useEntry.setState({
    ...NOWHERE,
    ...(duration && { ...duration, oneTriplet: false, completing: false }),
    ...(selection && { selection, voice: selection.voice }),
  });
}

/** Selects what has just been written, and waits after it. */
export function selectWritten(voice: Voice, span: Span, inserting = false): void {
  useEntry.setState({ ...NOWHERE, voice, selection: { voice, start: span.start }, caret: endOf(span), inserting });
}

/** Puts the caret between two notes, as in text. The note after it is selected, for Delete to take. */
export function placeCaret(voice: Voice, time: number, inserting: boolean): void {
  const start = Math.min(time, scoreLength(usePiece.getState().score));
  useEntry.setState({ ...NOWHERE, voice, selection: { voice, start }, caret: start, inserting });
}

export function selectRange({ start, length }: Span, voices = voicesOf(usePiece.getState().score)): void {
  const voice = voices[voices.length - 1];
  const selection = { voice, start: cellAt(usePiece.getState().score, voice, start + length - 1).start };
  useEntry.setState({ ...NOWHERE, selection, anchor: { voice: voices[0], start }, range: { start, length, voices } });
}

/** Stretches the selection to take in another note, and all that lies between in time and in voices. */
export function extendTo(selection: NoteRef): void {
  const entry = useEntry.getState();
  const { score } = usePiece.getState();
  const anchor = entry.anchor ?? entry.selection ?? selection;
  const cells = [anchor, selection].map(({ voice, start }) => cellAt(score, voice, start));
  const start = Math.min(...cells.map((cell) => cell.start));
  const voices = voicesOf(score);
  const [top, bottom] = [anchor, selection].map(({ voice }) => voices.indexOf(voice)).sort();
  const range = { start, length: Math.max(...cells.map(endOf)) - start, voices: voices.slice(top, bottom + 1) };
  if (range.length > 0) useEntry.setState({ ...NOWHERE, selection, anchor, range });
}

/** The range, or else the selected note or beat, as far as it lies in the score. */
export function selectedPassage(
  score = usePiece.getState().score,
  cursor: Cursor = useEntry.getState(),
): Passage | null {
  const { range, selection } = cursor;
  const passage =
    range ?? (selection && { ...cellAt(score, selection.voice, selection.start), voices: [selection.voice] });
  const length = passage ? Math.min(passage.length, scoreLength(score) - passage.start) : 0;
  return passage && length > 0 ? { ...passage, length } : null;
}

/** Where the next typed note goes. With nothing selected, that is after the last note that the user gave the voice. */
export function writingTime(score: Score, { voice, selection, caret, range }: Cursor): number {
  const chosen = range?.start ?? caret ?? (selection && (noteAt(score, selection) ?? selection).start);
  if (chosen !== null) return Math.min(chosen, scoreLength(score));
  const last = score.voices[voice].findLast((note) => note.pinned);
  return last ? endOf(last) : 0;
}

export function useSelectedNote(): Note | undefined {
  const selection = useEntry((entry) => entry.selection);
  return usePiece(({ score }) => (selection ? noteAt(score, selection) : undefined));
}
