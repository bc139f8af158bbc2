import { checkSize } from "../../score/limits.ts";
import { barLength, beatLength, COMMON_TIME, sameMeter } from "../../score/meter.ts";
import { byStart, QUARTER, type Bar, type Meter, type Span } from "../../score/score.ts";
import { at } from "../../theory/input-error.ts";
import { C_MAJOR } from "../../theory/key.ts";
import { cheapest, sum } from "../lists.ts";
import { meterOf } from "../reading/notation.ts";
import type { Notice } from "../reading/notices.ts";
import { eventsOf, type Timed } from "./events.ts";

export interface MeterChange {
  readonly start: number;
  readonly meter: Meter;
}

const SHORTEST = QUARTER / 32;

export function meterChanges(events: readonly Timed[], notice: Notice): MeterChange[] {
  const stated = eventsOf(events, "timeSignature").sort(byStart);
  const byTime = new Map([[0, COMMON_TIME]]);
  for (const { start, numerator, denominator } of stated) {
    const meter = at("A time signature", () => meterOf([{ count: numerator, unit: denominator }], notice));
    byTime.set(SHORTEST * Math.round(start / SHORTEST), meter);
  }
  if (stated.length === 0) notice("The file has no time signature, and was barred in 4/4");
  return [...byTime].map(([start, meter]) => ({ start, meter }));
}

/** Bars up to `end`, with no key yet. MIDI has no pickups, so programs give a first short bar a meter of its own. */
export function barsUpTo(end: number, changes: readonly MeterChange[], pickup = 0): Bar[] {
  checkSize(0, end);
  const bars: Bar[] = [];
  changes.forEach(({ start, meter }, i) => {
    const next: MeterChange | undefined = changes[i + 1];
    const stop = Math.min(next?.start ?? end, end);
    const isPickup = i === 0 && next && next.start <= barLength(meter) && next.start < barLength(next.meter);
    for (let time = start; time < stop; time += bars[bars.length - 1].length) {
      const length = Math.min(time === 0 && pickup > 0 ? pickup : barLength(meter), stop - time);
      checkSize(bars.push({ length, meter: isPickup ? next.meter : meter, signature: 0, key: C_MAJOR }));
    }
  });
  return bars;
}

/** The barlines move only if the long notes fit them this much better. */
const CLEARLY = 1.2;

/** Some programs start a tune with a pickup at the first barline. Finds the pickup that puts long notes on downbeats. */
export function hiddenPickup(notes: readonly Span[], changes: readonly MeterChange[]): number {
  const [{ meter }] = changes;
  if (
    changes.length > 1 &&
    changes.some((change) => !sameMeter(change.meter, meter) || change.start % barLength(meter))
  )
    return 0;
  const [bar, beat] = [barLength(meter), beatLength(meter)];
  const end = notes.reduce((last, note) => Math.max(last, note.start + note.length), 0);
  if (end < 4 * bar || notes.every(({ start }) => start > 0)) return 0;
  // Half a bar of 4/4 is too weak a difference to tell by.
  const period = bar === 4 * beat ? bar / 2 : bar;
  const step = meter.unit >= 8 ? (4 * QUARTER) / meter.unit : QUARTER / 2;
  const weightOn = (offset: number, every: number): number =>
    sum(notes, ({ start, length }) => ((start - offset) % every === 0 ? Math.min(length, bar) : 0));
  const fit = (offset: number): number => weightOn(offset, period) + weightOn(offset, beat);
  const offsets = Array.from({ length: Math.ceil(bar / step) }, (_, i) => i * step);
  const best = cheapest(offsets, (offset) => -fit(offset) - 0.01 * weightOn(offset, bar));
  return fit(best) > CLEARLY * fit(0) ? best : 0;
}
