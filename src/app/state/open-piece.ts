import { emptyScore } from "../../score/create.ts";
import type { Score } from "../../score/score.ts";
import type { Example } from "./examples.ts";
import { addPiece } from "./library.ts";
import { usePiece } from "./piece.ts";

/** Opens a score as a new piece. The one that was open stays in the library. */
export function openPiece(score: Score): void {
  // The choir and the course carry over. The Article style, which a real tune seldom fits, does not.
  const { style, ranges, leaps, rules, chords, decoration } = usePiece.getState().score.settings ?? {};
  const carried = Object.entries({ style, ranges, leaps, rules, chords, decoration }).filter(
    ([, it]) => it !== undefined,
  );
  const carries = !score.settings && style !== "article" && carried.length > 0;
  addPiece(carries ? { ...score, settings: Object.fromEntries(carried) } : score);
}

export function newPiece(): void {
  openPiece(emptyScore());
}

export function openExample({ make, style }: Example): void {
  openPiece({ ...make(), ...(style && { settings: { style } }) });
}
