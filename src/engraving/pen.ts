import type { RenderContext } from "vexflow/core";
import * as M from "./metrics.ts";
import type { SketchPad } from "./sketch-pad.ts";

// VexFlow's annotations do not share a baseline, so words and labels are set with these.

/** Writes from `x`, and gives where the text ends. */
export function write(context: SketchPad, text: string, x: number, y: number, size: number): number {
  if (text) context.setFont(M.TEXT_FONT, `${size}px`).fillText(text, x, y);
  return x + context.widthOf(text, size);
}

export function outline(context: RenderContext, points: readonly (readonly [number, number])[]): void {
  context.beginPath().moveTo(...points[0]);
  for (const point of points.slice(1)) context.lineTo(...point);
  context.stroke();
}

/** Draws in a group that the style sheet colours as the user's or the solver's. `kind` is a further class. */
export function inInk(context: RenderContext, pinned: boolean, draw: () => void, kind?: string): void {
  context.openGroup(`${pinned ? "pinned" : "generated"}${kind ? ` ${kind}` : ""}`);
  draw();
  context.closeGroup();
}
