import { notesWithAccidentals } from "../score/accidentals.ts";
import { isBarRest, isTiedFrom, type Written } from "../score/rhythm.ts";
import { endOf, overlaps, QUARTER, spanAt } from "../score/score.ts";
import { entry } from "../theory/once.ts";
import { staffStepOf } from "../theory/pitch.ts";
import { placeCluster, REST_CLEARANCE } from "./clusters.ts";
import type { Excerpt } from "./excerpt.ts";
import type { Head, LooseHead } from "./head.ts";
import * as M from "./metrics.ts";
import type { Staff } from "./staves.ts";
import { linesOf, stemOf, type Line } from "./stems.ts";

/** The heads of one staff in one bar. */
export function headsOn(staff: Staff, staffIndex: number, excerpt: Excerpt): Head[] {
  const heads = looseHeadsOn(staff, staffIndex, excerpt);
  markFermatas(heads, staff, excerpt);
  const clusters = new Map<number, LooseHead[]>();
  for (const head of heads) if (!head.hidden) entry(clusters, head.start, (): LooseHead[] => []).push(head);
  for (const cluster of clusters.values()) placeCluster(cluster, staff);
  return heads;
}

function looseHeadsOn(staff: Staff, staffIndex: number, excerpt: Excerpt): LooseHead[] {
  const { bar, voices } = excerpt;
  const accidentals = notesWithAccidentals(excerpt, staff.voices, bar);
  const lines = linesOf(
    staff.voices.map((voice) => voices[voice]),
    bar,
  );
  const middle = staff.topStep - M.MIDDLE_LINE;
  return staff.voices.flatMap((voice, index) => {
    const { rhythm, beams } = lines[index];
    return rhythm.flatMap((written): LooseHead[] => {
      const { note, start, length, tie, tuplet } = written;
      if (!note) return [];
      const previous = spanAt(voices[voice], start - 1);
      const fillsBar = isBarRest(written, bar) && length >= 2 * QUARTER;
      const beam = beams.findIndex((group) => group.includes(written));
      const step = note.pitch
        ? staffStepOf(note.pitch)
        : restStep(written, lines, index, middle, fillsBar || written.value === 1);
      const { up: stemUp, sharedWith } = stemOf(written, lines, index, staff);
      const flagged = written.value >= 8 && (beam < 0 || beams[beam].some(({ value }) => value > 8));
      const outwards = (stemUp ? 1 : -1) * (step - middle);
      return [
        {
          start,
          length,
          value: fillsBar ? 1 : written.value,
          dots: fillsBar ? 0 : written.dots,
          tie,
          tuplet,
          voice,
          staff: staffIndex,
          pitch: note.pitch,
          step,
          stemUp,
          // A stem that is forced away from the staff is shortened, as in a hymnal.
          stemLength: Math.max(M.STEM_LENGTH - (flagged ? 0 : 2.5 * Math.max(outwards - 1, 0)), M.SHORTEST_STEM),
          stemOf: note.pitch && sharedWith !== null ? staff.voices[sharedWith] : voice,
          pinned: note.pinned,
          noteStart: note.start,
          accidental: start === note.start && accidentals.has(note),
          tiedFrom: isTiedFrom(voices[voice], written),
          slur: !!note.pitch && !!note.slur,
          slurredFrom: !!note.pitch && !!previous?.pitch && !!previous.slur,
          fermata: false,
          beam: beam < 0 || sharedWith !== null ? null : beam,
          bracket: tuplet && sharedWith === null ? rhythm.findIndex((other) => other.tuplet === tuplet) : null,
          hidden:
            !note.pitch && lines.slice(0, index).some((line) => line.rhythm.some((it) => isTwinRest(it, written))),
          fillsBar,
          shift: 0,
          flipped: false,
          accidentalShift: 0,
          dotShift: 0,
          dotStep: step,
        },
      ];
    });
  });
}

/** Off the staff, only a line of its own tells a half rest, which sits on it, from a whole rest, which hangs. */
export function needsLedgerLine({ pitch, value, step }: Head, { topStep }: Staff): boolean {
  return !pitch && value <= 2 && (step > topStep || step < topStep - 2 * M.MIDDLE_LINE);
}

/** A staff has one sign for each fermata: on the outermost voice that has a head there. */
function markFermatas(heads: readonly LooseHead[], staff: Staff, { fermatas }: Excerpt): void {
  for (const time of fermatas) {
    const held = heads.filter((head) => !head.hidden && head.start <= time && time < endOf(head));
    const outermost = held.at(staff.fermatasBelow ? -1 : 0);
    if (outermost) outermost.fermata = true;
  }
}

/** Voices that rest together share one sign. */
function isTwinRest(other: Written, rest: Written): boolean {
  return other.note?.pitch === null && other.start === rest.start && other.length === rest.length;
}

/** A rest sits in the middle of the staff when it has the staff to itself, and otherwise clears the other voices. */
function restStep(rest: Written, lines: readonly Line[], index: number, middle: number, hangs: boolean): number {
  const [above, below] = [lines.slice(0, index), lines.slice(index + 1)].map((some) =>
    some.flatMap(({ rhythm }) => rhythm.filter((it) => it.note && overlaps(it, rest) && !isTwinRest(it, rest))),
  );
  if (above.length + below.length === 0) return middle + (hangs ? 2 : 0);
  // In steps from the middle line, on the side that is away from the others.
  const clear = (others: readonly Written[], side: number): number[] =>
    others.map(({ note }) => (note?.pitch ? side * (staffStepOf(note.pitch) - middle) + REST_CLEARANCE : 4));
  if (above.length > 0 && below.length > 0) {
    return middle + 2 * Math.round((Math.max(...clear(below, 1)) - Math.max(...clear(above, -1))) / 4);
  }
  const side = above.length === 0 ? 1 : -1;
  return middle + side * 2 * Math.ceil(Math.max(2, ...clear([...above, ...below], side)) / 2);
}
