import { endOf, QUARTER, sortedTimes, type Dynamic, type Span } from "../score/score.ts";
import { gridOf } from "../score/timeline.ts";
import type { Word } from "../score/underlay.ts";
import type { Excerpt } from "./excerpt.ts";
import { DYNAMIC_GLYPHS, signsOf, type Sign } from "./form-signs.ts";
import type { Head } from "./head.ts";
import { headsOn } from "./heads.ts";
import { labelsAt, type Labels } from "./labels.ts";
import * as M from "./metrics.ts";
import type { Staff } from "./staves.ts";
import { extentOf, strikesOn, type PlannedStrike } from "./strikes.ts";
import type { View } from "./view.ts";
import { wordRoom, type AlignedWord } from "./word-place.ts";

/** Everything that starts at one time. Every beat and every end of a note has a column, as a place to click. */
export interface Column extends Span, Labels {
  readonly heads: readonly Head[];
  /** The piano's. */
  readonly strikes: readonly PlannedStrike[];
  /** Under each staff. */
  readonly words: readonly (readonly AlignedWord[])[];
  readonly dynamic: Dynamic | null;
  /** A breath is taken at its end. */
  readonly breath: boolean;
  /** Room needed on each side of the head's left edge: by the notes, by each row of labels, and by each verse. */
  readonly left: readonly number[];
  readonly right: readonly number[];
}

export interface BarPlan extends Pick<Excerpt, "bar" | "before" | "after"> {
  readonly columns: readonly Column[];
  readonly signs: readonly Sign[];
  readonly hasFermata: boolean;
  /** Set where a line ends within a bar: on the part that has no barline, and on the part that opens the next line. */
  readonly runsOn?: boolean;
  readonly resumed?: boolean;
  /** The room before the first column. */
  readonly lead: number;
  /** The room after each column: what it must have, and its share of what is spare. */
  readonly gaps: readonly { readonly least: number; readonly ideal: number }[];
}

type Room = readonly [left: number, right: number];

/** The width of a quarter note before the line is stretched. */
const QUARTER_WIDTH = 36;
const BAR_PADDING = 13;
const NOTE_GAP = 7;
const SHORTEST_TIE = 10;
const BREATH_ROOM = 11;
/** After a chord symbol or a dynamic. */
const MARK_GAP = 11;
const NO_ROOM: Room = [0, 0];

export function planBar(excerpt: Excerpt, staves: readonly Staff[], view: View, measure: M.Measure): BarPlan {
  const { bar, before, after, chords, keys, figures, dynamics, breaths } = excerpt;
  const heads = staves.flatMap((staff, i) => headsOn(staff, i, excerpt));
  const strikes = staves.flatMap((staff, i) =>
    staff.hand === undefined ? [] : strikesOn(staff, i, excerpt.hands[staff.hand], excerpt),
  );
  const times = sortedTimes([
    bar.start,
    ...gridOf(bar),
    ...[...heads.map(endOf), ...breaths].filter((time) => time < endOf(bar)),
    ...[...heads, ...strikes, ...chords, ...keys, ...figures, ...dynamics].map(({ start }) => start),
  ]);
  const columns = times.map((start, i): Column => {
    const own = heads.filter((head) => head.start === start);
    const struck = strikes.filter((strike) => strike.start === start);
    const labels = labelsAt(start, excerpt, view, measure);
    const words = excerpt.words.map((line) => line.find((underlay) => underlay.start === start)?.words ?? []);
    const end = times[i + 1] ?? endOf(bar);
    const breath = breaths.includes(end);
    const [beforeNotes, afterNotes] = widest([roomForNotes(own), ...struck.map(roomForStrike)]);
    const lanes = [
      [beforeNotes, breath ? Math.max(afterNotes, M.HEAD_WIDTH) + BREATH_ROOM : afterNotes],
      ...roomForLabels(labels, start),
      ...roomForWords(words.flat(), measure),
    ];
    return {
      start,
      length: end - start,
      dynamic: dynamics.find((dynamic) => dynamic.start === start)?.mark ?? null,
      breath,
      heads: own,
      strikes: struck,
      words,
      ...labels,
      left: lanes.map(([left]) => left),
      right: lanes.map(([, right]) => right),
    };
  });
  const gaps = columns.map((column, i) => {
    const next: Column | undefined = columns[i + 1];
    const needs = column.right.map((right, lane) => right + (next?.left[lane] ?? 0));
    const closing = next ? 0 : closingRoom(excerpt);
    return {
      least: Math.max(...needs, ...(next?.left ?? [])) + closing,
      ideal: QUARTER_WIDTH * (column.length / QUARTER) ** 0.6,
    };
  });
  makeRoomOver(
    gaps,
    columns.map(({ symbol }) => symbol?.width ?? 0),
  );
  makeRoomOver(
    gaps,
    columns.map(({ dynamic }) => (dynamic ? DYNAMIC_GLYPHS[dynamic].width : 0)),
  );
  // The opening words may reach back under the clef.
  const lead = Math.max(BAR_PADDING, ...columns[0].left.map((left, lane) => left + (before || lane === 0 ? 7 : -30)));
  const signs = signsOf(bar, excerpt.jump, measure, !before);
  return {
    bar,
    before,
    after,
    columns,
    signs,
    hasFermata: excerpt.fermatas.length > 0,
    lead,
    gaps,
  };
}

