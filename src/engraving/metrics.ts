import type { Voice } from "../score/score.ts";

// Lengths are in VexFlow's units, in which staff lines are 10 apart.

export const STAFF_HEIGHT = 40;
export const HEAD_WIDTH = 12;
export const STEM_LENGTH = 35;
export const ACCIDENTAL_WIDTH = 12;
/** Room for the bracket. */
export const LEFT_MARGIN = 12;

export const TEXT_FONT = "Academico, Georgia, serif";
export const LYRIC_SIZE = 14;
export const VERSE_HEIGHT = 17;
export const NUMERAL_SIZE = 16;
export const FIGURE_SIZE = 11;

/** The staff step of each staff's top line: F5 and A3. */
export const TOP_STEP = [38, 26] as const;
export const MIDDLE_LINE = 4;

export type Measure = (text: string, size: number) => number;

/** How far below its staff's top line a step lies. */
export function depthOf(staff: number, step: number): number {
  return 5 * (TOP_STEP[staff] - step);
}

export function staffOf(voice: Voice): number {
  return voice === "soprano" || voice === "alto" ? 0 : 1;
}

export function stemsUp(voice: Voice): boolean {
  return voice === "soprano" || voice === "tenor";
}
