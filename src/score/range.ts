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

/** The semitones that none, one, two or three voices need under a melody and over it, and that a descant needs. */
const ROOM = { below: [0, 4, 7, 10], above: [0, 3, 7, 10], descant: 4 };
/** Under a melody lower than E3, the other voices can only growl. */
const LOWEST_OVER_OTHERS = 52;

/** The part of its range in which a melody leaves room for the voices around it. `ranges` run from the top down. */
export function roomyRange(ranges: readonly Range[], melody: number, descant?: Range): Range {
  const below = ranges.length - 1 - melody;
  const [low, high] = ranges[melody];
  const floor = Math.max(low, ranges[ranges.length - 1][0] + ROOM.below[below], below > 0 ? LOWEST_OVER_OTHERS : 0);
  const ceiling = Math.min(high, ranges[0][1] - ROOM.above[melody], (descant?.[1] ?? Infinity) - ROOM.descant);
  return floor < ceiling ? [floor, ceiling] : [low, high];
}
