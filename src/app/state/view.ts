import * as v from "valibot";
import { create } from "zustand";
import { USUAL_VIEW, type View } from "../../engraving/view.ts";
import { remembered } from "./remembered.ts";

export const ZOOMS = [0.6, 0.75, 0.9, 1, 1.15, 1.3, 1.5, 1.75, 2];
const THEMES = ["system", "light", "dark"] as const;

export interface Look extends View {
  readonly zoom: number;
  readonly theme: (typeof THEMES)[number];
}

const flag = v.boolean();

export const useView = remembered<Look>(
  "view",
  v.object({
    open: flag,
    numerals: flag,
    symbols: flag,
    figures: flag,
    zoom: v.picklist(ZOOMS),
    theme: v.picklist(THEMES),
  }),
  { ...USUAL_VIEW, zoom: 1, theme: "system" },
);

export function zoomBy(steps: number): void {
  useView.setState(({ zoom }) => ({ zoom: ZOOMS[ZOOMS.indexOf(zoom) + steps] ?? zoom }));
}

export type Task = "piece" | "arrange" | "check" | "share";

/** What is open over or under the score. */
interface Panes {
  readonly task: Task;
  /** On a small screen the panel of the task is shown only on request. */
  readonly sheet: boolean;
  /** The panel of the piece asks how a new one is to be set up. */
  readonly asking: boolean;
  readonly dock: "piano" | "lyrics" | null;
  readonly dialog:
    | "library"
    | "link"
    | "transpose"
    | "keys"
    | "choirs"
    | "practise"
    | "set"
    | "marking"
    | "tracks"
    | "usualTracks"
    | "pack"
    | null;
}

export const usePanes = create<Panes>(() => ({
  task: "arrange",
  sheet: false,
  asking: false,
  dock: null,
  dialog: null,
}));

export function showTask(task: Task): void {
  usePanes.setState({ task, sheet: true, asking: false });
}

export function askForSetup(): void {
  usePanes.setState({ task: "piece", sheet: true, asking: true });
}

export function endSetup(): void {
  if (usePanes.getState().asking) usePanes.setState({ task: "arrange", sheet: false, asking: false });
}

export function closeSheet(): void {
  usePanes.setState({ sheet: false });
}

/** Gives the focus to something in a panel, once that has opened. */
export function goToTask(task: Task, selector: string): void {
  showTask(task);
  requestAnimationFrame(() => document.querySelector<HTMLElement>(selector)?.focus());
}

export function showDialog(dialog: Panes["dialog"]): void {
  usePanes.setState({ dialog });
}

export function toggleDock(wanted: Panes["dock"]): void {
  usePanes.setState(({ dock }) => ({ dock: dock === wanted ? null : wanted, sheet: false }));
}
