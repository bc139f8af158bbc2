import { countVoices, voicesOn, type Sonority } from "../../analysis/sonority.ts";
import { muddiness } from "../../rules/catalog/low-third.ts";
import type { Range } from "../../score/range.ts";
import { FIFTH, ROOT, THIRD } from "../../theory/chord.ts";
import { MAJOR_SEVENTH, MAJOR_THIRD } from "../../theory/interval.ts";
import { MELODY, UPPER_INNER, type VoicingCosts } from "../style.ts";

/** Where each voice sings with ease. */
const TESSITURA: readonly Range[] = [
  [62, 76],
  [60, 71],
  [53, 64],
  [43, 57],
];

/** By semitones moved. The inner voices like to stay; the outer ones like to step, and the bass leaps freely. */
const MELODY_MOTION = [22, 2, 2, 12, 12, 20, 60, 28, 45, 45, 90, 90, 60];
const INNER_MOTION = [0, 1, 1, 7, 9, 17, 50, 34, 70, 70, 120, 120, 120];
const BASS_MOTION = [10, 0, 0, 5, 5, 5, 25, 7, 32, 32, 90, 90, 20];
const MOTION = [MELODY_MOTION, INNER_MOTION, INNER_MOTION, BASS_MOTION];

export function motionCost(part: number, semitones: number, afterBreath: boolean): number {
  const cost = MOTION[part][Math.abs(semitones)] ?? 120;
  return afterBreath ? cost >> 1 : cost;
}

function doublingCost(sonority: Sonority): number {
  const { tones, root, key, numeral, sixFour } = sonority.harmony;
  const singers = (member: number): number => countVoices(voicesOn(sonority, member));
  if (sonority.struck) return singers(THIRD) === 0 ? 25 : 0;
  if (singers(FIFTH) === 0) return singers(THIRD) > 1 ? 70 : numeral.seventh ? 10 : 28;
  const doubled = [ROOT, THIRD, FIFTH].find((member) => singers(member) > 1);
  if (doubled === undefined || sixFour) return 0;
  if (tones[doubled] === key.tonic + MAJOR_SEVENTH) return 60;
  if (tones[FIFTH] !== root + 1 || numeral.name === "N") return doubled === THIRD ? 0 : 16;
  if (doubled === ROOT) return 0;
  if (doubled === FIFTH) return numeral.inversion === 0 ? 16 : 3;
  return tones[THIRD] === root + MAJOR_THIRD ? 26 : numeral.inversion === 0 ? 10 : 0;
}

/** For each semitone, except where it says otherwise. */
const PRICES = { outsideTessitura: 4, muddy: 8, loneBass: 3, altoLeftBehind: 2, wideMiddleOnce: 4 };
/** The widest gap under each part that costs nothing. An alto near the tune follows it, instead of droning on one note. */
const EASY_GAPS = [7, 9, 16];

function gapCost(part: number, upper: number, lower: number): number {
  const beyond = Math.max(upper - lower - EASY_GAPS[part], 0);
  if (part === MELODY) return PRICES.altoLeftBehind * beyond;
  if (part === UPPER_INNER) return beyond > 0 ? PRICES.wideMiddleOnce : 0;
  return PRICES.muddy * muddiness(upper, lower) + PRICES.loneBass * beyond;
}

export const VOICING: VoicingCosts = {
  register: (part, midi) => PRICES.outsideTessitura * Math.max(TESSITURA[part][0] - midi, midi - TESSITURA[part][1], 0),
  gap: gapCost,
  doubling: doublingCost,
  whenHeld: true,
};
