import { create } from "zustand";
import { selectedPassage } from "./entry.ts";

export interface ChordTarget {
  readonly time: number;
  /** The button that was pressed. */
  readonly anchor: DOMRect;
}

/** The beat whose chord picker is open. */
export const useChordTarget = create<{ target: ChordTarget | null }>(() => ({ target: null }));

export function pickChord(target: ChordTarget | null): void {
  useChordTarget.setState({ target });
}

/** Opens the picker under the selection, as a click on its beat would. */
export function pickChordAtSelection(): void {
  const time = selectedPassage()?.start ?? 0;
  const beat = document.querySelector(`[data-beat="${time}"]`);
  beat?.scrollIntoView({ block: "nearest" });
  // A line that is far out of sight is not drawn, and has no buttons.
  pickChord({ time, anchor: beat?.getBoundingClientRect() ?? new DOMRect(innerWidth / 3, innerHeight / 4) });
}
