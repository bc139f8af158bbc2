import { InputError, quote } from "../theory/input-error.ts";
import { WHOLE, type Meter } from "./score.ts";

export const COMMON_TIME: Meter = { count: 4, unit: 4 };

/** How much weight the meter gives a moment. */
export const Strength = { Subdivision: 0, Offbeat: 1, Beat: 2, StrongBeat: 3, Downbeat: 4 } as const;

export function barLength({ count, unit }: Meter): number {
  return (count * WHOLE) / unit;
}

/** 6/8, 9/8 and 6/4 are felt in dotted beats, and so is 3/8. */
export function isCompound({ count, unit }: Meter): boolean {
  return count % 3 === 0 && (count > 3 || unit >= 8);
}

export function beatLength(meter: Meter): number {
  return (isCompound(meter) ? 3 * WHOLE : WHOLE) / meter.unit;
}

/** The strength of the moment `offset` ticks after a downbeat. */
export function strengthIn(meter: Meter, offset: number): number {
  const bar = barLength(meter);
  const beat = beatLength(meter);
  if (offset % bar === 0) return Strength.Downbeat;
  if (offset % beat === 0) return (2 * offset) % bar === 0 && bar > 2 * beat ? Strength.StrongBeat : Strength.Beat;
  return offset % (beat / (isCompound(meter) ? 3 : 2)) === 0 ? Strength.Offbeat : Strength.Subdivision;
}

export function sameMeter(a: Meter, b: Meter): boolean {
  return a.count === b.count && a.unit === b.unit;
}

export function meterName({ count, unit }: Meter): string {
  return `${count}/${unit}`;
}

export function parseMeter(text: string): Meter {
  const [count, unit] = /^\d+\/\d+$/.test(text.trim()) ? text.split("/").map(Number) : [0, 0];
  if (count < 1 || count > 64 || ![1, 2, 4, 8, 16, 32].includes(unit)) {
    throw new InputError(`${quote(text)} is not a meter. Write it as 3/4 or 6/8: 1 to 64 over 1, 2, 4, 8, 16 or 32.`);
  }
  return { count, unit };
}
