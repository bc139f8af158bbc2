import { beatLength, isCompound } from "../score/meter.ts";
import { SHORTEST } from "../score/rhythm.ts";
import type { Meter } from "../score/score.ts";

/**
 * Where each of several chords starts, when they share some time and nothing says how. They take whole beats, or else
 * parts of beats, and the first get what is left over: two in a bar of three have two beats and one. Undefined if there
 * is no room for so many.
 */
export function sharesOf(count: number, room: number, meter: Meter): number[] | undefined {
  const beat = beatLength(meter);
  const part = beat / (isCompound(meter) ? 3 : 2);
  const step = count === 1 ? room : [beat, part, part / 2].find((unit) => unit >= SHORTEST && room >= unit * count);
  if (!step) return undefined;
  const steps = Math.floor(room / step);
  return Array.from({ length: count }, (_, i) => step * (i * Math.floor(steps / count) + Math.min(i, steps % count)));
}
