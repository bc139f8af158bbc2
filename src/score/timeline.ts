import { oncePer } from "../theory/once.ts";
import { barLength, beatLength, strengthIn } from "./meter.ts";
import { endOf, indexAt, type Bar, type Score, type Span } from "./score.ts";

/** A bar with its place in time. */
export interface PlacedBar extends Bar, Span {
  readonly index: number;
  /** As printed: an introduction and an opening pickup are 0, and the halves of a split bar share a number. */
  readonly number: number;
  /** Where its downbeat is, or would be: before `start` in a pickup. */
  readonly downbeat: number;
}

const placedBars = oncePer((bars: readonly Bar[]): readonly PlacedBar[] => {
  const placed: PlacedBar[] = [];
  const lead = bars.reduce((sum, bar) => (bar.introduction ? sum - bar.length : sum), 0);
  bars.forEach((bar, index) => {
    const before: PlacedBar | undefined = placed[index - 1];
    const start = before ? endOf(before) : lead;
    const missing = barLength(bar.meter) - bar.length;
    const completes = before && start - before.downbeat === missing;
    const opensSection = !before || before.repeatTimes || before.doubleBar || before.jump || bar.repeatStart;
    const pickup = missing > 0 && (completes || (opensSection && index < bars.length - 1 && !bar.ending));
    const number = (before?.number ?? 0) + (pickup || bar.introduction ? 0 : 1);
    placed.push(Object.assign({}, bar, { index, start, number, downbeat: pickup ? start - missing : start }));
  });
  return placed;
});

export function timeline({ bars }: Pick<Score, "bars">): readonly PlacedBar[] {
  return placedBars(bars);
}

export function scoreLength(score: Pick<Score, "bars">): number {
  const bars = timeline(score);
  return endOf(bars[bars.length - 1]);
}

/** The bar that holds `time`; the last bar for any time past the end. */
export function barAt(score: Pick<Score, "bars">, time: number): PlacedBar {
  const bars = timeline(score);
  return bars[Math.max(indexAt(bars, time), 0)];
}

export function pickupLength(score: Pick<Score, "bars">): number {
  const first = barAt(score, 0);
  return first.downbeat < 0 ? first.length : 0;
}

/** Every time in the bar that is a whole number of `step`s after its downbeat. */
export function gridOf(bar: PlacedBar, step = beatLength(bar.meter)): number[] {
  const times: number[] = [];
  for (let time = bar.downbeat; time < endOf(bar); time += step) if (time >= bar.start) times.push(time);
  return times;
}

export function strengthAt(score: Score, time: number): number {
  const bar = barAt(score, time);
  return strengthIn(bar.meter, time - bar.downbeat);
}

export interface Position {
  readonly bar: number;
  /** From 1, in the meter's beats: 2.5 is halfway through the second. */
  readonly beat: number;
}

export function positionAt(score: Pick<Score, "bars">, time: number): Position {
  const bar = barAt(score, time);
  return { bar: bar.number, beat: Number((1 + (time - bar.downbeat) / beatLength(bar.meter)).toFixed(2)) };
}

/** "bar 3, beat 2". */
export function positionLabel(score: Pick<Score, "bars">, time: number): string {
  const { bar, beat } = positionAt(score, time);
  return `bar ${bar}${bar === 0 ? " (the pickup)" : ""}, beat ${beat}`;
}
