import { create } from "zustand";
import { selectedPassage } from "./entry.ts";

export interface ChordTarget {
  /** The end of the piece stands for a bar that is still to be added. */
  readonly time: number;
  /** It was opened from the row of symbols. */
  readonly symbols?: boolean;
  /** The user is typing from beat to beat. */
  readonly running?: boolean;
}

/** The beat whose chord picker is open. */
export const useChordTarget = create<{ target: ChordTarget | null }>(() => ({ target: null }));

export function pickChord(target: ChordTarget | null): void {
  useChordTarget.setState({ target });
}

/** Opens the picker at the selection, as a click on its beat would. */
export function pickChordAtSelection(): void {
  pickChord({ time: selectedPassage()?.start ?? 0 });
}
