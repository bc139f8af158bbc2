import { beatLength, isCompound } from "../../score/meter.ts";
import { indexAt, QUARTER, sortedTimes, type Score, type Span } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { cheapest, grouped, sum } from "../../theory/lists.ts";
import type { Played } from "./events.ts";

export interface Quantized extends Span {
  readonly midi: number;
  /** It began further from its written time than a sequencer would put it. */
  readonly moved: boolean;
}

/** Parts of a quarter note, the plainest first. */
const USUAL_GRIDS = [1, 2, 4, 3, 8, 6, 16, 12];
const ALL_GRIDS = [...USUAL_GRIDS, 5, 7, 9, 32, 24, 10, 14];
/** 128th notes, in each kind of tuplet. */
const FINEST_GRIDS = [3, 5, 7, 9].map((parts) => 32 * parts);
/** Programs start or end a note a tick or two off its time. */
const SLACK = QUARTER / 190;

function rounded(time: number, step: number): number {
  return step * Math.round(time / step);
}

/** The plainest written time within a sequencer's reach of this one, if there is any. */
function exactTime(time: number, grids: readonly number[], slack = SLACK): number | undefined {
  return grids.map((parts) => rounded(time, QUARTER / parts)).find((near) => Math.abs(near - time) <= slack);
}

/** Whether the notes are just as Partsong wrote them, or come from another program, or from a player. */
export type Timing = "exact" | "sequenced" | "played";

/** A file keeps Partsong's mark when it is edited elsewhere, so the times must bear the mark out. */
export function timingOf(notes: readonly Played[], ours: boolean): Timing {
  const isExact = (time: number): boolean => exactTime(time, FINEST_GRIDS, 0.01) !== undefined;
  if (ours && notes.every(({ start, end }) => isExact(start) && isExact(end))) return "exact";
  const starts = sortedTimes(notes.map(({ start }) => start));
  const onGrid = starts.filter((start) => exactTime(start, USUAL_GRIDS) !== undefined);
  return onGrid.length >= 0.8 * starts.length ? "sequenced" : "played";
}

/** How a beat may be divided, and how unlikely each way is, in log-odds. */
const SIMPLE = new Map([
  [1, 0],
  [2, 1],
  [4, 3.5],
  [3, 4.5],
  [6, 8],
  [8, 9],
]);
const COMPOUND = new Map([
  [1, 0],
  [3, 1],
  [6, 4],
  [2, 5],
  [12, 10],
]);
/** A division is likelier when a note falls on each of its parts. */
const FULL_RUN = 2;
/** How far a player's notes usually fall from their times. */
const SPREAD = QUARTER / 20;

/** Finds, for each beat, the division that best explains the notes played in it. */
function playedStarts(starts: readonly number[], score: Pick<Score, "bars">): Map<number, number> {
  const beatOf = (time: number): number => {
    const { downbeat, meter } = barAt(score, time + 2 * SPREAD);
    const beat = isCompound(meter) ? beatLength(meter) : QUARTER;
    return downbeat + beat * Math.floor((time + 2 * SPREAD - downbeat) / beat);
  };
  const written = new Map<number, number>();
  for (const [beat, times] of grouped(starts, beatOf)) {
    const { meter } = barAt(score, beat);
    const [length, odds] = isCompound(meter) ? [beatLength(meter), COMPOUND] : [QUARTER, SIMPLE];
    const place = (time: number, parts: number): number => beat + rounded(time - beat, length / parts);
    const fills = (parts: number): boolean =>
      parts > 2 && new Set(times.map((time) => place(time, parts))).size === parts;
    const [parts] = cheapest(
      [...odds],
      ([some, cost]) =>
        cost - (fills(some) ? FULL_RUN : 0) + sum(times, (time) => ((time - place(time, some)) / SPREAD) ** 2 / 2),
    );
    for (const time of times) written.set(time, Math.max(Math.round(place(time, parts)), 0));
  }
  return written;
}

/** The onset after a note's start that lies nearest to `end`. */
function nearestOnset(onsets: readonly Span[], start: number, end: number): number | undefined {
  const before = Math.max(indexAt(onsets, end), indexAt(onsets, start) + 1);
  const near = onsets.slice(before, before + 2).map((onset) => onset.start);
  return cheapest(near, (onset) => Math.abs(onset - end));
}

/** Puts one track's notes at written times, with written lengths. */
export function quantize(notes: readonly Played[], score: Pick<Score, "bars">, sequenced: boolean): Quantized[] {
  const times = notes.map(({ start }) => start);
  const starts = sequenced
    ? new Map(times.map((time) => [time, exactTime(time, ALL_GRIDS) ?? rounded(time, QUARTER / 8)]))
    : playedStarts(times, score);
  const onsets = sortedTimes(starts.values()).map((start) => ({ start, length: 0 }));
  const startOf = (note: Played): number => starts.get(note.start) ?? 0;

  // Players and programs release early, each by a habitual share of the written length.
  const shares = notes.flatMap((note) => {
    const next = nearestOnset(onsets, startOf(note), note.end);
    return next === undefined ? [] : (note.end - note.start) / (next - startOf(note));
  });
  const habit = Math.min(Math.max(shares.sort((a, b) => a - b)[shares.length >> 1] ?? 1, 0.45), 1.2);
  const legato = sequenced && shares.filter((share) => Math.abs(share - 1) < 0.02).length >= 0.2 * shares.length;

  return notes.map((note) => {
    const start = startOf(note);
    const meant = (note.end - note.start) / (legato ? 1 : habit);
    const exact = legato ? exactTime(note.end, ALL_GRIDS.slice(0, 6)) : undefined;
    const next = nearestOnset(onsets, start, start + meant) ?? Infinity;
    const meets = Math.abs(next - start - meant) <= Math.min(0.35 * (next - start), (sequenced ? 0.2 : 0.7) * QUARTER);
    const steps = [1, 2, 4, 8, 16].slice(0, sequenced ? 5 : 3).map((parts) => QUARTER / parts);
    const ends = steps.map((step) => Math.max(rounded(start + meant, step), step * (Math.floor(start / step) + 1)));
    const plainest = ends.find((end) => Math.abs(end - start - meant) <= (sequenced ? 0.06 : 0.25) * (end - start));
    const end = exact !== undefined && exact > start ? exact : meets ? next : (plainest ?? ends[ends.length - 1]);
    return { start, length: end - start, midi: note.midi, moved: Math.abs(start - note.start) > QUARTER / 16 };
  });
}

/** The notes of a file that Partsong wrote, whose times are exact. */
export function asWritten(notes: readonly Played[]): Quantized[] {
  return notes.map(({ start, end, midi }) => ({
    start: Math.round(start),
    length: Math.round(end) - Math.round(start),
    midi,
    moved: false,
  }));
}
