import { byStart, endOf, overlaps, spanAt } from "../../score/score.ts";
import { midiOf } from "../../theory/pitch.ts";
import type { Notices } from "../notices.ts";
import type { FileBar, FileNote } from "./read-part.ts";

/** One note at a time, with times from the start of the piece. */
export type Line = readonly FileNote[];

function height({ pitch }: FileNote): number {
  return pitch ? midiOf(pitch) : 0;
}

export function meanHeight(line: Line): number {
  const sung = line.filter((note) => note.pitch);
  return sung.reduce((sum, note) => sum + height(note), 0) / sung.length;
}

function soundingTime(line: Line): number {
  return line.reduce((sum, note) => sum + (note.pitch ? note.length : 0), 0);
}

function grouped<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The staff that each note's voice belongs to. A voice may cross staves, unless the file reuses its number on both. */
function homeStaves(part: readonly FileBar[]): (note: FileNote) => number {
  const reused = part.some(({ notes }) =>
    [...grouped(notes, (note) => `${note.voice} ${note.start}`).values()].some((chord) =>
      chord.some((note) => note.staff !== chord[0].staff),
    ),
  );
  const voices = grouped(
    part.flatMap((bar) => bar.notes),
    (note) => note.voice,
  );
  const homes = new Map(
    [...voices].map(([voice, notes]) => [voice, notes.map((note) => note.staff).sort()[notes.length >> 1]]),
  );
  return (note) => (reused ? note.staff : (homes.get(note.voice) ?? note.staff));
}

/** Each staff of a part as one line, or two where it has a second voice or chords. Staves with only rests are left out. */
export function linesByStaff(part: readonly FileBar[], starts: readonly number[], notices: Notices): Line[][] {
  const homeOf = homeStaves(part);
  const staves = [...new Set(part.flatMap((bar) => bar.notes.map(homeOf)))].sort((a, b) => a - b);
  return staves
    .map((staff) => {
      const upper: FileNote[] = [];
      const lower: FileNote[] = [];
      const shared: FileNote[] = [];
      part.forEach(({ notes, label }, i) => {
        const placed = notes
          .filter((note) => homeOf(note) === staff)
          .map((note) => ({ ...note, start: note.start + starts[i] }));
        const split = splitBar(placed);
        if (split.spare) notices.add("Notes beyond two at a time on a staff were left out", label);
        upper.push(...split.upper);
        lower.push(...split.lower);
        shared.push(...split.upper.filter((note) => !split.lower.some((other) => overlaps(note, other))));
      });
      // On a staff for two voices, a lone note is sung by both.
      const duet = 2 * soundingTime(lower) >= soundingTime(upper);
      const lines = [upper, duet ? [...lower, ...shared].sort(byStart) : lower].filter(
        (line) => soundingTime(line) > 0,
      );
      return duet ? lines.sort((a, b) => meanHeight(b) - meanHeight(a)) : lines;
    })
    .filter((lines) => lines.length > 0);
}

function splitBar(notes: readonly FileNote[]): { upper: FileNote[]; lower: FileNote[]; spare: boolean } {
  const voices = [...grouped(notes, (note) => note.voice)].sort(([a], [b]) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const chords = voices.map(([, voice]) =>
    [...grouped(voice.toSorted(byStart), (note) => note.start).values()].map((chord) =>
      chord.toSorted((a, b) => height(b) - height(a)),
    ),
  );
  const [first = [], ...others] = chords;
  // Words and fermatas hang on whichever head of a chord was written first.
  const tops = first.map((chord) => ({
    ...chord[0],
    lyrics: chord.find((note) => note.lyrics.length > 0)?.lyrics ?? [],
    fermata: chord.some((note) => note.fermata),
  }));
  const upper = withoutOverlaps(tops);
  const bottoms = [...others.flat(), ...first.filter((chord) => chord.length > 1)].map(
    (chord) => chord[chord.length - 1],
  );
  const lower = withoutOverlaps([...bottoms.filter((note) => note.pitch), ...bottoms.filter((note) => !note.pitch)]);
  const count = (some: Line): number => some.filter((note) => note.pitch).length;
  return { upper, lower, spare: count(upper) + count(lower) < count(notes) };
}

/** Keeps the notes that do not collide with one listed earlier. */
function withoutOverlaps(notes: readonly FileNote[]): FileNote[] {
  const kept: FileNote[] = [];
  for (const note of notes) {
    const last = kept.at(-1);
    if (!last || endOf(last) <= note.start) kept.push(note);
    else if (!spanAt(kept, note.start) && !kept.some((other) => overlaps(note, other))) {
      kept.push(note);
      kept.sort(byStart);
    }
  }
  return kept;
}
