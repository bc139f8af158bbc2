import { beatLength } from "../score/meter.ts";
import { beamGroups, writtenRhythm, type Written } from "../score/rhythm.ts";
import { overlaps, spanAt, type Note } from "../score/score.ts";
import type { PlacedBar } from "../score/timeline.ts";
import { staffStepOf } from "../theory/pitch.ts";
import * as M from "./metrics.ts";
import type { Staff } from "./staves.ts";

/** One voice in one bar. */
export interface Line {
  readonly rhythm: readonly Written[];
  readonly beams: readonly (readonly Written[])[];
}

export interface Stem {
  readonly up: boolean;
  /** The line, counted from the top of the staff, from whose stem the head hangs, if it has none of its own. */
  readonly sharedWith: number | null;
}

function stepOf({ note }: Written): number | null {
  return note?.pitch ? staffStepOf(note.pitch) : null;
}

function beamOf({ beams }: Line, written: Written): readonly Written[] {
  return beams.find((group) => group.includes(written)) ?? [written];
}

/** On a staff of its own, a note or a beamed group takes its stems up when its furthest note is below the middle line. */
function liesLow(group: readonly Written[], middle: number): boolean {
  const steps = group.map((written) => stepOf(written) ?? middle - 1);
  return Math.min(...steps) + Math.max(...steps) < 2 * middle;
}

/** Whether the heads of `line` can hang from the stems of `host`, which lies above (1) or below (-1) and is not crossed. */
function movesWith(heads: readonly Written[], line: Line, host: Line, side: number): boolean {
  return heads.every((head) => {
    const twin = spanAt(host.rhythm, head.start);
    if (twin?.start !== head.start || twin.length !== head.length || twin.value !== head.value) return false;
    const [own, other] = [stepOf(head), stepOf(twin)];
    if (own === null || other === null) return own === other;
    const [beam, hostBeam] = [beamOf(line, head), beamOf(host, twin)];
    return side * (other - own) >= 0 && beam.length === hostBeam.length && beam[0].start === hostBeam[0].start;
  });
}

/** The voices of a staff in one bar. An inner one that goes its own way is beamed by the beat, to cross fewer stems. */
export function linesOf(voices: readonly (readonly Note[])[], bar: PlacedBar): Line[] {
  const lines = voices.map((notes): Line => {
    const rhythm = writtenRhythm(notes, bar);
    return { rhythm, beams: beamGroups(rhythm, bar) };
  });
  const [top, bottom] = [lines[0], lines[lines.length - 1]];
  const beatOf = ({ start }: Written): number => Math.floor((start - bar.downbeat) / beatLength(bar.meter));
  const byBeat = (group: readonly Written[]): Written[][] =>
    [...new Set(group.map(beatOf))].map((beat) => group.filter((written) => beatOf(written) === beat));
  return lines.map((line) => {
    if (line === top || line === bottom) return line;
    const follows = (group: readonly Written[]): boolean =>
      movesWith(group, line, bottom, -1) || movesWith(group, line, top, 1);
    return { ...line, beams: line.beams.flatMap((group) => (follows(group) ? [group] : byBeat(group))) };
  });
}

/** How near some heads come to the notes of a line above (1) or below (-1), in steps. */
function roomTowards(heads: readonly Written[], line: Line, side: number): number {
  const gaps = heads.flatMap((head) =>
    line.rhythm.flatMap((other) => {
      const [own, its] = [stepOf(head), stepOf(other)];
      return own !== null && its !== null && overlaps(head, other) ? side * (its - own) : [];
    }),
  );
  return Math.min(...gaps);
}

/**
 * The stem of a head in one of a staff's `lines`. The outer voices point outwards. A voice between them shares the
 * stems of the lower where it can, or else of the upper, or else points to the side that has more room.
 */
export function stemOf(written: Written, lines: readonly Line[], index: number, staff: Staff): Stem {
  const line = lines[index];
  if (lines.length === 1)
    return { up: liesLow(beamOf(line, written), staff.topStep - M.MIDDLE_LINE), sharedWith: null };
  if (index === 0 || index === lines.length - 1) return { up: index === 0, sharedWith: null };
  const group = written.tuplet ? line.rhythm.filter(({ tuplet }) => tuplet === written.tuplet) : beamOf(line, written);
  const last = lines.length - 1;
  if (movesWith(group, line, lines[last], -1)) return { up: false, sharedWith: last };
  if (movesWith(group, line, lines[0], 1)) return { up: true, sharedWith: 0 };
  return { up: roomTowards(group, lines[0], 1) > roomTowards(group, lines[last], -1), sharedWith: null };
}
