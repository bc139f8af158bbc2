import { oncePerPair, sameChord, type Harmony } from "../../analysis/harmony.ts";
import { isAugmentedSixth, ROOT, SEVENTH } from "../../theory/chord.ts";
import { lettersIn, MINOR_SECOND, PERFECT_FIFTH } from "../../theory/interval.ts";
import { hasMinorThird, sameKey } from "../../theory/key.ts";

/** From the degree of each row to the degree of each column: I, ii, iii, IV, V, vi, vii. */
const ROOT_MOVES = [
  [0, 8, 20, 0, 0, 6, 6],
  [45, 0, 55, 60, 0, 50, 8],
  [50, 40, 0, 4, 45, 4, 70],
  [10, 8, 55, 0, 0, 45, 8],
  [0, 95, 55, 85, 0, 14, 50],
  [50, 4, 30, 4, 14, 0, 35],
  [0, 95, 60, 95, 35, 65, 0],
];

/** Moves that are better or worse than their roots suggest. Case is ignored, so each serves major and minor. */
const IDIOMS: Readonly<Record<string, number>> = {
  "V IV6": 30,
  "V6 IV6": 25,
  "II I6": 22,
  "II6 I6": 28,
  "VI I6": 22,
  "IV I6": 4,
  "V7 I6": 70,
  "V VI6": 70,
  "V7 VI6": 90,
  "V6 VI": 25,
  "VI V6": 8,
  "IV6 V6": 0,
  "IV6 V65": 0,
  "I II42": 0,
  "IV V6": 30,
  "IV V65": 25,
};

/** In minor and the modes, the chords on the natural seventh and the minor dominant do not lead to the tonic alone. */
const FROM_SUBTONIC = [22, 60, 0, 35, 25, 25, 60];
const FROM_MINOR_DOMINANT = [18, 60, 25, 30, 0, 8, 30];
const FROM_MEDIANT = [22, 20, 0, 4, 22, 4, 6];

const STRAY = 200;
const KEY_CHANGE = 20;

function degreeOf({ root, key }: Harmony): number {
  return lettersIn(root - key.tonic);
}

/** The chord that an applied chord points to. */
export function goalOf({ leadingTone }: Harmony): number | null {
  return leadingTone === null ? null : leadingTone + MINOR_SECOND;
}

function isApplied({ numeral }: Harmony): boolean {
  return numeral.of !== null || isAugmentedSixth(numeral.name);
}

/** The degree that a chord works as: a cadential six-four is a dominant, and the chords that point to V are a ii. */
function functionOf(harmony: Harmony): number {
  if (harmony.sixFour === "cadential") return lettersIn(harmony.bass - harmony.key.tonic);
  return isApplied(harmony) && goalOf(harmony) === harmony.key.tonic + PERFECT_FIFTH ? 1 : degreeOf(harmony);
}

function movesFrom(harmony: Harmony): readonly number[] {
  const degree = degreeOf(harmony);
  const plain = harmony.leadingTone === null;
  if (degree === 6 && plain) return FROM_SUBTONIC;
  if (degree === 4 && plain) return FROM_MINOR_DOMINANT;
  return degree === 2 && hasMinorThird(harmony.key) ? FROM_MEDIANT : ROOT_MOVES[degree];
}

function leavingApplied(from: Harmony, to: Harmony): number {
  const goal = goalOf(from) ?? from.root;
  if (isApplied(to) && goalOf(to) === goal)
    return isAugmentedSixth(from.numeral.name) && to.bass !== from.bass ? STRAY : 15;
  if (to.sixFour) return to.sixFour === "cadential" && to.bass === goal ? 5 : STRAY;
  if (isAugmentedSixth(from.numeral.name)) return to.bass === goal && to.leadingTone !== null ? 0 : STRAY;
  if (to.root === goal && to.tones[2] === goal + PERFECT_FIFTH) {
    const toThird = from.numeral.seventh && from.numeral.inversion === 0 && to.numeral.inversion === 1;
    return toThird ? 70 : isApplied(to) ? 15 : 0;
  }
  const deceptive = from.numeral.degree === 5 && from.bass === from.root && lettersIn(to.bass - from.root) === 1;
  return deceptive && to.bass === to.root && !isApplied(to) ? 35 : STRAY;
}

/** A passing six-four joins two forms of the chord a fifth below it, and a pedal one decorates the chord on its bass. */
function besideSixFour(sixFour: Harmony, other: Harmony): number {
  const fifthBelow = sixFour.root - PERFECT_FIFTH;
  if (other.root === (sixFour.sixFour === "pedal" ? sixFour.bass : fifthBelow)) return 0;
  // ii6 may stand for IV.
  return other.bass === fifthBelow && !isApplied(other) ? 10 : STRAY;
}

function rootMove(from: Harmony, to: Harmony): number {
  if (sameChord(from, to)) {
    if (from.numeral.seventh && !to.numeral.seventh) return 60;
    return from.label !== to.label && from.numeral.of?.degree !== to.numeral.of?.degree ? 20 : 0;
  }
  if (from.sixFour) return from.sixFour === "cadential" ? 0 : besideSixFour(from, to);
  if (to.sixFour && to.sixFour !== "cadential") return besideSixFour(to, from);
  if (isApplied(from)) return leavingApplied(from, to);
  const moves = movesFrom(from);
  // An applied chord is approached as its goal would be, or as the diatonic chord that it alters.
  if (isApplied(to)) return Math.min(moves[functionOf(to)], moves[lettersIn((goalOf(to) ?? 0) - to.key.tonic)], 30);
  if (from.root === to.root) return 50;
  const subtonic = degreeOf(to) === 6 && to.leadingTone === null;
  if (subtonic && from.leadingTone === null) return Math.min(moves[6], 15);
  if (from.leadingTone !== null && (subtonic || (hasMinorThird(to.key) && degreeOf(to) === 2))) return 110;
  const idiom = `${from.label} ${to.label}`.replace(/[oø]/g, "").toUpperCase();
  return IDIOMS[idiom] ?? moves[functionOf(to)];
}

/** An inverted chord belongs to a bass line: its bass is best reached and left by step. */
function bassLine(from: Harmony, to: Harmony): number {
  const letters = lettersIn(to.bass - from.bass);
  if (letters <= 1 || letters === 6 || sameChord(from, to)) return 0;
  const third = letters === 2 || letters === 5;
  const looseness = ({ bass, tones, label }: Harmony): number =>
    bass === tones[ROOT] ? 0 : bass === tones[SEVENTH] ? 25 : /^(I|i|ii|iio)6$/.test(label) ? 3 : 12;
  return (third ? 1 : 2) * (looseness(from) * (from.sixFour ? 0 : 1) + (looseness(to) >> 1));
}

/** What it costs to go from one chord to another, wherever they stand. */
export const successionCost = oncePerPair((from, to) => {
  if (sameKey(from.key, to.key)) return rootMove(from, to) + bassLine(from, to);
  return (goalOf(from) === null || goalOf(from) === to.root ? 0 : KEY_CHANGE) + bassLine(from, to);
});
