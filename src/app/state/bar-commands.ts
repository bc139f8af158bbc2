import { barCount, setBarCount } from "../../score/bar-edits.ts";
import * as bars from "../../score/bar-structure.ts";
import { endOf, type Score, type Span } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { select, selectedPassage, useEntry } from "./entry.ts";
import { say } from "./message.ts";
import { edit, usePiece } from "./piece.ts";

/** Edits the bars that the selection touches. */
export function editBars(change: (score: Score, span: Span) => Score): boolean {
  const span = selectedPassage();
  if (!span) say({ kind: "info", text: "Select a note or a beat in the bar first." });
  return !!span && edit((score) => change(score, span));
}

/** Leaves the cursor at the start of the bar that now lies where the selection began. */
function editAndStay(change: (score: Score, span: Span) => Score): void {
  const start = selectedPassage()?.start ?? 0;
  if (!editBars(change)) return;
  const { score } = usePiece.getState();
  select({ voice: useEntry.getState().voice, start: barAt(score, Math.min(start, scoreLength(score) - 1)).start });
}

/** As many bars as are selected. */
export function insertBars(): void {
  editAndStay((score, span) =>
    bars.insertBars(score, span.start, barAt(score, endOf(span) - 1).number - barAt(score, span.start).number + 1),
  );
}

export function deleteBars(): void {
  editAndStay(bars.deleteBars);
}

export function appendBar(): void {
  edit((score) => setBarCount(score, barCount(score) + 1));
}