/** What the notes of a bar's first column need before them. */
export function openingRoom({ left }: Column): number {
  return Math.max(BAR_PADDING, left[0] + NOTE_GAP);
}

/** What a bar's closing barline needs. */
export function closingRoom({ bar, after }: Pick<Excerpt, "bar" | "after">): number {
  return bar.repeatTimes ? 14 : after && !bar.doubleBar && !bar.fine && !bar.jump ? 2 : 7;
}

/** A mark above the staff may overhang later notes, up to the next such mark or the barline. They share what it lacks. */
function makeRoomOver(gaps: readonly { least: number }[], widths: readonly number[]): void {
  const starts = widths.flatMap((width, i) => (width > 0 ? i : []));
  starts.forEach((start, k) => {
    const under = gaps.slice(start, starts[k + 1]);
    const lacking = widths[start] + MARK_GAP - under.reduce((sum, { least }) => sum + least, 0);
    if (lacking > 0) for (const gap of under) gap.least += lacking / under.length;
  });
}

function widest(rooms: readonly Room[]): Room {
  return [Math.max(0, ...rooms.map(([left]) => left)), Math.max(0, ...rooms.map(([, right]) => right))];
}

function centred(width: number, after: number): Room {
  return [(width - M.HEAD_WIDTH) / 2, (width + M.HEAD_WIDTH) / 2 + after];
}

function roomForLabels({ chord, key, figures }: Labels, start: number): Room[] {
  const beforeNumeral = (chord ? 4 : 0) + (key && start > 0 ? key.width + (chord?.pivot ? 18 : 14) : 0);
  return [
    [beforeNumeral, chord ? Math.max(chord.width, chord.pivot?.width ?? 0) + 7 : 0],
    figures ? centred(figures.width + 8, 2) : NO_ROOM,
  ];
}

function roomForWords(words: readonly Word[], measure: M.Measure): Room[] {
  const own = (word: Word): Room => {
    const [left, right] = wordRoom(word, measure, M.LYRIC_SIZE);
    return [left, right + (word.hyphen ? 11 : 6)];
  };
  const roomFor = (word: Word): Room =>
    word.label ? [widest(words.map(own))[0] + measure(word.label, M.LYRIC_SIZE) + 6, own(word)[1]] : own(word);
  return Array.from({ length: Math.max(0, ...words.map(({ verse }) => verse)) }, (_, i) =>
    widest(words.filter(({ verse, text }) => text && verse === i + 1).map(roomFor)),
  );
}

function roomForStrike(strike: PlannedStrike): Room {
  const [left, right] = extentOf(strike, SHORTEST_TIE);
  return [left, right + NOTE_GAP];
}

function roomForNotes(heads: readonly Head[]): Room {
  return widest(
    heads.map((head): Room => {
      const flagged = head.pitch && head.value >= 8 && head.beam === null;
      const extra = Math.max(flagged ? M.FLAG_WIDTH : 0, head.tie ? SHORTEST_TIE : 0);
      const dots = head.dots > 0 ? head.dotShift + head.dots * M.DOT_WIDTH : 0;
      return [
        -Math.min(head.shift, head.accidentalShift),
        Math.max(head.shift + M.HEAD_WIDTH + extra, dots) + NOTE_GAP,
      ];
    }),
  );
}
