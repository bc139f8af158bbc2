import { numeralFor } from "../theory/chord-symbol.ts";
import { THIRD } from "../theory/chord.ts";
import { MAJOR_SEVENTH, MAJOR_SIXTH, MINOR_SIXTH, PERFECT_FIFTH } from "../theory/interval.ts";
import { hasMinorThird, inSignature, keyWithSignature, MODES, sameKey, signatureOf, type Key } from "../theory/key.ts";
import { numeralText } from "../theory/numeral.ts";
import { entry, oncePer } from "../theory/once.ts";
import { harmoniesOf, sameChord, type Harmony } from "./harmony.ts";
import type { Placed } from "./moment.ts";

/** A chord as a numeral in a key. */
export interface Reading {
  readonly key: Key;
  readonly numeral: string;
  /** On the first chord of a new key, if it belongs to the old key too: its numeral there. */
  readonly pivot?: string;
}

// What a reading costs. An applied chord costs less than going to its key and back, so it takes a cadence, or several
// foreign chords, to make a modulation.
const APPLIED = 3;
const CHROMATIC = 7;
const MODAL_CHORD = 1.2;
const SECONDARY_TRIAD = 0.3;
const AWAY_FROM_HOME = 0.15;
const FAR_FROM_HOME = 0.6;
const MODULATION = 3.5;
const MODULATION_AT_BREATH = 1.5;
const WITHOUT_PIVOT = 1.5;
const UNCONFIRMED = 5;
const OVER_A_CADENCE = 2;
const CADENCE_ELSEWHERE = 3.5;
const FRAME_ELSEWHERE = 10;

/** The key itself, and then the major and minor keys within two sharps or flats of it, nearest first. */
export const relatedKeys = oncePer((home: Key): readonly Key[] => {
  const near = [0, 1, -1, 2, -2].flatMap((shift) =>
    (["major", "minor"] as const).map((mode) => keyWithSignature(signatureOf(home) + shift, mode)),
  );
  return [home, ...near.filter((key) => key.tonic !== home.tonic)];
});

/** A chord, with the different chords on either side of it. */
interface InContext extends Placed {
  readonly before: Harmony | undefined;
  readonly after: Harmony | undefined;
}

/** A chord's numerals in other keys, as far as they have been asked for. */
const renamings = oncePer<Harmony, Map<number, Harmony | null>>(() => new Map());

function renamed(harmony: Harmony, key: Key, applied: boolean): Harmony | null {
  return entry(renamings(harmony), 2 * (MODES.length * key.tonic + MODES.indexOf(key.mode)) + +applied, () => {
    const numeral = numeralFor(harmony.tones, key, applied);
    return numeral ? harmoniesOf(numeralText({ ...numeral, inversion: harmony.numeral.inversion }), key)[0] : null;
  });
}

/** The same chord as a harmony of another key. It is called applied only if it goes where it points. */
function inKey({ harmony, moment, after }: InContext, key: Key): Harmony | undefined {
  const own = sameKey(harmony.key, key) ? harmony : undefined;
  if (own?.numeral.name) return own;
  // A major tonic that closes a phrase in minor is a Picardy third, not the dominant of iv.
  const picardy = harmony.root === key.tonic && (moment.closes || !after);
  const resolves = !!after && leadsInto(harmony, after);
  return renamed(harmony, key, !picardy && (resolves || moment.closes !== null)) ?? own;
}

/** The goal may come as a six-four over it, or be sidestepped for the chord a third below. */
function leadsInto(harmony: Harmony, { root, bass, tones }: Harmony): boolean {
  return isDominantOf(harmony, root) || isDominantOf(harmony, bass === root ? tones[THIRD] : bass);
}

export function isDominantOf({ root, tones }: Harmony, goal: number): boolean {
  const leadingTone = goal + MAJOR_SEVENTH;
  return root === leadingTone || (root === goal + PERFECT_FIFTH && tones[THIRD] === leadingTone);
}

const isDiatonic = oncePer(
  ({ tones, key, leadingTone, numeral }: Harmony): boolean =>
    (leadingTone !== null && !numeral.of && !numeral.name) ||
    tones.every((tone) => inSignature(tone, signatureOf(key)) === tone),
);

/** How odd a chord is in a key. */
function oddness(read: Harmony): number {
  const { numeral, key, root, leadingTone, tones } = read;
  if (numeral.of) return APPLIED;
  if (!isDiatonic(read)) {
    // Minor and Dorian borrow each other's sixth.
    const sixths = [key.tonic + MINOR_SIXTH, key.tonic + MAJOR_SIXTH];
    const borrowed =
      hasMinorThird(key) &&
      tones.every((tone) => sixths.includes(tone) || inSignature(tone, signatureOf(key)) === tone);
    return borrowed ? MODAL_CHORD : CHROMATIC;
  }
  if (root === key.tonic || leadingTone !== null || numeral.degree === 4 || numeral.degree === 2) return 0;
  // VII is the dominant of the relative major, and a minor v is no dominant at all.
  return key.mode === "minor" && (numeral.degree === 7 || numeral.degree === 5) ? MODAL_CHORD : SECONDARY_TRIAD;
}

