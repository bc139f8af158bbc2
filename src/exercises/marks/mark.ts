import type { Finding } from "../../advice/findings.ts";
import type { Weights } from "../../score/exercise.ts";
import { indexAt, spanAt, type ChordMark, type Exercise, type Score, type Span } from "../../score/score.ts";
import { InputError } from "../../theory/input-error.ts";
import { oncePer } from "../../theory/once.ts";
import { linesOf } from "../givens.ts";
import { allPinned, exerciseIn, onSheet, openVoices, ownExercise, placesOf } from "../sheet.ts";
import { isOuter, judge, ticksOf, type Setter } from "./faults.ts";
import { flagsOn, type Flag } from "./flags.ts";
import { numeralFault } from "./numerals.ts";
import { penaltyOf, weightsOf, type Penalty } from "./scheme.ts";

export interface Deduction extends Omit<Finding, "severity"> {
  readonly points: number;
}

export interface Marks {
  readonly points: number;
  readonly outOf: number;
  /** In the order of singing. They add up to what is lost. */
  readonly deductions: readonly Deduction[];
  /** Further faults, at places whose points were lost already. */
  readonly remarks: readonly Deduction[];
  readonly flags: readonly Flag[];
}

/** Sums of shares such as 0.1 are not exact. */
function rounded(points: number): number {
  return Number(points.toFixed(4));
}

function total(points: readonly number[]): number {
  return rounded(points.reduce((sum, own) => sum + own, 0));
}

function deduction({ rule, bar, beat, message, title, time, since, voices }: Finding, points: number): Deduction {
  return { points: rounded(points), rule, bar, beat, message, title, time, since, voices };
}

/** The points for each chord, and for the connection that leads into it. What is wholly given earns none. */
function stakesOf(
  sheet: Score,
  places: readonly Span[],
  weights: Weights,
): { chords: number[]; connections: number[] } {
  const open = places.map(({ start }) => openVoices(sheet, start).length > 0);
  return {
    chords: open.map((own) => (own ? weights.chord : 0)),
    connections: open.map((own, i) => (i > 0 && (own || open[i - 1]) ? weights.connection : 0)),
  };
}

/** The gravest come first, so that they are the ones that take the points. */
const GRAVITY: readonly Penalty[] = ["wrong chord", "broken line", "slip", "voicing"];

function charged(sheet: Score, places: readonly Span[], faults: readonly Finding[], weights: Weights): Deduction[] {
  const { chords, connections } = stakesOf(sheet, places, weights);
  function take(from: number[], index: number, most = Infinity): number {
    const points = Math.min(from[index] ?? 0, most);
    if (points > 0) from[index] -= points;
    return points;
  }
  function charge({ since, time }: Finding, penalty: Penalty): number {
    const [first, last] = [since, time].map((end) => Math.max(indexAt(places, ticksOf(end)), 0));
    if (penalty === "wrong chord") return take(chords, last) + take(connections, last) + take(connections, last + 1);
    if (penalty === "voicing") return take(chords, last, weights.voicing * weights.chord);
    // A move within one chord belongs to the way out of it, and so does a fault at the very start.
    const within = (first === last && since !== time) || last === 0;
    const connection = Math.min(within ? last + 1 : last, places.length - 1);
    return take(connections, connection, penalty === "slip" ? weights.slip * weights.connection : Infinity);
  }
  return faults
    .map((fault) => ({
      fault,
      penalty: penaltyOf(
        fault,
        fault.voices.some((voice) => isOuter(sheet, voice)),
      ),
    }))
    .sort((a, b) => GRAVITY.indexOf(a.penalty) - GRAVITY.indexOf(b.penalty))
    .map(({ fault, penalty }) => deduction(fault, charge(fault, penalty)));
}

const placesIn = oncePer((sheet: Score) => placesOf(sheet));
const faultsHandedOut = oncePer((sheet: Score) => judge(sheet, allPinned(sheet), placesIn(sheet)).faults);

