import type { Score } from "../../score/score.ts";
import { useEntry, type Cursor } from "./entry.ts";
import { say } from "./message.ts";
import { usePiece } from "./piece.ts";

/** Where the user was when each score was left, so that typing goes on from the right place after an undo. */
const cursors = new WeakMap<Score, Cursor>();

usePiece.subscribe((now, before) => {
  const { voice, selection, caret, range, anchor } = useEntry.getState();
  if (now.score !== before.score) cursors.set(before.score, { voice, selection, caret, range, anchor });
});

function travel(way: "undo" | "redo"): void {
  const { score: left } = usePiece.getState();
  say(null);
  usePiece.temporal.getState()[way]();
  const { score } = usePiece.getState();
  if (score !== left) useEntry.setState(cursors.get(score) ?? {});
}

export function undo(): void {
  travel("undo");
}

export function redo(): void {
  travel("redo");
}
