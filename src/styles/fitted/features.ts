import { givenNote, type GivenNote, type Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import { QUARTER } from "../../score/score.ts";
import { hasMinorThird, inSignature, signatureOf } from "../../theory/key.ts";
import { midiOf, toneOf } from "../../theory/pitch.ts";
import { BASS, LOWER_INNER, MELODY, UPPER_INNER } from "../style.ts";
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

const clamp = (value: number, most: number): number => Math.max(-most, Math.min(most, Math.round(value)));

/** Up to `count` notes of a voice after (1) or before (-1) the one at moment `i`, stopping at a gap. */
function notesBeside(moments: readonly Moment[], i: number, voice: number, side: number, count: number): GivenNote[] {
  const notes: GivenNote[] = [];
  let last = givenNote(moments[i], voice);
  for (let k = i + side; notes.length < count && moments[k]; k += side) {
    const note = givenNote(moments[k], voice);
    if (!note) break;
    if (note.start !== last?.start) notes.push((last = note));
  }
  return notes;
}

/** The moments on the next few beats, or on those before. */
function beatsBeside(moments: readonly Moment[], i: number, side: number, count: number): Moment[] {
  const beats: Moment[] = [];
  for (let k = i + side; beats.length < count && moments[k]; k += side)
    if (moments[k].strength >= Strength.Beat) beats.push(moments[k]);
  return beats;
}

/** The other moments of the bar. */
function sameBar(moments: readonly Moment[], i: number): Moment[] {
  let [first, last] = [i, i];
  while (first > 0 && moments[first].strength < Strength.Downbeat) first--;
  while (moments[last + 1]?.strength < Strength.Downbeat) last++;
  return [...moments.slice(first, i), ...moments.slice(i + 1, last + 1)];
}

function barsOf(moments: readonly Moment[]): Moment[][] {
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
function timeInTriads(moments: readonly Moment[]): number[] {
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

/** The cue of each moment, by its index. */
export function cuesOf(moments: readonly Moment[], style: FittedName): (index: number) => Cue {
  const cadences = moments.flatMap((moment, i) => (moment.closes ? [i] : []));
  const character = characterOf(moments, style);
  let bars = 0;
  const barNumbers = moments.map(({ strength }) => (bars += strength === Strength.Downbeat ? 1 : 0));
  const fits = new Map(
    barsOf(moments).flatMap((bar) => {
      const names = timeInTriads(bar).map((share, k) => `bar in triad ${k} ${Math.round(3 * share)}`);
      return bar.map((moment) => [moment, names] as const);
    }),
  );
  return (i) => {
    const moment = moments[i];
    const { key, strength, beat, length, phrase, phrases } = moment;
    const family = hasMinorThird(key) ? "m" : "M";
    const end = cadences[phrase];
    const toCadence = Math.min(
      beatsBeside(moments, i, 1, 8).filter(({ start }) => start <= moments[end].start).length,
      8,
    );
    const place = phrase === phrases - 1 ? "last" : phrase === phrases - 2 && phrase > 0 ? "late" : Math.min(phrase, 2);
    const inputs = [
      `${style} ${family}`,
      `mode ${key.mode}`,
      ...character,
      `${style} strength ${strength} ${moment.onset}`,
      `length ${clamp(2 * Math.log2(length / beat), 4)} ${beat > QUARTER}`,
      `next strength ${moments[i + 1]?.strength} ${moments[i + 1]?.onset}`,
      `${family} to cadence ${toCadence}`,
      `${family} phrase ${place}`,
      `${style} bar ${barNumbers[i] % 4} ${strength >= Strength.StrongBeat}`,
      `${family} bars left ${Math.min(bars - barNumbers[i], 4)}`,
      `${family} bars gone ${Math.min(barNumbers[i], 3)}`,
      `${style} quarter ${Math.floor((4 * barNumbers[i]) / (bars + 1))}`,
      `progress ${Math.round(4 * moment.progress)}`,
      `${style} edge ${moment.opens} ${moment.closes} ${moment.leadsTo}`,
      ...(moment.fermata ? ["fermata"] : []),
      ...moment.tonesNearby.map(
        (tone) => `${family} near ${tone - key.tonic}${tone === inSignature(tone, signatureOf(key)) ? "" : "!"}`,
      ),
    ];
    const voice = [MELODY, BASS, UPPER_INNER, LOWER_INNER].find((candidate) => givenNote(moment, candidate)) ?? -1;
    const note = voice < 0 ? null : givenNote(moment, voice);
    if (!note) return { inputs: [...inputs, `${family} free`], voice, note: null, goal: null };

    const role = voice === MELODY ? "S" : voice === BASS ? "B" : "I";
    const degree = (other: GivenNote | null | undefined): number | null =>
      other ? toneOf(other.pitch) - key.tonic : null;
    const degreeAt = (other: Moment | undefined): number | null => degree(other && givenNote(other, voice));
    const leap = (other: GivenNote | undefined): number | null =>
      other ? clamp(midiOf(other.pitch) - midiOf(note.pitch), 7) : null;
    const [next, last] = [1, -1].map((side) => notesBeside(moments, i, voice, side, 3));
    const goal = degreeAt(moments[end]);
    const approach = degree(notesBeside(moments, end, voice, -1, 1)[0]);
    const line = [
      `note ${degree(note)}`,
      `next ${degree(next[0])}`,
      `last ${degree(last[0])}`,
      `goal ${goal}`,
      ...(role === "S"
        ? [
            `${style} note ${degree(note)}`,
            `stress ${degree(note)} ${Math.max(strength, Strength.Offbeat)}`,
            `next downbeat ${degreeAt(moments.slice(i + 1, i + 13).find((other) => other.strength === Strength.Downbeat))}`,
            `move ${degree(note)} ${degree(next[0])}`,
            `came ${degree(last[0])} ${degree(note)}`,
            `cadence ${approach} ${goal}`,
            ...new Set(sameBar(moments, i).map((other) => `bar has ${degreeAt(other)}`)),
            ...(fits.get(moment) ?? []),
            `two ahead ${degree(note)} ${degree(next[0])} ${degree(next[1])}`,
            `between ${degree(last[0])} ${degree(note)} ${degree(next[0])}`,
            `goal ${goal} in ${Math.min(toCadence, 4)}`,
            `last goal ${degreeAt(moments[cadences[phrase - 1]])}`,
            `next goal ${degreeAt(moments[cadences[phrase + 1]])}`,
            ...beatsBeside(moments, i, 1, 4).map((other, k) => `beat +${k} ${degreeAt(other)}`),
            ...beatsBeside(moments, i, -1, 3).map((other, k) => `beat -${k} ${degreeAt(other)}`),
          ]
        : []),
    ];
    const contour = [
      `voice ${voice} height ${Math.round(midiOf(note.pitch) / 3)}`,
      `${role} lasts ${clamp(2 * Math.log2(note.length / beat), 3)}`,
      `${style} ${role} from ${leap(last[0])} ${moment.onset && Math.min(strength, Strength.StrongBeat)}`,
      ...[last[0], next[0]].map(
        (other, k) => `${role} beside ${k} ${other ? clamp(Math.log2(other.length / note.length), 2) : null}`,
      ),
      ...next.map((other, k) => `${role} leap +${k} ${leap(other)}`),
      ...last.slice(0, 2).map((other, k) => `${role} leap -${k} ${leap(other)}`),
    ];
    return {
      inputs: [...inputs, ...line.map((name) => `${family} ${role} ${name}`), ...contour],
      voice,
      note: degree(note),
      goal,
    };
  };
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
