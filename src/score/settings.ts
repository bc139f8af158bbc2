import type { NamedRange } from "./range.ts";
import type { Voice } from "./voice.ts";

export const STRICTNESS = ["forbidden", "discouraged", "allowed"] as const;
export type Strictness = (typeof STRICTNESS)[number];

/**
 * What the voices under a song's tune do: sing its words and move under its long notes and rests, keep to its rhythm,
 * or hold each chord on "oo".
 */
export const TEXTURES = ["moving", "words", "oo"] as const;
export type Texture = (typeof TEXTURES)[number];

/** How often a chord is to be used in the whole piece. */
export interface ChordCount {
  /** A numeral in the key of the piece. Without the figures of an inversion, it stands for every position. */
  readonly chord: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** How a piece is to be harmonized and checked. Whatever is left out is the style's to decide. */
export interface Settings {
  /** "auto" takes the style that suits the tune. */
  readonly style?: "auto" | "hymn" | "chorale" | "folk" | "song" | "textbook" | "article";
  /** In place of the choir's own, as in `{ bass: ["F2", "D4"] }`. */
  readonly ranges?: Partial<Readonly<Record<Voice, NamedRange>>>;
  /** Each voice's largest leap, in semitones. */
  readonly leaps?: Partial<Readonly<Record<Voice, number>>>;
  /** By rule id, as in `{ "direct-fifths": "allowed" }`. */
  readonly rules?: Readonly<Record<string, Strictness>>;
  /** The only chords that the solver may choose, such as those taught so far. */
  readonly chords?: readonly string[];
  /** Whether a phrase that comes again gets the same harmony or a different one. */
  readonly repeatedPhrases?: "same" | "different";
  readonly counts?: readonly ChordCount[];
  /** Chorale style: how much the lower voices are ornamented, from 0 (not at all) to 3. */
  readonly decoration?: number;
  /** Folk and Song styles. */
  readonly texture?: Texture;
  /** Article style: z_max, in semitones. */
  readonly maxLeap?: number;
  /** Article style: any setting that keeps the rules, not the smoothest. */
  readonly feasibilityOnly?: boolean;
  /** Article style: "xyz" solves the article's own, much slower, program. */
  readonly formulation?: "flow" | "xyz";
}
