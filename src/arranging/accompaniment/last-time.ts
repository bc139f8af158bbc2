import { playedBars, routesOf } from "../../score/repeats.ts";
import type { Score } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";

/**
 * The bars that lead to the close, in order. Without a jump they are the written ones but for the earlier endings,
 * whose numbers and brackets lead sheets often get wrong.
 */
export function barsToTheClose(score: Score): readonly PlacedBar[] {
  if (routesOf(score).length > 0) return playedBars(score);
  const bars = timeline(score);
  const kept: PlacedBar[] = [];
  let bracket: number | undefined;
  for (const bar of bars) {
    if (bar.repeatStart) bracket = undefined;
    if (bar.ending && `${bar.ending}` !== `${bars[bar.index - 1]?.ending}`) bracket = kept.length;
    kept.push(bar);
    if (!bar.repeatTimes) continue;
    if (bars[bar.index + 1]?.ending) kept.length = bracket ?? kept.length;
    bracket = undefined;
  }
  return kept;
}
