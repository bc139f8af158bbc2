import { emptyScore } from "../../score/create.ts";
import type { Score } from "../../score/score.ts";
import type { Example } from "../examples.ts";
import { select } from "./entry.ts";
import { say } from "./message.ts";
import { usePiece } from "./piece.ts";

/** Replacing the piece is a step of undo, like any edit. */
export function openPiece(score: Score): void {
  const { unsaved, score: old } = usePiece.getState();
  // The choir and the course carry over. The Article style, which a real tune seldom fits, does not.
  const { style, ranges, leaps, rules, chords, decoration } = old.settings ?? {};
  const carried = style === "article" ? {} : { style, ranges, leaps, rules, chords, decoration };
  usePiece.setState({ score: { settings: carried, ...score }, solved: null, unsaved: false });
  select(null);
  say(unsaved ? { kind: "info", text: "Undo brings back the piece that you were working on." } : null);
}

export function newPiece(): void {
  openPiece(emptyScore());
}

export function openExample({ make, style }: Example): void {
  openPiece({ ...make(), ...(style && { settings: { style } }) });
}
