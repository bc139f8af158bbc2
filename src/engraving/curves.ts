import type { RenderContext } from "vexflow/core";
import type { Point } from "./locate.ts";
import * as M from "./metrics.ts";

// The shapes of slurs and ties.

/** Above the notes (-1) or below them (1). */
export type Side = -1 | 1;

/** A curve between two points, that stands off the straight line by `height`. It is round where `shoulder` is small. */
export interface Arc {
  readonly from: Point;
  readonly to: Point;
  readonly side: Side;
  readonly height: number;
  /** How far its control points lie in from its ends, as a share of its width. */
  readonly shoulder: number;
}

const THICKNESS = { middle: 2.1, ends: 0.6 };
/** From a head or a stem to the slur. */
const SLUR_GAP = 4;
/** A slur rises with its length up to `usual`, and to clear a note up to `most`. Beyond that its ends leave their notes. */
const SLUR_HEIGHT = { least: 3, perUnit: 0.06, usual: 8, most: 20, mostPerUnit: 0.22 };
const TIE_HEIGHT = { least: 2.5, perUnit: 0.055, most: 7 };
const LONGEST_SHOULDER = 32;
/** A tie whose top is nearer than this to a staff line runs into it. */
const LINE_CLEARANCE = 2;

function shoulderFor(width: number): number {
  return Math.min(0.25, LONGEST_SHOULDER / Math.max(width, 1));
}

/** The share of its height that an arc has reached, a share `along` its width. */
export function fullnessAt(along: number, shoulder: number): number {
  const across = (t: number): number => 3 * t * (1 - t) * ((1 - t) * shoulder + t * (1 - shoulder)) + t ** 3;
  let [t, step] = [0.5, 0.25];
  for (; step > 0.002; step /= 2) t += across(t) < along ? step : -step;
  return 4 * t * (1 - t);
}

/** The flattest slur from the first of some points to the last that clears those between. */
export function slurOver(points: readonly Point[], side: Side): Arc {
  const [first, last] = [points[0], points[points.length - 1]];
  const width = Math.max(last.x - first.x, 1);
  const shoulder = shoulderFor(width);
  const inner = points.slice(1, -1).map(({ x, y }) => {
    const along = Math.min(Math.max((x - first.x) / width, 0.02), 0.98);
    return { along, fullness: fullnessAt(along, shoulder), out: side * (y - first.y - along * (last.y - first.y)) };
  });
  const { least, perUnit, usual, most, mostPerUnit } = SLUR_HEIGHT;
  const natural = Math.min(least + perUnit * width, usual);
  const needed = Math.max(...inner.map(({ out, fullness }) => out / fullness));
  const height = Math.max(natural, Math.min(needed, most, mostPerUnit * width));
  // The end that is nearer to a note in the way is lifted more.
  const lifts = [0, 0];
  for (const { along, fullness, out } of inner) {
    const lacking = out - height * fullness - (1 - along) * lifts[0] - along * lifts[1];
    const shares = [1 - along, along];
    if (lacking > 0) shares.forEach((share, end) => (lifts[end] += (lacking * share) / Math.hypot(...shares) ** 2));
  }
  const [from, to] = [first, last].map(({ x, y }, end) => ({ x, y: y + side * (SLUR_GAP + lifts[end]) }));
  return { from, to, side, height, shoulder };
}

/** A tie at the height `y`, on a staff whose top line is at `staffY`. */
export function tieBetween(left: number, right: number, y: number, side: Side, staffY: number): Arc {
  const width = right - left;
  const natural = Math.min(TIE_HEIGHT.least + TIE_HEIGHT.perUnit * width, TIE_HEIGHT.most);
  const top = y + side * (natural + THICKNESS.middle / 2) - staffY;
  const line = Math.min(Math.max(Math.round(top / 10) * 10, 0), M.STAFF_HEIGHT);
  const past = side * (top - line);
  const height = natural + (Math.abs(past) < LINE_CLEARANCE ? LINE_CLEARANCE - past : 0);
  return { from: { x: left, y }, to: { x: right, y }, side, height, shoulder: shoulderFor(width) };
}

export function drawArc(context: RenderContext, { from, to, side, height, shoulder }: Arc): void {
  const [width, rise] = [to.x - from.x, to.y - from.y];
  // A Bézier curve goes three quarters of the way to its control points.
  const control = (along: number, out: number): [number, number] => [
    from.x + along * width,
    from.y + along * rise + (side * out) / 0.75,
  ];
  const [tip, outer] = [side * THICKNESS.ends, height + THICKNESS.middle];
  context.beginPath().moveTo(from.x, from.y);
  context.bezierCurveTo(...control(shoulder, height), ...control(1 - shoulder, height), to.x, to.y);
  context.lineTo(to.x, to.y + tip);
  context.bezierCurveTo(...control(1 - shoulder, outer), ...control(shoulder, outer), from.x, from.y + tip);
  context.closePath().fill();
}
