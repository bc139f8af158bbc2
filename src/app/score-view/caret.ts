import type { System } from "../../engraving/layout.ts";
import { xOf, type DrawnHead } from "../../engraving/locate.ts";
import { HEAD_WIDTH } from "../../engraving/metrics.ts";
import { endOf } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";

/** The caret stands this far to the left of the head that would be written. */
export const CARET_LEAD = 11;
/** How far a click may miss the caret on its left, or that head on its right. */
const CARET_REACH = 12;

/** The centre of the head that would be written at a time. After the last bar it lies in the margin. */
export function writingX(system: System, time: number): number | null {
  const { bar, after, x, width } = system.bars[system.bars.length - 1];
  return !after && time >= endOf(bar) ? x + width + CARET_LEAD + 4 : xOf(system, time);
}

/** Whether a click at `x` is meant for the caret. The note before it keeps its own place, however near it stands. */
export function isOnCaret(system: System, heads: readonly DrawnHead[], voice: Voice, time: number, x: number): boolean {
  const centre = writingX(system, time);
  if (centre === null) return false;
  const before = heads.findLast(({ head }) => head.voice === voice && head.start < time)?.x ?? -Infinity;
  const after = heads.find(({ head }) => head.voice === voice && head.start > time)?.x ?? Infinity;
  const left = Math.max(centre - CARET_LEAD - CARET_REACH, Math.min(before + HEAD_WIDTH / 2, centre - CARET_LEAD));
  return x >= left && x <= Math.min(centre + CARET_REACH, (centre + after) / 2);
}
