import { InputError } from "../theory/input-error.ts";
import { midiOf, parsePitch, pitchLabel } from "../theory/pitch.ts";

/** Lowest and highest MIDI number. */
export type Range = readonly [number, number];

/** Lowest and highest note, as in `["F2", "D4"]`. */
export type NamedRange = readonly [string, string];

export const WIDEST_RANGE = 36;

export function parseRange([low, high]: NamedRange): Range {
  const range = [midiOf(parsePitch(low)), midiOf(parsePitch(high))] as const;
  if (range[0] > range[1]) throw new InputError(`the lowest note, ${low}, is above the highest, ${high}.`);
  if (range[1] - range[0] > WIDEST_RANGE) throw new InputError(`${low} to ${high} is past the limit of three octaves.`);
  return range;
}

export function middleOf([low, high]: Range): number {
  return (low + high) / 2;
}

/** "F♯2 to D4". */
export function rangeLabel(range: NamedRange): string {
  return range.map((name) => pitchLabel(parsePitch(name))).join(" to ");
}
