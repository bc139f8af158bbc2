import { sameChord, type Harmony } from "../../analysis/harmony.ts";
import type { Moment } from "../../analysis/moment.ts";
import { THIRD } from "../../theory/chord.ts";
import { MAJOR_THIRD, PERFECT_FIFTH, PERFECT_FOURTH } from "../../theory/interval.ts";
import { hasMinorThird } from "../../theory/key.ts";

/** The chords on which a phrase can rest. Case tells major from minor, so one table serves all modes. */
const RESTING: Readonly<Record<string, number>> = {
  I: 0,
  i: 0,
  V: 0,
  III: 0,
  vi: 15,
  IV: 25,
  VII: 15,
  v: 10,
  iv: 30,
  VI: 35,
  II: 40,
  ii: 35,
  iii: 50,
  bVII: 20,
  bvii: 40,
  bII: 50,
  "V/vi": 10,
  "V/iv": 20,
  "V/V": 30,
  "V/ii": 20,
  "V/iii": 30,
};
const RESTLESS = 220;
const NOT_THE_TONIC = 600;

function isMajor({ tones, root }: Harmony): boolean {
  return tones[THIRD] === root + MAJOR_THIRD;
}

/** What it costs to end a phrase, or the piece, on a chord. */
export function restingCost(harmony: Harmony, moment: Moment): number {
  const { key, root, numeral } = harmony;
  const cost = RESTING[harmony.label] ?? RESTLESS + (numeral.seventh ? 100 : 0);
  if (moment.closes !== "piece") return cost;
  if (root !== key.tonic || numeral.of) return cost + NOT_THE_TONIC;
  // The Picardy third belongs to the chorale, whose last note has a fermata, and to the Phrygian close.
  const picardy = moment.fermata || key.mode === "phrygian";
  return 2 * cost + (hasMinorThird(key) && isMajor(harmony) !== picardy ? 60 : 0);
}

/** What it costs to reach a phrase's last chord from the chord before. */
export function cadenceCost(from: Harmony, to: Harmony, final: boolean): number {
  const weight = final ? 2 : 1;
  if (sameChord(from, to)) return weight * 70;
  const rootPosition = from.bass === from.root;
  const fromFifthAbove = from.root === to.root + PERFECT_FIFTH;
  if (fromFifthAbove && isMajor(from)) return rootPosition ? 0 : weight * 45;
  if (to.leadingTone !== null && !final) {
    // A half cadence: best after a chord that prepares the dominant.
    return from.sixFour === "cadential" ? 0 : from.numeral.seventh && from.leadingTone !== null ? 30 : 15;
  }
  if (from.root === to.root + PERFECT_FOURTH) return weight * (rootPosition ? 40 : 70);
  if (from.leadingTone !== null) return weight * (from.label.startsWith("V") && rootPosition ? 20 : 55);
  const modal = to.key.mode !== "major" && (fromFifthAbove || from.root === to.root - 2);
  return weight * (modal ? 30 : 90);
}
