import { endOf, type Span } from "../../score/score.ts";
import { needsOf, type Need } from "../../theory/chord.ts";
import { MAJOR_THIRD } from "../../theory/interval.ts";
import { mod, type Tone } from "../../theory/pitch.ts";
import type { Figure } from "./beats.ts";
import type { Setting } from "./cells.ts";
import { hasTone, type Change } from "./changes.ts";
import { keysOf, OCTAVE, sameSound, smoothest, type PianoKey, type Press, type Way } from "./keys.ts";
import { during, sungDuring, type SungLine } from "./singers.ts";

/** A stretch in which a hand stays in one place. */
export interface Position extends Span {
  readonly change: Change;
  readonly bass: Tone;
  readonly last: boolean;
}

interface Voicing extends Way {
  readonly keys: readonly PianoKey[];
  /** The lowest key of both hands. */
  readonly bass: number;
}

const MISSING: Readonly<Record<Need, number>> = {
  third: 14,
  seventh: 11,
  altered: 10,
  root: 8,
  highest: 5,
  fifth: 3,
  added: 1,
};
const COST = {
  eachSemitoneMoved: 0.3,
  topMoved: 0.25,
  offCentre: 0.07,
  /** For each semitone by which the top key covers the tune. */
  overTheTune: 0.6,
  /** A major third or a seventh in the bass is strong enough alone. */
  doubledBass: 2.5,
  octaveInHand: 1,
  fourthKey: 1.5,
  semitoneInHand: 7,
  /** A key a semitone from a note that is being sung, or a minor ninth under one. */
  besideASinger: 3,
  /** Fifths or octaves between the top key and the bass. */
  consecutives: 3,
  lastWithoutTune: 3,
  /** For each semitone by which two keys are too close for their depth. */
  muddy: 2.5,
  thin: 4,
};

/** F3 to A5, and the middle of a right hand's chord. */
const RIGHT = { low: 53, high: 81 };
const CENTRE: Readonly<Record<Figure, number>> = { chords: 64, broken: 64.5, "bass-and-chords": 62.5 };
/** A tune below E4 is sung by men, or lies low, and the piano may stand over it. */
const LOWEST_TUNE_COVERED = 64;
/** C2 to G3, and where the bass of a left hand's chord sounds best. */
const LEFT = { low: 36, high: 55, centre: 47 };
/** The lowest key on which each interval is clear, by its size in semitones up to a fourth. */
const LOWEST_CLEAR = [0, 55, 52, 48, 47, 45];
/** Only the best voicings of a chord can be on the smoothest path. */
const MOST_VOICINGS = 12;

