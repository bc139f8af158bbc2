import { choirOf } from "../../score/choir.ts";
import type { Settings } from "../../score/settings.ts";
import { styleFor } from "../../solver/options.ts";
import { withSaved } from "../../styles/tailor.ts";
import { edit, usePiece } from "./piece.ts";

const NO_SETTINGS: Settings = {};

export function useSettings(): Settings {
  return usePiece(({ score }) => score.settings ?? NO_SETTINGS);
}

/** Settings that the solver would refuse are refused here, with its reason. */
export function changeSettings(change: Settings): void {
  edit((score) => {
    const settings = { ...score.settings, ...change };
    styleFor(withSaved(settings, {}), choirOf(score));
    return { ...score, settings };
  });
}
