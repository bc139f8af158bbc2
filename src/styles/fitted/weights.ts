import type { OrnamentCosts } from "../decoration.ts";

/** Cost points for a factor of e in probability. */
export const POINTS = 40;

/** How one style's composers voice their chords and move their voices, in cost points. */
export interface Habits {
  /** By the names in `habits.ts`. */
  readonly costs: Readonly<Record<string, number | undefined>>;
  /** Corrections that give the results the composers' variety. They may be negative. */
  readonly balance: Readonly<Record<string, number | undefined>>;
  readonly ornaments: OrnamentCosts;
}

/** What `npm run fit` writes for a style. */
export interface Weights {
  /** How many networks stand side by side in each row. Their scores are averaged. */
  readonly networks: number;
  /** The hidden units' weights for each input, and for each aspect of a chord: one character a weight. */
  readonly inputs: Readonly<Record<string, string | undefined>>;
  readonly aspects: Readonly<Record<string, string | undefined>>;
  /** Scores of changes of chord, in cost points. */
  readonly changes: Readonly<Record<string, number | undefined>>;
  /** For each role of the melody at a cadence, the scores of the features that speak for it. Only Chorale has any. */
  readonly cadences: readonly Readonly<Record<string, number | undefined>>[];
  readonly habits: Habits;
  /** Hymn has other habits for tunes like gospel songs, under which composers stay on a chord and repeat its notes. */
  readonly steady?: {
    /** A tune is of that kind if the points of its character add up to more than 0. */
    readonly signs: Readonly<Record<string, number | undefined>>;
    readonly habits: Habits;
  };
}

/** "_" is zero, and the characters from "@" to "~" are steps of this size on either side of it. */
export const STEP = 0.02;
export const ZERO = "_".charCodeAt(0);
const MOST_STEPS = 31;

export function encodeRow(row: Float32Array): string {
  return String.fromCharCode(
    ...[...row].map((value) => ZERO + Math.max(-MOST_STEPS, Math.min(MOST_STEPS, Math.round(value / STEP)))),
  );
}
