import type { Score } from "../score/score.ts";
import { withWordsFor } from "../score/underlay.ts";
import { planBar, type BarPlan } from "./bar-plan.ts";
import { excerptsOf, sameData, type Excerpt } from "./excerpt.ts";
import * as M from "./metrics.ts";
import { movedPlan } from "./moved-bar.ts";
import { marginsOf, type Margin } from "./part-names.ts";
import { lineStarts, placeBars } from "./spacing.ts";
import { stack, type System } from "./stack.ts";
import { pageStaves, type Staff } from "./staves.ts";
import { USUAL_VIEW, type View } from "./view.ts";

export type { System };

interface Layout {
  readonly width: number;
  readonly view: View;
  readonly staves: readonly Staff[];
  readonly bars: Score["bars"];
  readonly excerpts: readonly Excerpt[];
  readonly plans: readonly BarPlan[];
  readonly systems: readonly System[];
}

/** Work that can be left between any two steps, and taken up again. */
export type Steps<Result> = Generator<void, Result>;

/** Bars before an edit keep their place from the start, and those after it their place from the end. */
function keptPlan(known: Layout, excerpts: readonly Excerpt[], i: number): BarPlan | null {
  if (sameData(known.excerpts[i], excerpts[i])) return known.plans[i];
  const was = i + known.excerpts.length - excerpts.length;
  return was >= 0 ? movedPlan(known.plans[was], known.excerpts[was], excerpts[i]) : null;
}

function* build(
  score: Score,
  width: number,
  measure: M.Measure,
  view: View,
  steady: boolean,
  last?: Layout,
): Steps<Layout> {
  const worded = withWordsFor(score, view.open);
  const staves = pageStaves(worded, view.open);
  const known = sameData(last?.view, view) && sameData(last?.staves, staves) ? last : undefined;
  const excerpts = excerptsOf(score, worded, staves);
  const plans: BarPlan[] = [];
  for (const [i, excerpt] of excerpts.entries()) {
    yield;
    plans.push((known && keptPlan(known, excerpts, i)) ?? planBar(excerpt, staves, view, measure));
  }

  // Another piece has no reason to break its lines where the last one did.
  const akin =
    known?.width === width && (sameData(known.bars, score.bars) || plans.some((plan, i) => plan === known.plans[i]));
  const lines = new Map(akin ? known.systems.map((line) => [line.bars[0].bar.index, line]) : []);
  const [opening, later] = marginsOf(staves, width, measure);
  const roomBeside = (margin: Margin): number => width - margin.width - 2;
  const ends = new Map([...lines].map(([start, { bars }]) => [start, start + bars.length]));
  const starts = lineStarts(plans, roomBeside(later), opening.width - later.width, ends);
  const lettering = { ...M.SCREEN_SIZES, measure };
  const systems: System[] = [];
  for (const [i, start] of starts.entries()) {
    const own = plans.slice(start, starts[i + 1]);
    const line = lines.get(start);
    const unchanged = line?.bars.length === own.length && own.every((plan, k) => plan === known?.plans[start + k]);
    const margin = i === 0 ? opening : later;
    const frame = { staves, margin, width, lettering };
    systems.push(
      unchanged ? line : stack(placeBars(own, margin.width, roomBeside(margin), line?.bars), frame, view, steady),
    );
    yield;
  }
  return { width, view, staves, bars: score.bars, excerpts, plans, systems };
}

export function allAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The staves of a score and the plans of its bars, for those who break its lines themselves. */
export function planBars(score: Score, measure: M.Measure, view: View): Pick<Layout, "staves" | "plans"> {
  const worded = withWordsFor(score, view.open);
  const staves = pageStaves(worded, view.open);
  return {
    staves,
    plans: excerptsOf(score, worded, staves).map((excerpt) => planBar(excerpt, staves, view, measure)),
  };
}

/** Wraps a score into systems. One that cannot fit, because a single bar is too long, is wider than `width`. */
export function layOut(score: Score, width: number, measure: M.Measure, view: Partial<View> = {}): System[] {
  return [...allAtOnce(build(score, width, measure, { ...USUAL_VIEW, ...view }, false)).systems];
}

/**
 * `layOut` for a score that is being edited. Lines break where they did while they still fit, staves keep their
 * distance, and a system that an edit has not touched is the same object as before, so it need not be drawn again.
 */
export function steadyLayout(
  measure: M.Measure,
): (score: Score, width: number, view: View) => Steps<readonly System[]> {
  let last: Layout | undefined;
  return function* (score, width, view) {
    last = yield* build(score, width, measure, view, true, last);
    return last.systems;
  };
}
