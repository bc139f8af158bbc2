import { numeralFor } from "../theory/chord-symbol.ts";
import { THIRD } from "../theory/chord.ts";
import { MAJOR_SEVENTH, PERFECT_FIFTH } from "../theory/interval.ts";
import { inSignature, keyWithSignature, sameKey, signatureOf, type Key } from "../theory/key.ts";
import { numeralText } from "../theory/numeral.ts";
import { harmoniesOf, type Harmony } from "./harmony.ts";
import type { Placed } from "./moment.ts";

/** A chord as a numeral in a key. */
export interface Reading {
  readonly key: Key;
  readonly numeral: string;
}

// What a reading costs. An applied chord costs less than going to its key and back, so it takes a cadence, or several
// foreign chords, to make a modulation.
const APPLIED = 4;
const CHROMATIC = 7;
const SECONDARY_TRIAD = 0.3;
const MODAL_CHORD = 1.2;
const AWAY_FROM_HOME = 0.15;
const MODULATION = 3.5;
const MODULATION_AT_BREATH = 1.5;
const WITHOUT_PIVOT = 1.5;
const CADENCE_ELSEWHERE = 3.5;
const OPENING_ELSEWHERE = 6;

/** The key itself, and the major and minor keys within one sharp or flat of it. */
export function relatedKeys(home: Key): Key[] {
  const near = [0, 1, -1].flatMap((shift) =>
    (["major", "minor"] as const).map((mode) => keyWithSignature(signatureOf(home) + shift, mode)),
  );
  return [home, ...near.filter((key) => key.tonic !== home.tonic)];
}

/** The same chord as a harmony of another key. */
function inKey(harmony: Harmony, key: Key, closing = false): Harmony | undefined {
  if (harmony.numeral.name && sameKey(harmony.key, key)) return harmony;
  // A major tonic that closes a phrase in minor is a Picardy third, not the dominant of iv.
  const numeral = numeralFor(harmony.tones, closing && harmony.root === key.tonic ? { ...key, mode: "major" } : key);
  return numeral
    ? harmoniesOf(numeralText({ ...numeral, inversion: harmony.numeral.inversion }), key)[0]
    : sameKey(harmony.key, key)
      ? harmony
      : undefined;
}

function isDiatonic({ tones, key, leadingTone, numeral }: Harmony): boolean {
  return (
    (leadingTone !== null && !numeral.of && !numeral.name) ||
    tones.every((tone) => inSignature(tone, signatureOf(key)) === tone)
  );
}

/** How odd a chord is in a key. */
function oddness(read: Harmony): number {
  const { numeral, key, root, leadingTone } = read;
  if (!isDiatonic(read)) return numeral.of ? APPLIED : CHROMATIC;
  if (root === key.tonic || leadingTone !== null || numeral.degree === 4 || numeral.degree === 2) return 0;
  // VII is the dominant of the relative major, and a minor v is no dominant at all.
  const modal = key.mode === "minor" && (numeral.degree === 7 || numeral.degree === 5);
  return modal ? MODAL_CHORD : SECONDARY_TRIAD;
}

function isDominantOf({ root, tones }: Harmony, goal: Harmony): boolean {
  const leadingTone = goal.root + MAJOR_SEVENTH;
  return root === leadingTone || (root === goal.root + PERFECT_FIFTH && tones[THIRD] === leadingTone);
}

function readingCost(read: Harmony, { moment }: Placed, before: Harmony | undefined): number {
  const { key, root, leadingTone, numeral } = read;
  const away = sameKey(key, moment.key) ? 0 : moment.opens === "piece" ? OPENING_ELSEWHERE : AWAY_FROM_HOME;
  if (!moment.closes) return away + oddness(read);
  if (root === key.tonic && !numeral.of) return away + (isDiatonic(read) || moment.closes === "piece" ? 0 : MODULATION);
  // A chord that a phrase reaches from its own dominant is a tonic, unless that dominant is simply I going to IV.
  const tonicized = before && isDominantOf(before, read) && before.root !== key.tonic;
  const halfCadence = leadingTone !== null && !numeral.of;
  return away + oddness(read) + (tonicized ? CADENCE_ELSEWHERE : halfCadence ? 0 : CADENCE_ELSEWHERE / 2);
}

interface Path {
  readonly read: Harmony;
  readonly cost: number;
  readonly before: Path | null;
}

/** Reads a progression in the keys that explain it most simply, changing key on a pivot chord where there is one. */
export function readInLocalKeys(progression: readonly Placed[]): Reading[] {
  let paths: Path[] = [];
  progression.forEach((placed, i) => {
    const { harmony, moment } = placed;
    const previous: Harmony | undefined = progression[i - 1]?.harmony;
    const held = previous === harmony && !moment.opens && sameKey(moment.key, progression[i - 1].moment.key);
    const fixed = moment.pinnedChord ? [harmony] : null;
    const keys = moment.keyPinned ? [moment.key] : relatedKeys(moment.key);
    paths = (
      fixed ??
      keys.flatMap(
        (key) =>
          inKey(
            harmony,
            key,
            moment.closes !== null || (moment.leadsTo === "piece" && progression[i + 1].harmony === harmony),
          ) ?? [],
      )
    ).map((read) => {
      const own = held && !moment.closes ? 0 : readingCost(read, placed, previous);
      const extended = paths.map((before) => {
        if (sameKey(before.read.key, read.key)) return { read, before, cost: before.cost + own };
        const pivot = inKey(harmony, before.read.key);
        const change = moment.opens
          ? MODULATION_AT_BREATH
          : MODULATION + (pivot && isDiatonic(pivot) && isDiatonic(read) ? 0 : WITHOUT_PIVOT);
        return { read, before, cost: before.cost + own + change + (held ? CHROMATIC : 0) };
      });
      return cheapest(extended) ?? { read, before: null, cost: own };
    });
  });
  const readings: Reading[] = [];
  for (let path = cheapest(paths); path; path = path.before)
    readings.push({ key: path.read.key, numeral: path.read.label });
  return readings.reverse();
}

function cheapest(paths: readonly Path[]): Path | null {
  return paths.reduce<Path | null>((best, path) => (best && best.cost <= path.cost ? best : path), null);
}
