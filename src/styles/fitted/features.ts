import { givenNote, type GivenNote, type Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import { QUARTER } from "../../score/score.ts";
import { inSignature, signatureOf } from "../../theory/key.ts";
import { midiOf, toneOf } from "../../theory/pitch.ts";
import { MELODY } from "../style.ts";
import { MOVES, type ChordClass } from "./chord-classes.ts";

// The names under which weights are stored. Changing any of them means fitting again.

export type FittedName = "hymn" | "chorale";

/** What the network is told about a moment. */
export interface Cue {
  readonly inputs: readonly string[];
  /** The given voice that it listens to, or -1. */
  readonly voice: number;
  /** That voice's note, and its note at the cadence, in fifths above the tonic. */
  readonly note: number | null;
  readonly goal: number | null;
}

export const clamp = (value: number, most: number): number => Math.max(-most, Math.min(most, Math.round(value)));

export function barsOf(moments: readonly Moment[]): Moment[][] {
  const bars: Moment[][] = [];
  for (const moment of moments) {
    if (bars.length === 0 || moment.strength === Strength.Downbeat) bars.push([]);
    bars[bars.length - 1].push(moment);
  }
  return bars;
}

/** The tonic, subdominant and dominant, in fifths above the tonic, with either third. */
const PRIMARY_TRIADS = [0, -1, 1].map((root) => [root, root + 1, root + 4, root - 3]);

/** The share of some moments' time in which the melody is in each primary triad. */
export function timeInTriads(moments: readonly Moment[]): number[] {
  const times = PRIMARY_TRIADS.map(() => 0);
  let total = 0;
  for (const moment of moments) {
    const note = givenNote(moment, MELODY);
    if (!note) continue;
    total += moment.length;
    const degree = toneOf(note.pitch) - moment.key.tonic;
    PRIMARY_TRIADS.forEach((triad, k) => (times[k] += triad.includes(degree) ? moment.length : 0));
  }
  return times.map((time) => time / Math.max(total, 1));
}

function spellsPrimaryTriad(bar: readonly Moment[]): boolean {
  return Math.max(...timeInTriads(bar)) > 0.8;
}

/** What kind of tune it is. A gospel song and a Lutheran hymn are set differently, and their melodies give them away. */
export function characterOf(moments: readonly Moment[], style: FittedName): string[] {
  const notes = moments.flatMap((moment) => (moment.onset ? (givenNote(moment, MELODY) ?? []) : []));
  if (notes.length < 2) return [];
  const moves = notes.slice(1).map((note, i) => Math.abs(midiOf(note.pitch) - midiOf(notes[i].pitch)));
  const share = <Item>(items: readonly Item[], test: (item: Item) => boolean, step: number): number =>
    Math.min(Math.floor(items.filter(test).length / items.length / step), 2);
  const { key, beat } = moments[moments.length - 1];
  const inTriad = (note: GivenNote): boolean => [0, 1, 4, -3].includes(toneOf(note.pitch) - key.tonic);
  const quick = (note: GivenNote): boolean => note.length < beat;
  const altered = (note: GivenNote): boolean =>
    toneOf(note.pitch) !== inSignature(toneOf(note.pitch), signatureOf(key));
  const bars = barsOf(moments);
  const fullBar = bars[Math.min(1, bars.length - 1)].reduce((sum, { length }) => sum + length, 0);
  return [
    `${style} quick ${share(notes, quick, 0.2)}`,
    `${style} altered ${notes.some(altered)}`,
    `${style} meter ${Math.round(fullBar / beat)} ${beat / QUARTER}`,
    `${style} signature ${clamp(signatureOf(key) / 2, 1)}`,
    `${style} notes ${Math.min(Math.floor(notes.length / 35), 3)}`,
    `${style} bars on one chord ${share(bars, spellsPrimaryTriad, 0.2)}`,
    `${style} leaps ${share(moves, (move) => move > 2, 0.15)}`,
    `${style} repeats ${share(moves, (move) => move === 0, 0.12)}`,
    `${style} dots ${share(notes, (note) => note.length === 1.5 * beat || note.length === 0.75 * beat, 0.04)}`,
    `${style} on the tonic chord ${share(notes, inTriad, 0.3)}`,
    `ends on ${key.mode} ${toneOf(notes[notes.length - 1].pitch) - key.tonic}`,
  ];
}

/** The sides of a chord that the network scores; its score is their sum. They let rare chords learn from common ones. */
export function aspectsOf(
  { family, root, bass, shape, triad, form }: ChordClass,
  { note, goal }: Cue,
  consonant: boolean,
): string[] {
  if (!consonant) return ["under a non-chord tone", `${family} ${triad}`, form];
  return [
    `${family} ${triad}`,
    form,
    `${family} ${root} ${form}`,
    `${family} bass ${bass}`,
    ...(note === null ? [] : [`note ${note - root} of ${form}`]),
    ...(goal === null ? [] : [`goal ${goal - root} of ${shape.split(",")[0]}`]),
  ];
}

/** The network also scores each kind of move into a moment, so that the tune can ask for a chord to stay or a bass to fall. */
export const MOVE_ASPECTS = MOVES.map(({ sameRoot, bass }) => [
  `bass moves ${bass}`,
  ...(sameRoot ? ["root stays", `root stays, bass moves ${bass}`] : []),
]);