function subsets<Item>(items: readonly Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/** The chords of some sizes that a hand can take over its lowest key. */
function shapesOver(lowest: PianoKey, tones: readonly Tone[], sizes: readonly number[], high: number): PianoKey[][] {
  const reach = keysOf(tones, lowest.midi + 1, Math.min(lowest.midi + OCTAVE, high));
  return sizes.flatMap((size) => subsets(reach, size - 1)).map((upper) => [lowest, ...upper]);
}

/** What speaks against some keys as a chord, in either hand. `heard` are its tones that the other hand plays. */
function soundCost({ change }: Position, keys: readonly PianoKey[], heard: readonly Tone[]): number {
  const needs = needsOf(change);
  const played = { tones: [...heard, ...keys.map(({ tone }) => tone)] };
  const missing = change.tones.reduce((sum, tone, i) => sum + (hasTone(played, tone) ? 0 : MISSING[needs[i]]), 0);
  return keys.slice(1).reduce((sum, { midi }, i) => {
    const gap = midi - keys[i].midi;
    const mud = Math.max((LOWEST_CLEAR[gap] ?? 0) - keys[i].midi, 0);
    return sum + COST.muddy * mud + (gap === 1 ? COST.semitoneInHand : 0);
  }, missing);
}

function rubCost(sung: readonly PianoKey[], keys: readonly PianoKey[]): number {
  const rubs = keys.filter((key) => sung.some(({ midi }) => [-1, 1, OCTAVE + 1].includes(midi - key.midi)));
  return COST.besideASinger * rubs.length;
}

function moveCost(from: Voicing, to: Voicing): number {
  if (from.keys.length === 0 || to.keys.length === 0) return 0;
  let moved = 0;
  for (const key of to.keys) moved += Math.min(...from.keys.map(({ midi }) => Math.abs(midi - key.midi)));
  for (const key of from.keys) moved += Math.min(...to.keys.map(({ midi }) => Math.abs(midi - key.midi)));
  const [before, after] = [from, to].map(({ keys }) => keys[keys.length - 1].midi);
  const interval = mod(after - to.bass, OCTAVE);
  const consecutive =
    mod(after - before, OCTAVE) !== 0 && interval % 7 === 0 && interval === mod(before - from.bass, OCTAVE);
  return (
    COST.eachSemitoneMoved * moved + COST.topMoved * Math.abs(after - before) + (consecutive ? COST.consecutives : 0)
  );
}

function best(voicings: Voicing[]): Voicing[] {
  const kept = voicings.sort((a, b) => a.cost - b.cost).slice(0, MOST_VOICINGS);
  return kept.length > 0 ? kept : [{ keys: [], bass: 0, cost: 0 }];
}

/** The right hand's chord for each position, over the left hand's `bass`. */
export function rightHandChords(
  { singers }: Setting,
  positions: readonly Position[],
  bass: readonly Press[],
  figure: Figure,
): (readonly PianoKey[])[] {
  const ways = positions.map((position) => {
    const { tones } = position.change;
    const under = during(bass, position);
    const floor = Math.max(RIGHT.low - 1, ...under.flatMap(({ keys }) => keys.map(({ midi }) => midi)));
    const tune = during(singers.tune, position);
    const ceiling = Math.max(LOWEST_TUNE_COVERED, ...tune.map(({ midi }) => midi));
    const sung = sungDuring(singers.all, position).filter(({ tone }) => hasTone(position.change, tone));
    const needs = needsOf(position.change);
    const strongBass = position.bass === tones[0] + MAJOR_THIRD || needs[tones.indexOf(position.bass)] === "seventh";
    const sizes = figure !== "broken" && tones.length > 4 ? [3, 4] : [3];
    const shapes = keysOf(tones, floor + 1, RIGHT.high).flatMap((key) => shapesOver(key, tones, sizes, RIGHT.high));
    return best(
      shapes.map((keys): Voicing => {
        const top = keys[keys.length - 1];
        const middle = (keys[0].midi + top.midi) / 2;
        const closes = position.last && tune.length > 0 && !sameSound(top.tone, tune[tune.length - 1].tone);
        const cost =
          soundCost(position, keys, [position.bass]) +
          rubCost(sung, keys) +
          COST.offCentre * (middle - CENTRE[figure]) ** 2 +
          (tune.length > 0 ? COST.overTheTune * Math.max(top.midi - ceiling, 0) : 0) +
          (strongBass && keys.some(({ tone }) => tone === position.bass) ? COST.doubledBass : 0) +
          (top.midi - keys[0].midi === OCTAVE ? COST.octaveInHand : 0) +
          (keys.length > 3 ? COST.fourthKey : 0) +
          (closes ? COST.lastWithoutTune : 0);
        return { keys, cost, bass: under[0]?.keys[0].midi ?? 0 };
      }),
    );
  });
  return smoothest(ways, moveCost).map(({ keys }) => keys);
}

/** The left hand's chord for each position, bass and all, under the `tune` that the right hand plays. */
export function leftHandChords(positions: readonly Position[], tune: SungLine): (readonly PianoKey[])[] {
  const ways = positions.map((position) => {
    const over = during(tune, position);
    const high = Math.min(LEFT.high + OCTAVE, ...over.map(({ midi }) => midi - 1));
    // What the tune holds for most of the chord need not be played twice.
    const held = over.filter((note) => 2 * (Math.min(endOf(note), endOf(position)) - note.start) > position.length);
    const heard = held.map(({ tone }) => tone);
    const shapes = keysOf([position.bass], Math.min(LEFT.low, high - OCTAVE + 1), Math.min(LEFT.high, high)).flatMap(
      (key) => shapesOver(key, position.change.tones, [1, 2, 3], high),
    );
    return best(
      shapes.map((keys) => ({
        keys,
        bass: NaN,
        cost:
          soundCost(position, keys, heard) +
          rubCost(over, keys) +
          COST.thin * (3 - keys.length) +
          COST.offCentre * (keys[0].midi - LEFT.centre) ** 2,
      })),
    );
  });
  return smoothest(ways, moveCost).map(({ keys }) => keys);
}
