import { create } from "zustand";
import type { Score } from "../../score/score.ts";
import { hasWrittenSymbols } from "../../score/symbol-row.ts";
import { usePiece } from "./piece.ts";
import { useView, type Look } from "./view.ts";

/** Whether a piece's chords are best named by their symbols. */
export function speaksSymbols(score: Score): boolean {
  return hasWrittenSymbols(score);
}

/** The user has turned off the row of symbols that the piece would show unasked. */
const useDeclined = create<boolean>(() => false);

export function showSymbols(symbols: boolean): void {
  useDeclined.setState(!symbols);
  useView.setState({ symbols });
}

export function forgetDeclinedSymbols(): void {
  useDeclined.setState(false);
}

/** The user's view, with the symbols that the piece calls for. */
export function shownView(): Look {
  const view = useView.getState();
  return { ...view, symbols: view.symbols || (speaksSymbols(usePiece.getState().score) && !useDeclined.getState()) };
}

export function useShownView(): Look {
  useView();
  useDeclined();
  usePiece(({ score }) => speaksSymbols(score));
  return shownView();
}
