import { create } from "zustand";
import { noteAt, type NoteRef } from "../../score/note-edits.ts";
import { WHOLE, type Note, type Span, type Voice } from "../../score/score.ts";
import { usePiece } from "./piece.ts";

/** What the next click on the staff writes, and which note the tools act on. */
export interface Entry {
  readonly voice: Voice;
  /** 1 for a whole note, 4 for a quarter. */
  readonly value: number;
  readonly dotted: boolean;
  readonly triplet: boolean;
  readonly rest: boolean;
  readonly selection: NoteRef | null;
}

export const useEntry = create<Entry>(() => ({
  voice: "soprano",
  value: 4,
  dotted: false,
  triplet: false,
  rest: false,
  selection: null,
}));

export function entryLength({ value, dotted, triplet }: Entry): number {
  return ((WHOLE / value) * (dotted ? 3 : 2)) / (triplet ? 3 : 2);
}

export function select(selection: NoteRef | null): void {
  useEntry.setState({ selection });
}

/** The stretch of time that the selection covers. */
export function useSelectedSpan(): Span | undefined {
  return useSelectedNote();
}

export function useSelectedNote(): Note | undefined {
  const selection = useEntry((entry) => entry.selection);
  return usePiece(({ score }) => (selection ? noteAt(score, selection) : undefined));
}
