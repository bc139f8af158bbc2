import { sameMeter } from "../score/meter.ts";
import { QUARTER, type Score } from "../score/score.ts";
import { timeline } from "../score/timeline.ts";
import { planBar, wordsOf, type BarPlan, type Column, type Head } from "./bar-plan.ts";
import * as M from "./metrics.ts";

export interface PlacedColumn extends Column {
  /** The left edge of its note heads. */
  readonly x: number;
}

export interface SystemBar extends BarPlan {
  readonly x: number;
  readonly width: number;
  readonly columns: readonly PlacedColumn[];
  readonly showsKey: boolean;
  readonly showsMeter: boolean;
}

/** One line of the score, as plain data: all that drawing it, and finding a point in it, need to know. */
export interface System {
  readonly bars: readonly SystemBar[];
  readonly width: number;
  readonly height: number;
  /** The top line of each staff. */
  readonly staffY: readonly [number, number];
  /** Baselines of the first verse and of the numerals. */
  readonly lyricY: number;
  readonly numeralY: number;
}

/** The width of a quarter note before the line is stretched. */
const QUARTER_WIDTH = 36;
const BAR_PADDING = 13;

function signs({ bar, before }: BarPlan, first: boolean): { showsKey: boolean; showsMeter: boolean; header: number } {
  const newKey = !!before && before.signature !== bar.signature;
  const showsMeter = !before || !sameMeter(before.meter, bar.meter);
  const accidentals = (first || newKey ? Math.abs(bar.signature) : 0) + (newKey ? Math.abs(before.signature) : 0);
  const header =
    (first ? 36 : 0) +
    (accidentals > 0 ? 11 * accidentals + 9 : 0) +
    (showsMeter ? (bar.meter.count > 9 || bar.meter.unit > 9 ? 46 : 32) : 0) +
    (bar.repeatStart ? 20 : 0);
  return { showsKey: first || newKey, showsMeter, header };
}

/** The room before a bar's first column, and after each column: what it must have, and its share of what is spare. */
function gapsOf({ columns, bar }: BarPlan): { lead: number; gaps: { least: number; ideal: number }[] } {
  const gaps = columns.map((column, i) => {
    const next: Column | undefined = columns[i + 1];
    const least = Math.max(
      ...column.right.map((right, lane) => right + (next?.left[lane] ?? 0)),
      ...(next?.left ?? []),
    );
    const closing = next ? 0 : bar.repeatTimes ? 14 : 2;
    return { least: least + closing, ideal: QUARTER_WIDTH * (column.length / QUARTER) ** 0.6 };
  });
  return { lead: Math.max(BAR_PADDING, ...columns[0].left.map((left) => left + 7)), gaps };
}

function widthOf(plan: BarPlan, first: boolean, stretch: number): number {
  const { lead, gaps } = gapsOf(plan);
  return gaps.reduce(
    (sum, { least, ideal }) => sum + Math.max(least, stretch * ideal),
    signs(plan, first).header + lead,
  );
}

/** Where lines start, chosen so that all are about equally full. A line may be squeezed a little. */
function lineStarts(plans: readonly BarPlan[], width: number): number[] {
  const [natural, tightest] = [1, 0.7].map((stretch) => plans.map((plan) => widthOf(plan, false, stretch)));
  const best = [{ badness: 0, start: 0 }];
  for (let end = 1; end <= plans.length; end++) {
    best[end] = { badness: Infinity, start: end - 1 };
    let [wanted, needed] = [0, 0];
    for (let start = end - 1; start >= 0; start--) {
      wanted += natural[start];
      needed += tightest[start];
      const opening = signs(plans[start], true).header - signs(plans[start], false).header;
      if (needed + opening > width && start < end - 1) break;
      const slack = (width - wanted - opening) / width;
      const badness = best[start].badness + slack ** 2 * (slack < 0 ? 8 : 1) + 0.02;
      if (badness < best[end].badness) best[end] = { badness, start };
    }
  }
  const starts: number[] = [];
  for (let end = plans.length; end > 0; end = best[end].start) starts.unshift(best[end].start);
  return starts;
}

/** A short piece is not pulled across the whole page. */
const MOST_STRETCH = 2.4;

function placeBars(plans: readonly BarPlan[], width: number, alone: boolean): SystemBar[] {
  const total = (stretch: number): number => plans.reduce((sum, plan, i) => sum + widthOf(plan, i === 0, stretch), 0);
  let [stretch, tooMuch] = [0, alone ? MOST_STRETCH : 64];
  while (tooMuch - stretch > 0.001) {
    const middle = (stretch + tooMuch) / 2;
    if (total(middle) > width) tooMuch = middle;
    else stretch = middle;
  }
  let x = M.LEFT_MARGIN;
  return plans.map((plan, i) => {
    const { header, ...shown } = signs(plan, i === 0);
    const { lead, gaps } = gapsOf(plan);
    const left = x;
    x += header + lead;
    const columns = plan.columns.map((column, k) => {
      const placed = { ...column, x };
      x += Math.max(gaps[k].least, stretch * gaps[k].ideal);
      return placed;
    });
    return { ...plan, ...shown, x: left, width: x - left, columns };
  });
}

/** How far a staff's notes reach above its top line (`side` -1) or below its bottom line (1). */
function overhang(heads: readonly Head[], staff: number, side: number): number {
  const reaches = heads
    .filter((head) => M.staffOf(head.voice) === staff)
    .map((head) => {
      const outwards = M.stemsUp(head.voice) === side < 0;
      const depth = M.depthOf(staff, head.step);
      const tip = (side < 0 ? -depth : depth - M.STAFF_HEIGHT) + (outwards && head.pitch ? M.STEM_LENGTH : 12);
      return outwards ? Math.max(tip, 0) + (head.fermata ? 18 : 0) + (head.tuplet ? 20 : 0) : tip;
    });
  return Math.max(0, ...reaches);
}

function stack(bars: readonly SystemBar[], width: number): System {
  const columns = bars.flatMap((bar) => bar.columns);
  const heads = columns.flatMap((column) => column.heads);
  const verses = Math.max(0, ...columns.flatMap((column) => wordsOf(column.heads).map(({ verse }) => verse)));
  // The least margins hold a choir's range, so that the staves stay still while notes are entered.
  const top = Math.max(overhang(heads, 0, -1), 42) + (bars.some(({ bar }) => bar.ending) ? 26 : 6);
  const underTreble = top + M.STAFF_HEIGHT + Math.max(overhang(heads, 0, 1), 42);
  const lower = underTreble + (verses > 0 ? verses * M.VERSE_HEIGHT + 4 : 0) + Math.max(overhang(heads, 1, -1), 44);
  const numeralY = lower + M.STAFF_HEIGHT + Math.max(overhang(heads, 1, 1), 40) + 20;
  const last = bars[bars.length - 1];
  return {
    bars,
    width: Math.max(width, last.x + last.width + 1),
    height: numeralY + 18,
    staffY: [top, lower],
    lyricY: underTreble + M.LYRIC_SIZE,
    numeralY,
  };
}

/** Wraps a score into systems. One that cannot fit, because a single bar is too long, is wider than `width`. */
export function layOut(score: Score, width: number, measure: M.Measure): System[] {
  const plans = timeline(score).map((bar) => planBar(score, bar, measure));
  const room = width - M.LEFT_MARGIN - 2;
  const starts = lineStarts(plans, room);
  return starts.map((start, i) =>
    stack(placeBars(plans.slice(start, starts[i + 1]), room, starts.length === 1), width),
  );
}
