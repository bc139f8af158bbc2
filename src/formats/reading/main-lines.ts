import { VOICE_IDS, type Voice } from "../../score/voice.ts";
import { grouped } from "../../theory/lists.ts";
import type { FileLine } from "./file-music.ts";
import { meanHeight, soundingTime } from "./lines.ts";

// Which of a file's lines are sung, and which of those matter most.

/** Below this mean MIDI number (A3), a line with no name is taken for a man's voice. */
const LOW_LINE = 57;

export function isLow({ notes }: FileLine): boolean {
  return meanHeight(notes) < LOW_LINE;
}

/** How long a line sounds, as a share of the fullest. */
export function fullness({ notes }: FileLine, all: readonly FileLine[]): number {
  return soundingTime(notes) / Math.max(...all.map((line) => soundingTime(line.notes)));
}

export function isFull(line: FileLine, all: readonly FileLine[]): boolean {
  return fullness(line, all) >= 0.5;
}

/** A keyboard beside singers is an accompaniment, not voices. */
export function sungLines(lines: readonly FileLine[]): FileLine[] {
  const singers = lines.filter((line) => !line.keyboard);
  return lines[0]?.keyboard ? lines.filter((line) => line.part === lines[0].part || singers.length === 0) : singers;
}

/** Of more lines than voices: the top line of each staff, the outer lines of two staves, or the highest and the lowest. */
export function mainLines(all: readonly FileLine[], count: number): readonly FileLine[] {
  const full = all.filter((line) => isFull(line, all));
  const byFullness = all.toSorted((a, b) => soundingTime(b.notes) - soundingTime(a.notes)).slice(0, count);
  const lines = full.length >= count ? full : all.filter((line) => byFullness.includes(line));
  const allStaves = [...grouped(all, (line) => line.staff).values()];
  if (allStaves.length === count && count > 2) return allStaves.map(([top]) => top);
  const staves = [...grouped(lines, (line) => line.staff).values()];
  if (2 * staves.length === count && staves.every((staff) => staff.length > 1)) {
    return staves.flatMap((staff) => [staff[0], staff[staff.length - 1]]);
  }
  const tops = staves.length > count ? staves.map(([top]) => top) : lines;
  return count === 1 ? [tops[0]] : [...tops.slice(0, count - 1), tops[tops.length - 1]];
}

export function isMans(voice: Voice): boolean {
  return VOICE_IDS.indexOf(voice) >= VOICE_IDS.indexOf("tenor");
}
