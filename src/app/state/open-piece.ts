import { choirOf, voicesOf } from "../../score/choir.ts";
import { sameSingers } from "../../score/choirs.ts";
import { emptyScore } from "../../score/create.ts";
import type { Score } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import type { Example } from "./examples.ts";
import { addPiece } from "./library.ts";
import { usePiece } from "./piece.ts";

/** Opens a score as a new piece. The one that was open stays in the library. */
export function openPiece(score: Score): void {
  // The course carries over, and so do the limits of the same singers. The Article style, which a real tune seldom
  // fits, does not.
  const { score: before } = usePiece.getState();
  const { style, rules, chords, decoration } = before.settings ?? {};
  const ofSingers = <T>(limits: Partial<Record<Voice, T>> = {}): Partial<Record<Voice, T>> | undefined => {
    const kept = Object.entries(limits).filter(([voice]) => voicesOf(score).includes(voice as Voice));
    return kept.length > 0 && sameSingers(choirOf(before), choirOf(score)) ? Object.fromEntries(kept) : undefined;
  };
  const [ranges, leaps] = [ofSingers(before.settings?.ranges), ofSingers(before.settings?.leaps)];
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
