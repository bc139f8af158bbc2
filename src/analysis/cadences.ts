import { ROOT } from "../theory/chord.ts";
import { MINOR_SIXTH, PERFECT_FIFTH, PERFECT_FOURTH } from "../theory/interval.ts";
import type { Key } from "../theory/key.ts";
import { isDominantOf } from "./chord-in-key.ts";
import { sameChord } from "./harmony.ts";
import { TOP } from "./roles.ts";
import { hasChord, type Sonority } from "./sonority.ts";

export type Cadence = "perfect authentic" | "imperfect authentic" | "half" | "Phrygian half" | "plagal" | "deceptive";

/** The cadence that a phrase's sonorities end with, in its local key, if they end with one. */
export function cadenceOf(phrase: readonly Sonority[], { tonic }: Key): Cadence | null {
  const last = phrase[phrase.length - 1];
  const { harmony } = last;
  // The last chord may be sung twice. Sung more often, it is no arrival.
  const struck = phrase.filter((other) => !other.struck).slice(-3);
  const before = struck.findLast((other) => !sameChord(other.harmony, harmony))?.harmony;
  if (!hasChord(last) || !before || !hasChord({ harmony: before })) return null;
  if (harmony.root === tonic) {
    if (!isDominantOf(before, tonic)) return before.root === tonic + PERFECT_FOURTH ? "plagal" : null;
    const rootPositions = before.bass === tonic + PERFECT_FIFTH && harmony.bass === tonic;
    return rootPositions && last.notes[TOP]?.standsFor === ROOT ? "perfect authentic" : "imperfect authentic";
  }
  if (harmony.root === tonic + PERFECT_FIFTH && isDominantOf(harmony, tonic)) {
    return before.bass === tonic + MINOR_SIXTH && before.root === tonic + PERFECT_FOURTH ? "Phrygian half" : "half";
  }
  return before.root === tonic + PERFECT_FIFTH && isDominantOf(before, tonic) ? "deceptive" : null;
}
