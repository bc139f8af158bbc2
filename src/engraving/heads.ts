import { notesWithAccidentals } from "../score/accidentals.ts";
import { hasFermata } from "../score/note-edits.ts";
import { beamGroups, isBarRest, isTiedFrom, writtenRhythm, type Written } from "../score/rhythm.ts";
import { overlaps, QUARTER, spanAt, type Span } from "../score/score.ts";
import type { Voice } from "../score/voice.ts";
import { staffStepOf, type Pitch } from "../theory/pitch.ts";
import type { Excerpt } from "./excerpt.ts";
import * as M from "./metrics.ts";
import type { Staff } from "./staves.ts";

/** A note head or rest, with every decision made that does not depend on where its bar falls. */
export interface Head extends Span, Pick<Written, "value" | "dots" | "tie" | "tuplet"> {
  readonly voice: Voice;
  /** From the top of the system. */
  readonly staff: number;
  readonly pitch: Pitch | null;
  /** Its line or space; for a rest, where it is drawn. */
  readonly step: number;
  readonly stemUp: boolean;
  readonly stemLength: number;
  readonly pinned: boolean;
  /** The start of the score's note that it belongs to. */
  readonly noteStart: number;
  readonly accidental: boolean;
  readonly tiedFrom: boolean;
  /** Under one slur with the next head, and with the one before. */
  readonly slur: boolean;
  readonly slurredFrom: boolean;
  readonly fermata: boolean;
  /** Heads of one voice and bar share a beam, or a tuplet bracket, when they share this number. */
  readonly beam: number | null;
  readonly bracket: number | null;
  /** A rest that the other voice's rest stands for. */
  readonly hidden: boolean;
  readonly fillsBar: boolean;
}

const SHORTEST_STEM = 25;

/** The heads of one staff in one bar. */
export function headsOn(staff: Staff, staffIndex: number, excerpt: Excerpt): Head[] {
  const { bar, voices } = excerpt;
  const accidentals = notesWithAccidentals(excerpt, staff.voices, bar);
  const rhythms = staff.voices.map((voice) => writtenRhythm(voices[voice], bar));
  const middle = staff.topStep - M.MIDDLE_LINE;
  const alone = staff.voices.length === 1;
  return staff.voices.flatMap((voice, index) => {
    const rhythm = rhythms[index];
    const beams = beamGroups(rhythm, bar);
    return rhythm.flatMap((written): Head[] => {
      const { note, start, length, tie, tuplet } = written;
      if (!note) return [];
      const previous = spanAt(voices[voice], start - 1);
      const others = alone ? [] : rhythms[1 - index].filter((other) => other.note && overlaps(other, written));
      const [other] = others;
      const twin =
        !note.pitch && others.length === 1 && !other.note?.pitch && other.start === start && other.length === length;
      const fillsBar = isBarRest(written, bar) && length >= 2 * QUARTER;
      const beam = beams.findIndex((group) => group.includes(written));
      const step = note.pitch
        ? staffStepOf(note.pitch)
        : restStep(middle, index === 0, twin ? [] : others, fillsBar || written.value === 1);
      const stemUp = alone ? liesLow(beams[beam] ?? [written], middle) : index === 0;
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
          stemLength: Math.max(M.STEM_LENGTH - (flagged ? 0 : 2.5 * Math.max(outwards - 1, 0)), SHORTEST_STEM),
          pinned: note.pinned,
          noteStart: note.start,
          accidental: start === note.start && accidentals.has(note),
          tiedFrom: isTiedFrom(voices[voice], written),
          slur: !!note.pitch && !!note.slur,
          slurredFrom: !!note.pitch && !!previous?.pitch && !!previous.slur,
          fermata: (alone || voice === "soprano" || voice === "bass") && hasFermata(excerpt, written),
          beam: beam < 0 ? null : beam,
          bracket: tuplet && rhythm.findIndex((other) => other.tuplet === tuplet),
          hidden: twin && index === 1,
          fillsBar,
        },
      ];
    });
  });
}

/** On a staff of its own, a note or a beamed group takes its stems up when its furthest note is below the middle line. */
function liesLow(group: readonly Written[], middle: number): boolean {
  const steps = group.map(({ note }) => (note?.pitch ? staffStepOf(note.pitch) : middle - 1));
  return Math.min(...steps) + Math.max(...steps) < 2 * middle;
}

/** A rest sits in the middle of the staff when it has the staff to itself, and otherwise clears the other voice. */
function restStep(middle: number, upper: boolean, others: readonly Written[], hangs: boolean): number {
  if (others.length === 0) return middle + (hangs ? 2 : 0);
  const side = upper ? 1 : -1;
  const clear = others.map(({ note }) => (note?.pitch ? side * (staffStepOf(note.pitch) - middle) + 5 : 4));
  return middle + side * 2 * Math.ceil(Math.max(2, ...clear) / 2);
}
