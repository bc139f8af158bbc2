import { create } from "zustand";
import type { ChordTarget } from "../score-view/ChordPicker.tsx";
import { useEntry } from "./entry.ts";

/** The beat whose chord picker is open. */
export const useChordTarget = create<{ target: ChordTarget | null }>(() => ({ target: null }));

export function pickChord(target: ChordTarget | null): void {
  useChordTarget.setState({ target });
}

/** Opens the picker under the selection, as a click on its beat would. */
export function pickChordAtSelection(): void {
  const time = useEntry.getState().selection?.start ?? 0;
  const beats = [...document.querySelectorAll<HTMLElement>("[data-beat]")];
  const beat = beats.findLast(({ dataset }) => Number(dataset.beat) <= time);
  beat?.scrollIntoView({ block: "nearest" });
  beat?.click();
}
