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

/** What is open over or under the score. */
interface Panes {
  readonly dock: "piano" | "lyrics" | null;
  readonly dialog: "library" | "link" | "transpose" | "keys" | "choirs" | null;
}

export const usePanes = create<Panes>(() => ({ dock: null, dialog: null }));

export function showDialog(dialog: Panes["dialog"]): void {
  usePanes.setState({ dialog });
}

export function toggleDock(wanted: Panes["dock"]): void {
  usePanes.setState(({ dock }) => ({ dock: dock === wanted ? null : wanted }));
}
