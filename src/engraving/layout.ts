import type { Score } from "../score/score.ts";
import { planBar, type BarPlan } from "./bar-plan.ts";
import { excerptsOf, sameData, type Excerpt } from "./excerpt.ts";
import * as M from "./metrics.ts";
import { lineStarts, placeBars } from "./spacing.ts";
import { stack, type System } from "./stack.ts";
import { USUAL_VIEW, type View } from "./view.ts";

export type { System };

interface Layout {
  readonly width: number;
  readonly view: View;
  readonly bars: Score["bars"];
  readonly excerpts: readonly Excerpt[];
  readonly plans: readonly BarPlan[];
  readonly systems: readonly System[];
}

function build(score: Score, width: number, measure: M.Measure, view: View, steady: boolean, last?: Layout): Layout {
  const known = sameData(last?.view, view) ? last : undefined;
  const excerpts = excerptsOf(score, view.open);
  const plans = excerpts.map((excerpt, i) =>
    known && sameData(known.excerpts[i], excerpt) ? known.plans[i] : planBar(excerpt, view, measure),
  );

  // Another piece has no reason to break its lines where the last one did.
  const akin =
    known?.width === width && (sameData(known.bars, score.bars) || plans.some((plan, i) => plan === known.plans[i]));
  const lines = new Map(akin ? known.systems.map((line) => [line.bars[0].bar.index, line]) : []);
  const margin = view.open ? M.OPEN_MARGIN : M.LEFT_MARGIN;
  const room = width - margin - 2;
  const starts = lineStarts(plans, room, new Map([...lines].map(([start, { bars }]) => [start, start + bars.length])));
  const systems = starts.map((start, i) => {
    const own = plans.slice(start, starts[i + 1]);
    const line = lines.get(start);
    const unchanged = line?.bars.length === own.length && own.every((plan, k) => plan === known?.plans[start + k]);
    return unchanged ? line : stack(placeBars(own, margin, room), width, view, steady);
  });
  return { width, view, bars: score.bars, excerpts, plans, systems };
}

/** Wraps a score into systems. One that cannot fit, because a single bar is too long, is wider than `width`. */
export function layOut(score: Score, width: number, measure: M.Measure, view: Partial<View> = {}): System[] {
  return [...build(score, width, measure, { ...USUAL_VIEW, ...view }, false).systems];
}

/**
 * `layOut` for a score that is being edited. Lines break where they did while they still fit, staves keep their
 * distance, and a system that an edit has not touched is the same object as before, so it need not be drawn again.
 */
export function steadyLayout(measure: M.Measure): (score: Score, width: number, view: View) => readonly System[] {
  let last: Layout | undefined;
  return (score, width, view) => (last = build(score, width, measure, view, true, last)).systems;
}
