import type { RenderContext, StaveNote } from "vexflow/core";
import { drawArc, slurOver, tieBetween } from "./curves.ts";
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

/** From the middle of a head to the end of its tie: along the line, and up or down. */
const TIE_INSET = 3;
const TIE_DROP = 7;
const TIE_GAP = 2;
/** The length of what comes from the line before. */
const HALF_TIE = 17;
/** How much further a slur keeps from a head that has a tie on the same side. */
const OVER_TIE = 4;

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

/** A tie leaves from over the middle of its head, or else from beside the stem, the flag or the dot that is in its way. */
function tieStart({ head, note }: Engraved, above: boolean): number {
  const [left, right] = [note.getNoteHeadBeginX(), note.getNoteHeadEndX()];
  if (head.dots > 0 && head.dotStep > head.step === above && head.dotStep !== head.step)
    return left - head.shift + head.dotShift + head.dots * M.DOT_WIDTH + TIE_GAP;
  if (!above || !head.stemUp || head.value === 1) return (left + right) / 2 + TIE_INSET;
  return right + TIE_GAP + (head.value >= 8 && head.beam === null ? M.FLAG_WIDTH : 0);
}

function tieEnd({ head, note }: Engraved, above: boolean): number {
  const [left, right] = [note.getNoteHeadBeginX(), note.getNoteHeadEndX()];
  return above || head.stemUp || head.value === 1 ? (left + right) / 2 - TIE_INSET : left - TIE_GAP;
}

/** A tie that crosses the end of a line is drawn in two halves. */
export function drawTies(context: RenderContext, system: System, voice: readonly Engraved[]): void {
  const last = system.bars[system.bars.length - 1];
  voice.forEach((own, i) => {
    const { head } = own;
    const tie = (run: readonly Engraved[], ends: (above: boolean) => [number, number]): void => {
      const above = curvesUp(system, run);
      const side = above ? -1 : 1;
      const y = yOf(system, head.voice, head.step) + side * TIE_DROP;
      const arc = tieBetween(...ends(above), y, side, system.staffY[head.staff]);
      inInk(context, head.pinned, () => {
        // As a class of the path, like the piano's ties.
        context.openGroup("stavetie", "tie");
        drawArc(context, arc);
        context.closeGroup();
      });
    };
    const next: Engraved | undefined = voice[i + 1];
    if (i === 0 && head.tiedFrom) tie([own], (above) => [tieEnd(own, above) - HALF_TIE, tieEnd(own, above)]);
    if (!head.tie) return;
    tie(next ? [own, next] : [own], (above) => [
      tieStart(own, above),
      next ? tieEnd(next, above) : last.x + last.width - TIE_GAP,
    ]);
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
    const side = above ? -1 : 1;
    const points = run.map((engraved) => {
      const { x, y } = edgeOf(system, engraved, above);
      const { tie, tiedFrom, stemUp } = engraved.head;
      return { x, y: y + ((tie || tiedFrom) && stemUp !== above ? side * OVER_TIE : 0) };
    });
    const [first, final] = [points[0], points[points.length - 1]];
    if (i === 0 && run[0].head.slurredFrom) points.unshift({ ...first, x: first.x - 20 });
    if (i === runs.length - 1 && run[run.length - 1].head.slur && last.after) {
      points.push({ ...final, x: last.x + last.width - 2 });
    }
    if (points.length > 1) inInk(context, run[0].head.pinned, () => drawArc(context, slurOver(points, side)), "slur");
  });
}
