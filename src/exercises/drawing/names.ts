import type { Kind, Level } from "../../score/exercise.ts";

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  numerals: "From numerals",
  "figured-bass": "Figured bass",
  melody: "Harmonize a melody",
  "find-the-errors": "Find the errors",
};

/** What each level adds, in the order of a first-year course. */
export const LEVEL_NAMES: Readonly<Record<Level, string>> = {
  1: "Triads in root position",
  2: "First inversions, V7 and the cadential six-four",
  3: "Inverted sevenths, and passing and pedal six-fours",
  4: "Applied dominants",
  5: "Mixture, the Neapolitan and augmented sixths",
};
