import { StaveTie, type RenderContext, type StaveNote } from "vexflow/core";
import type { Head } from "./head.ts";
import type { System } from "./layout.ts";
import { yOf, type Point } from "./locate.ts";
import * as M from "./metrics.ts";
import { inInk } from "./pen.ts";

export interface Engraved {
  readonly head: Head;
  readonly note: StaveNote;
  /** The note that has the tip of its stem: itself, or one that it shares a stem with. */
  readonly host: StaveNote;
}

const SLUR_GAP = 4;
const SLUR_THICKNESS = 2.4;

/** The highest or the lowest point of a note: the tip of its stem, or the edge of its head. */
export function edgeOf(system: System, { head, note, host }: Engraved, above: boolean): Point {
  if (head.pitch && note.hasStem() && head.stemUp === above) {
    return { x: host.getStemX(), y: host.getStemExtents().topY };
  }
  const x = (note.getNoteHeadBeginX() + note.getNoteHeadEndX()) / 2;
  return { x, y: yOf(system, head.voice, head.step + (head.pitch ? 1 : 3) * (above ? 1 : -1)) };
}

/** Two voices on a staff curve away from each other. A voice alone curves away from its stems. */
function curvesUp(system: System, run: readonly Engraved[]): boolean {
  const { staff, stemUp } = run[0].head;
  return system.staves[staff].voices.length > 1 ? stemUp : run.some(({ head }) => !head.stemUp);
}

/** A tie that crosses the end of a line is drawn in two halves. */
export function drawTies(context: RenderContext, system: System, voice: readonly Engraved[]): void {
  voice.forEach(({ head, note }, i) => {
    const ends = [
      ...(i === 0 && head.tiedFrom ? [{ lastNote: note }] : []),
      ...(head.tie ? [{ firstNote: note, lastNote: voice[i + 1]?.note }] : []),
    ];
    for (const notes of ends) {
      const tie = new StaveTie({ ...notes, firstIndexes: [0], lastIndexes: [0] });
      tie.setDirection(curvesUp(system, [voice[i]]) ? -1 : 1);
      if (!("firstNote" in notes)) {
        tie.renderOptions.firstXShift = note.getAbsoluteX() - 16 - note.checkStave().getTieStartX();
      } else if (head.dots > 0) {
        tie.renderOptions.firstXShift = head.dotShift + head.dots * M.DOT_WIDTH - head.shift - note.getGlyphWidth();
      }
      inInk(context, head.pinned, () => tie.setContext(context).draw());
    }
  });
}

export function drawSlurs(context: RenderContext, system: System, voice: readonly Engraved[]): void {
  const runs: Engraved[][] = [];
  voice.forEach((engraved, i) => {
    if (engraved.head.slurredFrom && voice[i - 1]?.head.slur) runs[runs.length - 1].push(engraved);
    else runs.push([engraved]);
  });
  const last = system.bars[system.bars.length - 1];
  runs.forEach((run, i) => {
    if (!run[0].head.slur && !run[0].head.slurredFrom) return;
    const above = curvesUp(system, run);
    const points = run.map((engraved) => edgeOf(system, engraved, above));
    const [first, final] = [points[0], points[points.length - 1]];
    if (i === 0 && run[0].head.slurredFrom) points.unshift({ ...first, x: first.x - 20 });
    if (i === runs.length - 1 && run[run.length - 1].head.slur && last.after) {
      points.push({ ...final, x: last.x + last.width - 2 });
    }
    if (points.length > 1) inInk(context, run[0].head.pinned, () => drawArc(context, points, above ? -1 : 1), "slur");
  });
}

/** A crescent from the first point to the last that clears those between. */
function drawArc(context: RenderContext, points: readonly Point[], side: number): void {
  const [from, to] = [points[0], points[points.length - 1]];
  const [width, rise] = [to.x - from.x, to.y - from.y];
  const clearances = points.slice(1, -1).map(({ x, y }) => side * (y - from.y - (rise * (x - from.x)) / width));
  const intrusion = Math.max(0, ...clearances);
  // Half of the way round a note that sticks out is made by lifting the ends, so that the arc stays flat.
  const y = from.y + side * (SLUR_GAP + intrusion / 2);
  const bulge = side * (Math.min(4 + width / 14, 9) + intrusion * 0.8);
  const [nearX, farX] = [from.x + width / 4, to.x - width / 4];
  const [nearY, farY] = [y + rise / 4 + bulge, y + (3 * rise) / 4 + bulge];
  const swell = side * SLUR_THICKNESS;
  context.beginPath().moveTo(from.x, y);
  context.bezierCurveTo(nearX, nearY, farX, farY, to.x, y + rise);
  context.bezierCurveTo(farX, farY + swell, nearX, nearY + swell, from.x, y);
  context.closePath().fill();
}
