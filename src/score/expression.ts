import { indexAt, type Dynamic, type Score } from "./score.ts";
import { withSigns } from "./signs.ts";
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

/** Changes the tempo from the bar at a time on, or with null takes the change off. The first bar's is the piece's own. */
export function withTempoFrom(score: Score, time: number, tempo: number | null): Score {
  const bar = barAt(score, time);
  const plain = bar.tempo ? withSigns(score, [bar], { tempo: undefined }) : score;
  if (tempo === null || tempo === tempoAt(plain, time)) return plain;
  return bar.index === 0 ? { ...plain, tempo } : withSigns(score, [bar], { tempo });
}

/** The piece as if it opened at another tempo, with its changes of tempo in proportion. */
export function openingAt(score: Score, tempo: number): Score {
  const bars = score.bars.map((bar) => (bar.tempo ? { ...bar, tempo: (bar.tempo * tempo) / score.tempo } : bar));
  return { ...score, tempo, bars };
}
