import { create } from "zustand";
import type { Score } from "../../score/score.ts";
import { hasWrittenSymbols } from "../../score/symbol-row.ts";
import type { StyleId } from "../../styles/styles.ts";
import { usePiece } from "./piece.ts";
import { styleTaken } from "./settings.ts";
import { useView, type Look } from "./view.ts";

const SONG_STYLES: readonly StyleId[] = ["folk", "song"];

/** "Auto" may change its mind with each note of a new tune, and the staves must not jump for that. */
function isSetAsSong(score: Score): boolean {
  const settled =
    SONG_STYLES.some((style) => style === score.settings?.style) || score.chords.some(({ pinned }) => !pinned);
  return settled && SONG_STYLES.includes(styleTaken(score));
}

function callsForSymbols(score: Score): boolean {
  return hasWrittenSymbols(score) || !!score.capo || isSetAsSong(score);
}

/** Whether chords are best named by their symbols: as the user has named them, or else as the style does. */
export function speaksSymbols(score: Score): boolean {
  return hasWrittenSymbols(score) || (isSetAsSong(score) && !score.chords.some(({ pinned }) => pinned));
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
  return { ...view, symbols: view.symbols || (callsForSymbols(usePiece.getState().score) && !useDeclined.getState()) };
}

export function useShownView(): Look {
  useView();
  useDeclined();
  usePiece(({ score }) => callsForSymbols(score));
  return shownView();
}
