import { notesWithAccidentals, STAVES } from "../score/accidentals.ts";
import { keyAnnouncedAt } from "../score/local-key.ts";
import { barLength } from "../score/meter.ts";
import { hasFermata } from "../score/note-edits.ts";
import { beamGroups, writtenRhythm, type Written } from "../score/rhythm.ts";
import { endOf, overlaps, QUARTER, sortedTimes, spanAt, startingIn } from "../score/score.ts";
import type { ChordMark, Score, Span, Syllable, Voice } from "../score/score.ts";
import { gridOf, timeline, type PlacedBar } from "../score/timeline.ts";
import { keyPrefix } from "../theory/key.ts";
import { numeralParts, parseNumeral, type NumeralParts } from "../theory/numeral.ts";
import { staffStepOf, type Pitch } from "../theory/pitch.ts";
import * as M from "./metrics.ts";

/** A note head or rest, with every decision made that does not depend on where its bar falls. */
export interface Head extends Span, Pick<Written, "value" | "dots" | "tie" | "tuplet"> {
  readonly voice: Voice;
  readonly pitch: Pitch | null;
  /** Its line or space; for a rest, where it is drawn. */
  readonly step: number;
  readonly pinned: boolean;
  /** The start of the score's note that it belongs to. */
  readonly noteStart: number;
  readonly accidental: boolean;
  readonly tiedFrom: boolean;
  readonly fermata: boolean;
  /** Heads of one voice and bar share a beam, or a tuplet bracket, when they share this number. */
  readonly beam: number | null;
  readonly bracket: number | null;
  /** A rest that the other voice's rest stands for. */
  readonly hidden: boolean;
  readonly fillsBar: boolean;
  readonly lyrics: readonly Syllable[];
}

export interface ChordLabel extends NumeralParts, Pick<ChordMark, "pinned" | "numeral"> {
  readonly width: number;
}

/** Everything that starts at one time. Every beat and every end of a note has a column, as a place to click. */
export interface Column extends Span {
  readonly heads: readonly Head[];
  readonly chord: ChordLabel | null;
  /** "G:", where a key begins. */
  readonly key: { readonly text: string; readonly pinned: boolean } | null;
  /** Room needed on each side of the head's left edge: by the notes, by the numeral, and by each verse. */
  readonly left: readonly number[];
  readonly right: readonly number[];
}

export interface BarPlan {
  readonly bar: PlacedBar;
  readonly before: PlacedBar | undefined;
  readonly after: PlacedBar | undefined;
  readonly columns: readonly Column[];
}

export function planBar(score: Score, bar: PlacedBar, measure: M.Measure): BarPlan {
  const heads = STAVES.flatMap((voices, staff) => staffHeads(score, bar, voices, staff));
  const chords = startingIn(score.chords, bar);
  const keyPins = score.keys.map((pin) => pin.start).filter((time) => time >= bar.start && time < endOf(bar));
  const ends = heads.map(endOf).filter((time) => time < endOf(bar));
  const times = sortedTimes([
    bar.start,
    ...gridOf(bar),
    ...ends,
    ...keyPins,
    ...[...heads, ...chords].map(({ start }) => start),
  ]);
  const [before, after] = [-1, 1].map((side): PlacedBar | undefined => timeline(score)[bar.index + side]);
  const columns = times.map((start, i): Column => {
    const own = heads.filter((head) => head.start === start);
    const mark = chords.find((chord) => chord.start === start);
    const chord = mark ? chordLabel(mark, measure) : null;
    const announced = keyAnnouncedAt(score, start);
    const key = announced && { text: keyPrefix(announced), pinned: keyPins.includes(start) };
    const [notesLeft, notesRight] = roomForNotes(own);
    const words = wordsOf(own);
    const verses = Array.from({ length: Math.max(0, ...words.map(({ verse }) => verse)) }, (_, index) => {
      const syllable = words.find(({ verse }) => verse === index + 1);
      const half = syllable ? measure(syllable.text, M.LYRIC_SIZE) / 2 : 0;
      return syllable ? [half - M.HEAD_WIDTH / 2, half + M.HEAD_WIDTH / 2 + (syllable.hyphen ? 10 : 6)] : [0, 0];
    });
    const numeralLeft = (chord ? 4 : 0) + (key && start > 0 ? measure(key.text, M.NUMERAL_SIZE) + 14 : 0);
    return {
      start,
      length: (times[i + 1] ?? endOf(bar)) - start,
      heads: own,
      chord,
      key,
      left: [notesLeft, numeralLeft, ...verses.map(([left]) => left)],
      right: [notesRight, chord ? chord.width + 5 : 0, ...verses.map(([, right]) => right)],
    };
  });
  return { bar, before, after, columns };
}

