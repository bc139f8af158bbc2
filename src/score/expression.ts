import { indexAt, type Dynamic, type Score } from "./score.ts";
import { barAt } from "./timeline.ts";

/** The tempo that is written for a time. A jump back returns to the tempo of the bar that it leads to. */
export function tempoAt(score: Pick<Score, "bars" | "tempo">, time: number): number {
  const { index } = barAt(score, time);
  return score.bars.findLast((bar, i) => i <= index && bar.tempo)?.tempo ?? score.tempo;
}

/** The dynamic in force at a time, if one has been written by then. */
export function dynamicAt({ dynamics = [] }: Pick<Score, "dynamics">, time: number): Dynamic | undefined {
  return dynamics[indexAt(dynamics, time)]?.mark;
}
