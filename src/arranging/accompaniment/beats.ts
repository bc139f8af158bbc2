import { tempoAt } from "../../score/expression.ts";
import { isCompound, meterName, sameMeter } from "../../score/meter.ts";
import { endOf, QUARTER, startingIn, WHOLE, type Meter, type Pattern, type Score } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";
import { entry } from "../../theory/once.ts";
import type { Change } from "./changes.ts";
import { during, type SungLine } from "./singers.ts";

// Where each pattern strikes in a bar of any meter, at the piece's tempo.

export type Figure = Exclude<Pattern, "doubling">;

export interface Step {
  readonly start: number;
  /** A group starts here, and with it the bass. */
  readonly leads: boolean;
}

/** The shortest time, in seconds, in which a parish pianist is glad to play one of each. */
const QUICKEST = { blockChord: 0.42, afterbeat: 0.24, repeatedAfterbeat: 0.3, brokenNote: 0.17 };
/** Slower than this, the notes of a broken chord no longer sound as one chord. */
const SLOWEST_BROKEN_NOTE = 0.55;
/** Where this share of the time is in chords of one beat, each beat gets its own bass and afterbeat. A waltz bears more. */
const BUSY_SHARE = { duple: 0.25, other: 0.5 };

/** A bar's units in twos and threes. An odd meter has its three where that best fits the tune's long notes. */
function groupsOf(score: Score, meter: Meter, tune: SungLine): number[] {
  const { count } = meter;
  if (isCompound(meter)) return Array<number>(count / 3).fill(3);
  if (count <= 3) return [count];
  const twos = Array<number>(count >> 1).fill(2);
  if (count % 2 === 0) return twos;
  const bars = timeline(score).filter((bar) => sameMeter(bar.meter, meter));
  const weightOf = (groups: readonly number[]): number => {
    const starts = groups.map((_, i) => (groups.slice(0, i).reduce((a, b) => a + b, 0) * WHOLE) / meter.unit);
    const accented = bars.flatMap((bar) =>
      startingIn(tune, bar).filter(({ start }) => starts.includes(start - bar.downbeat)),
    );
    return accented.reduce((sum, { length }) => sum + length, 0);
  };
  // With nothing to go by, five is 3+2 and seven is 2+2+3.
  const ways = twos.map((_, i) => twos.with(count === 5 ? i : twos.length - 1 - i, 3));
  return ways.reduce((best, way) => (weightOf(way) > weightOf(best) ? way : best));
}

interface Pace {
  readonly meter: Meter;
  /** Of the meter's unit. */
  readonly seconds: number;
  /** The chords often change on every beat. */
  readonly busy: boolean;
}

function evenly(length: number, step: number): number[] {
  return Array.from({ length: Math.ceil(length / step) }, (_, i) => i * step);
}

/** For a group of so many units: the steps of each figure that it is played as, in units from the group's start. */
const FIGURES: Readonly<Record<Figure, (units: number, pace: Pace) => number[][]>> = {
  chords: (units, { meter, seconds }) => [
    evenly(units, isCompound(meter) || meter.unit > 4 || seconds < QUICKEST.blockChord ? units : 1),
  ],
  "bass-and-chords"(units, { meter, seconds, busy }) {
    // A jig has its chord on the third eighth only.
    if (isCompound(meter)) return [seconds < QUICKEST.repeatedAfterbeat ? [0, 2] : [0, 1, 2]];
    const halved = (busy || meter.count <= 2) && seconds / 2 >= QUICKEST.afterbeat;
    return halved ? evenly(units, 1).map((unit) => [unit, unit + 0.5]) : [evenly(units, 1)];
  },
  broken(units, { meter, seconds }) {
    if (isCompound(meter) && seconds < QUICKEST.brokenNote) return [evenly(units, 1).filter((unit) => unit % 3 !== 1)];
    const step = isCompound(meter) || meter.unit > 4 || seconds / 2 < QUICKEST.brokenNote ? 1 : 0.5;
    return [evenly(units, step * seconds > SLOWEST_BROKEN_NOTE ? step / 2 : step)];
  },
};

function isBusy(score: Score, meter: Meter, changes: readonly Change[]): boolean {
  const bars = timeline(score).filter((bar) => sameMeter(bar.meter, meter));
  const short = bars.flatMap((bar) => startingIn(changes, bar)).filter(({ length }) => length * meter.unit <= WHOLE);
  const played = bars.filter((bar) => during(changes, bar).length > 0);
  const [quick, all] = [short, played].map((spans) => spans.reduce((sum, { length }) => sum + length, 0));
  return quick > (meter.count % 2 === 0 ? BUSY_SHARE.duple : BUSY_SHARE.other) * all;
}

/** The steps of a figure in each bar of a piece. One meter at one tempo has the same figure throughout. */
export function stepsFor(
  score: Score,
  figure: Figure,
  tune: SungLine,
  changes: readonly Change[],
): (bar: PlacedBar) => Step[] {
  const meters = new Map<string, { groups: number[]; busy: boolean }>();
  return (bar) => {
    const { meter } = bar;
    const { groups, busy } = entry(meters, meterName(meter), () => {
      const own = groupsOf(score, meter, tune);
      // A broken chord rises and falls over two dotted beats.
      const paired = figure === "broken" && isCompound(meter) && own.length % 2 === 0;
      return { groups: paired ? Array<number>(own.length / 2).fill(6) : own, busy: isBusy(score, meter, changes) };
    });
    const unit = WHOLE / meter.unit;
    const pace = { meter, busy, seconds: (60 * unit) / QUARTER / tempoAt(score, bar.start) };
    const steps: Step[] = [];
    // A bar may be longer than its meter.
    for (let [i, from] = [0, bar.downbeat]; from < endOf(bar); from += unit * groups[i++ % groups.length]) {
      for (const offsets of FIGURES[figure](groups[i % groups.length], pace))
        steps.push(...offsets.map((offset, k) => ({ start: from + offset * unit, leads: k === 0 })));
    }
    return steps.filter(({ start }) => start >= bar.start && start < endOf(bar));
  };
}
