import { InputError } from "../theory/input-error.ts";
import { QUARTER } from "./score.ts";

export const MAX_BARS = 2000;
const MAX_QUARTERS = 16000;
export const MAX_VERSES = 20;
export const MAX_SECTION_NAME = 40;
export const MIN_TEMPO = 20;
export const MAX_TEMPO = 300;

/** Refuses a piece that is too long, before any work is spent on it. */
export function checkSize(bars: number, ticks = 0): void {
  if (bars > MAX_BARS) throw new InputError(`The piece is longer than the limit of ${MAX_BARS} bars.`);
  if (ticks > MAX_QUARTERS * QUARTER) {
    throw new InputError(`The piece is longer than the limit of ${MAX_QUARTERS} quarter notes.`);
  }
}
