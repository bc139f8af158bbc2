import { keyWithSignature, sameKey, signatureOf, type Key } from "../theory/key.ts";
import { oncePer } from "../theory/once.ts";
import {
  CHROMATIC,
  distanceCost,
  inKey,
  isDiatonic,
  isDominantOf,
  MODULATION,
  readingCost,
  type InContext,
} from "./chord-in-key.ts";
import { sameChord, type Harmony } from "./harmony.ts";
import type { Placed } from "./moment.ts";

/** A chord as a numeral in a key. */
export interface Reading {
  readonly key: Key;
  readonly numeral: string;
  /** On the first chord of a new key, if it belongs to the old key too: its numeral there. */
  readonly pivot?: string;
}

// What a change of key costs, on the scale of the readings.
const MODULATION_AT_BREATH = 1.5;
const WITHOUT_PIVOT = 1.5;
const UNCONFIRMED = 5;
const OVER_A_CADENCE = 2;

/** The key itself, and then the major and minor keys within two sharps or flats of it, nearest first. */
export const relatedKeys = oncePer((home: Key): readonly Key[] => {
  const near = [0, 1, -1, 2, -2].flatMap((shift) =>
    (["major", "minor"] as const).map((mode) => keyWithSignature(signatureOf(home) + shift, mode)),
  );
  return [home, ...near.filter((key) => key.tonic !== home.tonic)];
});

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
