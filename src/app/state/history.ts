import { cursorLeftIn, useEntry } from "./entry.ts";
import { say, sayError } from "./message.ts";
import { usePiece } from "./piece.ts";
import { cancelChoirChange } from "./solving.ts";

function travel(way: "undo" | "redo"): void {
  // A change of choir that is still under way is the last thing that the user did.
  if (cancelChoirChange() && way === "undo") return;
  const { score: left } = usePiece.getState();
  say(null);
  try {
    usePiece.temporal.getState()[way]();
  } catch (error) {
    // A step from before a reload is read only now.
    usePiece.temporal.getState().clear();
    sayError(error, "That step was not kept whole. ");
  }
  const { score } = usePiece.getState();
  if (score !== left) useEntry.setState(cursorLeftIn(score) ?? {});
}

export function undo(): void {
  travel("undo");
}

export function redo(): void {
  travel("redo");
}