/** Where there are notes to correct, only the points that their faults cost are at stake. */
function partWritingPoints(sheet: Score, weights: Weights): number {
  const places = placesIn(sheet);
  const { chords, connections } = stakesOf(sheet, places, weights);
  const correcting = Object.values(sheet.voices).some((notes) => notes.some(({ pinned }) => !pinned));
  const lost = correcting
    ? total(charged(sheet, places, faultsHandedOut(sheet), weights).map(({ points }) => points))
    : 0;
  return lost || total([...chords, ...connections]);
}

/** No more can be lost than is at stake. */
function capped(deductions: readonly Deduction[], most: number): Deduction[] {
  return deductions.map((own) => {
    const points = Math.min(own.points, most);
    most = rounded(most - points);
    return { ...own, points };
  });
}

/** The student's own numerals. One that is missing where it is asked for is listed as undefined. */
function numeralsOf(answer: Score, { sheet, asksNumerals }: Exercise): (readonly [number, ChordMark | undefined])[] {
  return placesIn(sheet)
    .filter(({ start }) => !spanAt(sheet.chords, start))
    .flatMap(({ start }) => {
      const own = spanAt(answer.chords, start);
      const written = own?.numeral && !own.symbol ? own : undefined;
      return asksNumerals || (written?.pinned && written.start === start) ? [[start, written] as const] : [];
    });
}

/** Marks an answer, with no flags. */
export function marksFor(
  answer: Score,
  exercise: Exercise,
  own: Partial<Weights> = {},
  setter?: Setter,
): Omit<Marks, "flags"> {
  const { sheet } = exercise;
  const weights = weightsOf({ ...exercise.weights, ...own });
  const places = placesIn(sheet);
  if (places.length === 0) throw new InputError("There is nothing to mark: it has no notes.");
  const work = onSheet(sheet, linesOf(answer, sheet));
  const { faults, chords } = judge(sheet, work, places, setter);
  const atStake = partWritingPoints(sheet, weights);
  const numerals = numeralsOf(answer, exercise);
  const all = [
    ...capped(charged(sheet, places, faults, weights), atStake),
    ...numerals.flatMap(([time, written]) => {
      const wrong = numeralFault(work, chords, time, written);
      return wrong ? deduction(wrong.fault, wrong.share * weights.numeral) : [];
    }),
  ].sort((a, b) => a.time - b.time);
  const outOf = total([atStake, numerals.length * weights.numeral]);
  return {
    points: total([outOf, ...all.map(({ points }) => -points)]) || 0,
    outOf,
    deductions: all.filter(({ points }) => points > 0),
    remarks: all.filter(({ points }) => points === 0),
  };
}

/** Refuses a piece that cannot serve as the exercise for a class. */
export function checkExercise(score: Score): void {
  const { sheet, asksNumerals } = exerciseIn(score);
  const places = placesIn(sheet);
  if (
    !places.some(({ start }) => openVoices(sheet, start).length > 0 || (asksNumerals && !spanAt(sheet.chords, start)))
  )
    throw new InputError("It leaves the student nothing to write: every note is given.");
}

/**
 * Marks an answer against the teacher's exercise: nothing that the answer says of its own exercise is trusted. Without
 * one it is marked against its own numerals or figures, or else as free part-writing.
 */
export function mark(answer: Score, exercise?: Score, weights: Partial<Weights> = {}): Marks {
  if (!exercise) return { ...marksFor(answer, ownExercise(answer), weights, "student"), flags: [] };
  checkExercise(exercise);
  const set = exerciseIn(exercise);
  return { ...marksFor(answer, set, weights), flags: flagsOn(answer, set.sheet) };
}

/** An answer as it was marked, with the student's numerals beside the givens. */
export function markedScore(answer: Score, exercise?: Score): Score {
  const set = exercise ? exerciseIn(exercise) : ownExercise(answer);
  const { sheet } = set;
  const numerals = numeralsOf(answer, set).flatMap(([start, written]) =>
    written?.start === start ? { ...written, length: (spanAt(placesIn(sheet), start) as Span).length } : [],
  );
  const chords = [...sheet.chords, ...numerals].sort((a, b) => a.start - b.start);
  return { ...onSheet(sheet, linesOf(answer, sheet)), chords };
}