/** All voices sing the words of the highest that has any. */
export function wordsOf(heads: readonly Head[]): readonly Syllable[] {
  return heads.find((head) => head.lyrics.length > 0)?.lyrics ?? [];
}

function chordLabel({ numeral, pinned }: ChordMark, measure: M.Measure): ChordLabel {
  const parts = numeralParts(parseNumeral(numeral));
  const figures = parts.figures ? measure("6", M.FIGURE_SIZE) + 2 : 0;
  return { ...parts, numeral, pinned, width: measure(parts.head + parts.applied, M.NUMERAL_SIZE) + figures };
}

function roomForNotes(heads: readonly Head[]): [number, number] {
  const sides = [0, 1].map((staff) => {
    const notes = heads.filter((head) => head.pitch && M.staffOf(head.voice) === staff);
    const signs = notes.filter((head) => head.accidental).length;
    const apart = notes.length === 2 ? notes[0].step - notes[1].step : Infinity;
    const sharedHead =
      apart === 0 && notes[0].value === notes[1].value && notes[0].value > 1 && notes[0].dots === notes[1].dots;
    const extras = notes.map((head) =>
      Math.max(7 * head.dots, head.value >= 8 && head.beam === null ? 8 : 0, head.tie ? 10 : 0),
    );
    const right = M.HEAD_WIDTH + (apart < 2 && !sharedHead ? M.HEAD_WIDTH + 2 : 0) + Math.max(0, ...extras) + 7;
    return [M.ACCIDENTAL_WIDTH * (apart < 6 ? signs : Math.min(signs, 1)), right];
  });
  return [Math.max(sides[0][0], sides[1][0]), heads.length > 0 ? Math.max(sides[0][1], sides[1][1]) : 0];
}

function staffHeads(score: Score, bar: PlacedBar, voices: readonly Voice[], staff: number): Head[] {
  const accidentals = notesWithAccidentals(score, voices, bar);
  const rhythms = voices.map((voice) => writtenRhythm(score.voices[voice], bar));
  return voices.flatMap((voice, index) => {
    const rhythm = rhythms[index];
    const beams = beamGroups(rhythm, bar);
    return rhythm.flatMap((written): Head[] => {
      const { note, start, length, tie, tuplet } = written;
      if (!note) return [];
      const first = start === note.start;
      const others = rhythms[1 - index].filter((other) => other.note && overlaps(other, written));
      const twin =
        !note.pitch &&
        others.length === 1 &&
        !others[0].note?.pitch &&
        others[0].start === start &&
        others[0].length === length;
      const fillsBar = !note.pitch && length === barLength(bar.meter) && length === bar.length && length >= 2 * QUARTER;
      const beam = beams.findIndex((group) => group.includes(written));
      const outer = voice === "soprano" || voice === "bass";
      return [
        {
          start,
          length,
          value: fillsBar ? 1 : written.value,
          dots: fillsBar ? 0 : written.dots,
          tie,
          tuplet,
          voice,
          pitch: note.pitch,
          step: note.pitch
            ? staffStepOf(note.pitch)
            : restStep(staff, index === 0, twin ? [] : others, fillsBar || written.value === 1),
          pinned: note.pinned,
          noteStart: note.start,
          accidental: first && accidentals.has(note),
          tiedFrom: !!note.pitch && (!first || !!spanAt(score.voices[voice], start - 1)?.tie),
          fermata: outer && hasFermata(score, written),
          beam: beam < 0 ? null : beam,
          bracket: tuplet && rhythm.findIndex((other) => other.tuplet === tuplet),
          hidden: twin && index === 1,
          fillsBar,
          lyrics: (first && note.lyrics) || [],
        },
      ];
    });
  });
}

/** A rest sits in the middle of the staff when it has the staff to itself, and otherwise clears the other voice. */
function restStep(staff: number, upper: boolean, others: readonly Written[], hangs: boolean): number {
  const middle = M.TOP_STEP[staff] - M.MIDDLE_LINE;
  if (others.length === 0) return middle + (hangs ? 2 : 0);
  const side = upper ? 1 : -1;
  const clear = others.map(({ note }) => (note?.pitch ? side * (staffStepOf(note.pitch) - middle) + 5 : 4));
  return middle + side * 2 * Math.ceil(Math.max(2, ...clear) / 2);
}
