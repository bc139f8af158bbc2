import { numeralFor } from "../theory/chord-symbol.ts";
import { THIRD } from "../theory/chord.ts";
import { MAJOR_SEVENTH, MAJOR_SIXTH, MINOR_SIXTH, PERFECT_FIFTH } from "../theory/interval.ts";
import { hasMinorThird, inSignature, MODES, sameKey, signatureOf, type Key } from "../theory/key.ts";
import { numeralText } from "../theory/numeral.ts";
import { entry, oncePer } from "../theory/once.ts";
import { harmoniesOf, type Harmony } from "./harmony.ts";
import type { Placed } from "./moment.ts";

// What a reading costs. An applied chord costs less than going to its key and back, so it takes a cadence, or several
// foreign chords, to make a modulation.
const APPLIED = 3;
const MODAL_CHORD = 1.2;
const SECONDARY_TRIAD = 0.3;
const AWAY_FROM_HOME = 0.15;
const FAR_FROM_HOME = 0.6;
const CADENCE_ELSEWHERE = 3.5;
const FRAME_ELSEWHERE = 10;
export const CHROMATIC = 7;
export const MODULATION = 3.5;

/** A chord, with the different chords on either side of it. */
export interface InContext extends Placed {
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
export function inKey({ harmony, moment, after }: InContext, key: Key): Harmony | undefined {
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

export const isDiatonic = oncePer(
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

export function distanceCost({ key, root }: Harmony, { moment }: InContext): number {
  if (sameKey(key, moment.key)) return 0;
  if (moment.opens === "piece" || (moment.closes === "piece" && root === moment.key.tonic)) return FRAME_ELSEWHERE;
  return Math.abs(signatureOf(key) - signatureOf(moment.key)) > 1 ? FAR_FROM_HOME : AWAY_FROM_HOME;
}

export function readingCost(read: Harmony, { moment, before }: InContext): number {
  const { key, root, leadingTone, numeral } = read;
  if (!moment.closes) return oddness(read);
  if (root === key.tonic) return isDiatonic(read) || moment.closes === "piece" ? 0 : MODULATION;
  // A phrase rests on the tonic, on the dominant, or on vi by way of surprise. Reached from its own dominant, a chord is a tonic.
  const half = leadingTone !== null && !numeral.of && !(before && isDominantOf(before, root));
  const deceptive = numeral.degree === 6 && before && isDominantOf(before, key.tonic);
  return oddness(read) + (half || deceptive ? 0 : CADENCE_ELSEWHERE);
}
