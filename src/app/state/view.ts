import { create } from "zustand";

/** How the score is shown. */
export interface View {
  readonly numerals: boolean;
  readonly symbols: boolean;
  readonly figures: boolean;
}

export const useView = create<View>(() => ({ numerals: true, symbols: false, figures: false }));