function distanceCost({ key, root }: Harmony, { moment }: InContext): number {
  if (sameKey(key, moment.key)) return 0;
  if (moment.opens === "piece" || (moment.closes === "piece" && root === moment.key.tonic)) return FRAME_ELSEWHERE;
  return Math.abs(signatureOf(key) - signatureOf(moment.key)) > 1 ? FAR_FROM_HOME : AWAY_FROM_HOME;
}

function readingCost(read: Harmony, { moment, before }: InContext): number {
  const { key, root, leadingTone, numeral } = read;
  if (!moment.closes) return oddness(read);
  if (root === key.tonic) return isDiatonic(read) || moment.closes === "piece" ? 0 : MODULATION;
  // A phrase rests on the tonic, on the dominant, or on vi by way of surprise. Reached from its own dominant, a chord is a tonic.
  const half = leadingTone !== null && !numeral.of && !(before && isDominantOf(before, root));
  const deceptive = numeral.degree === 6 && before && isDominantOf(before, key.tonic);
  return oddness(read) + (half || deceptive ? 0 : CADENCE_ELSEWHERE);
}

interface Path {
  readonly read: Harmony;
  readonly pivot?: string;
  /** The key is the home key, or its dominant has been heard. */
  readonly confirmed: boolean;
  readonly cost: number;
  readonly before: Path | null;
}

function withNeighbours(progression: readonly Placed[]): InContext[] {
  const nearest = (order: readonly Placed[]): (Harmony | undefined)[] => {
    let other: Harmony | undefined;
    return order.map(
      ({ harmony }, i) => (other = i > 0 && !sameChord(order[i - 1].harmony, harmony) ? order[i - 1].harmony : other),
    );
  };
  const [before, after] = [nearest(progression), nearest(progression.toReversed()).reverse()];
  return progression.map((placed, i) => ({ ...placed, before: before[i], after: after[i] }));
}

/** Takes each path on by a chord. For each of its readings, keeps the cheapest path that is confirmed and the cheapest that is not. */
function extended(paths: readonly Path[], chord: InContext, last: Harmony | undefined, keys: readonly Key[]): Path[] {
  const { harmony, moment } = chord;
  const held = last === harmony && !moment.opens;
  const readings = moment.pinnedChord ? [harmony] : keys.map((key) => inKey(chord, key)).filter((read) => !!read);
  const pivots = paths.map(({ read: { key } }) => {
    const pivot = readings.find((read) => sameKey(read.key, key)) ?? inKey(chord, key);
    return pivot && isDiatonic(pivot) ? pivot : undefined;
  });
  // A dominant that goes home confirms its key, so the key cannot change between the two.
  const arrives = !!last && isDominantOf(last, harmony.root) && !moment.opens;

  function modulationCost(before: Path, onPivot: boolean): number {
    const modulation = moment.opens ? MODULATION_AT_BREATH : MODULATION + (onPivot ? 0 : WITHOUT_PIVOT);
    const overCadence = arrives && harmony.root === before.read.key.tonic;
    return (
      modulation + (held ? CHROMATIC : 0) + (overCadence ? OVER_A_CADENCE : 0) + (before.confirmed ? 0 : UNCONFIRMED)
    );
  }

  const next: Path[] = [];
  for (const read of readings) {
    const confirms =
      sameKey(read.key, moment.key) || !!moment.pinnedChord || (read.leadingTone !== null && !read.numeral.of);
    const own = held && !moment.closes ? 0 : distanceCost(read, chord) + readingCost(read, chord);
    const diatonic = isDiatonic(read);
    const best: (Path | null)[] = [last ? null : { read, before: null, confirmed: confirms, cost: own }, null];
    paths.forEach((before, k) => {
      const stays = sameKey(before.read.key, read.key);
      const confirmed = confirms || (stays && before.confirmed);
      const cost = before.cost + own + (stays ? 0 : modulationCost(before, diatonic && !!pivots[k]));
      const rank = confirmed ? 0 : 1;
      if (cost >= (best[rank]?.cost ?? Infinity)) return;
      const pivot = stays || moment.opens || !diatonic ? undefined : pivots[k]?.label;
      best[rank] = { read, before, confirmed, cost, pivot };
    });
    for (const path of best) if (path) next.push(path);
  }
  return next;
}

/** Reads a progression in the keys that explain it most simply, changing key on a pivot chord where there is one. */
export function readInLocalKeys(progression: readonly Placed[], modulates = true): Reading[] {
  let paths: Path[] = [];
  withNeighbours(progression).forEach((chord, i) => {
    const { key, keyPinned } = chord.moment;
    paths = extended(paths, chord, progression[i - 1]?.harmony, keyPinned || !modulates ? [key] : relatedKeys(key));
  });
  const readings: Reading[] = [];
  const ends = paths.map((path) => ({ ...path, cost: path.cost + (path.confirmed ? 0 : UNCONFIRMED) }));
  for (let path = cheapest(ends); path; path = path.before)
    readings.push({ key: path.read.key, numeral: path.read.label, pivot: path.pivot });
  return readings.reverse();
}

function cheapest(paths: readonly Path[]): Path | null {
  return paths.reduce<Path | null>((best, path) => (best && best.cost <= path.cost ? best : path), null);
}
