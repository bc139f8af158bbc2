import { sameMeter } from "../score/meter.ts";
import type { BarPlan, Column } from "./bar-plan.ts";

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

/** How much worse a line may be than a new one, and still be kept so that the music stays where the user saw it. */
const LOYALTY = 0.12;
/** A last line is not pulled across the whole page further than this. */
const MOST_STRETCH = 2.4;
/** How far a bar may be from its due width, and still keep the width that it has. */
const MOST_DRIFT = 0.15;

/** The room that each sign at the start of a bar takes: none, if it is not shown. */
export function headerWidths({ bar, before }: BarPlan, first: boolean): Record<"clef" | "key" | "meter", number> {
  const newKey = !!before && before.signature !== bar.signature;
  const newMeter = !before || !sameMeter(before.meter, bar.meter);
  const accidentals = (first || newKey ? Math.abs(bar.signature) : 0) + (newKey ? Math.abs(before.signature) : 0);
  return {
    clef: first ? 36 : 0,
    key: accidentals > 0 ? 11 * accidentals + 9 : 0,
    meter: newMeter ? (bar.meter.count > 9 || bar.meter.unit > 9 ? 46 : 32) : 0,
  };
}

function signs(plan: BarPlan, first: boolean): { showsKey: boolean; showsMeter: boolean; header: number } {
  const { clef, key, meter } = headerWidths(plan, first);
  const header = clef + key + meter + (plan.bar.repeatStart ? 20 : 0);
  return { showsKey: first || key > 0, showsMeter: meter > 0, header };
}

export function widthOf(plan: BarPlan, first: boolean, stretch: number): number {
  return plan.gaps.reduce(
    (sum, { least, ideal }) => sum + Math.max(least, stretch * ideal),
    signs(plan, first).header + plan.lead,
  );
}

/**
 * Where lines start, chosen so that all are about equally full. A line may be squeezed a little.
 * The first is shorter by `indent`. `earlier` gives the end of each line of the last layout, by its start.
 */
export function lineStarts(
  plans: readonly BarPlan[],
  width: number,
  indent: number,
  earlier: ReadonlyMap<number, number>,
): number[] {
  const [natural, tightest] = [1, 0.7].map((stretch) => plans.map((plan) => widthOf(plan, false, stretch)));
  const opening = plans.map((plan, i) => signs(plan, true).header - signs(plan, false).header + (i === 0 ? indent : 0));
  const best = [{ badness: 0, start: 0 }];
  for (let end = 1; end <= plans.length; end++) {
    best[end] = { badness: Infinity, start: end - 1 };
    let [wanted, needed] = [0, 0];
    for (let start = end - 1; start >= 0; start--) {
      wanted += natural[start];
      needed += tightest[start];
      if (needed + opening[start] > width && start < end - 1) break;
      const slack = (width - wanted - opening[start]) / width;
      const kept = earlier.get(start) === end ? LOYALTY : 0;
      const badness = best[start].badness + slack ** 2 * (slack < 0 && !kept ? 8 : 1) + 0.02 - kept;
      if (badness < best[end].badness) best[end] = { badness, start };
    }
  }
  const starts: number[] = [];
  for (let end = plans.length; end > 0; end = best[end].start) starts.unshift(best[end].start);
  return starts;
}

/** The greatest stretch, up to `most`, at which something is no wider than `width`. */
export function stretchFor(width: number, widthAt: (stretch: number) => number, most = 64): number {
  let [stretch, tooMuch] = [0, most];
  while (tooMuch - stretch > 0.001) {
    const middle = (stretch + tooMuch) / 2;
    if (widthAt(middle) > width) tooMuch = middle;
    else stretch = middle;
  }
  return stretch;
}

function placed(plan: BarPlan, first: boolean, left: number, stretch: number, width?: number): SystemBar {
  const { header, ...shown } = signs(plan, first);
  let x = left + header + plan.lead;
  const columns = plan.columns.map((column, k) => {
    const own = { ...column, x };
    x += Math.max(plan.gaps[k].least, stretch * plan.gaps[k].ideal);
    return own;
  });
  return { ...plan, ...shown, x: left, width: width ?? x - left, columns };
}

/**
 * Spreads the bars of one line from `margin` across `width`. The barlines of the line as it was `earlier` stay while
 * they are near enough, so that a passing note in one bar moves no note of the others.
 */
export function placeBars(
  plans: readonly BarPlan[],
  margin: number,
  width: number,
  earlier: readonly SystemBar[] = [],
): SystemBar[] {
  const total = (stretch: number): number => plans.reduce((sum, plan, i) => sum + widthOf(plan, i === 0, stretch), 0);
  const last = !plans[plans.length - 1].after;
  const stretch = stretchFor(width, total, last && total(MOST_STRETCH) < 0.85 * width ? MOST_STRETCH : undefined);
  const stays = (plan: BarPlan, i: number): boolean =>
    Math.abs(widthOf(plan, i === 0, stretch) / earlier[i].width - 1) < MOST_DRIFT &&
    widthOf(plan, i === 0, 0) <= earlier[i].width;
  const span = earlier.reduce((sum, bar) => sum + bar.width, 0);
  if (earlier.length === plans.length && Math.abs(span - total(stretch)) < 1 && plans.every(stays)) {
    return plans.map((plan, i) => {
      const { x, width: own, gaps, bar } = earlier[i];
      if (gaps === plan.gaps && bar === plan.bar) return earlier[i];
      return placed(
        plan,
        i === 0,
        x,
        stretchFor(own, (by) => widthOf(plan, i === 0, by)),
        own,
      );
    });
  }
  let x = margin;
  return plans.map((plan, i) => {
    const bar = placed(plan, i === 0, x, stretch);
    x += bar.width;
    return bar;
  });
}
