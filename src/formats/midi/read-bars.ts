import { checkSize } from "../../score/limits.ts";
import { barLength, COMMON_TIME } from "../../score/meter.ts";
import { SHORTEST } from "../../score/rhythm.ts";
import { byStart, type Bar, type Meter } from "../../score/score.ts";
import { at } from "../../theory/input-error.ts";
import { C_MAJOR } from "../../theory/key.ts";
import { meterOf } from "../reading/notation.ts";
import type { Notice } from "../reading/notices.ts";
import { eventsOf, type Timed } from "./events.ts";

export interface MeterChange {
  readonly start: number;
  readonly meter: Meter;
}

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
