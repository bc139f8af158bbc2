import { choirOf } from "../../score/choir.ts";
import type { Score } from "../../score/score.ts";
import type { Settings } from "../../score/settings.ts";
import { styleFor } from "../../solver/options.ts";
import type { StyleId } from "../../styles/styles.ts";
import { styleIdOf, withSaved } from "../../styles/tailor.ts";
import { oncePer } from "../../theory/once.ts";
import { edit, usePiece } from "./piece.ts";

const NO_SETTINGS: Settings = {};

export function useSettings(): Settings {
  return usePiece(({ score }) => score.settings ?? NO_SETTINGS);
}

export const styleTaken = oncePer((score: Score): StyleId => styleIdOf(score));

/** The style that the piece is set in, which under "auto" follows its tune. */
export function useStyleId(): StyleId {
  return usePiece(({ score }) => styleTaken(score));
}

/** Settings that the solver would refuse are refused here, with its reason. */
export function changeSettings(change: Settings): void {
  edit((score) => {
    const settings = { ...score.settings, ...change };
    styleFor(withSaved(settings, {}), choirOf(score));
    return { ...score, settings };
  });
}
