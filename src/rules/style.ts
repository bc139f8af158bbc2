import type { Key } from "../theory/key.ts";
import type { Harmony } from "./harmony.ts";
import type { Moment, Placed } from "./moment.ts";
import type { Figure } from "./non-chord-tones.ts";
import type { OrnamentCosts } from "./ornaments.ts";
import type { Limits, Rule } from "./rule.ts";
import type { Sonority } from "./sonority.ts";

export const FORBIDDEN = Infinity;

/** What a style charges for breaking a rule. */
export interface Ruling {
  readonly rule: Rule;
  readonly cost: number;
  /** For each voice, when the pins are to blame. */
  readonly ifForced: number;
  /** The cost is paid for each fault, where there are several at once. */
  readonly each?: boolean;
}

export function forbid(rule: Rule, { ifForced = FORBIDDEN } = {}): Ruling {
  return { rule, cost: FORBIDDEN, ifForced };
}

export function discourage(rule: Rule, cost: number): Ruling {
  return { rule, cost, ifForced: cost };
}

/** Costs are whole numbers, so that optima are exact, and never negative, so that a partial sum is a bound. */
export interface Costs {
  /** Striking a chord at a moment. */
  readonly chord: (placed: Placed) => number;
  /** Keeping a chord into a later moment. */
  readonly hold: (held: Placed, moment: Moment) => number;
  readonly progression: (from: Placed, to: Placed) => number;
  readonly voicing: (sonority: Sonority) => number;
  readonly motion: (voice: number, semitones: number, moment: Moment) => number;
  readonly nonChordTone: (figure: Figure, moment: Moment, struck: boolean) => number;
  /** A soprano note that the solver chooses. */
  readonly melody: (midi: number, moment: Moment) => number;
  readonly ornaments?: OrnamentCosts;
}

export const NO_COSTS: Costs = {
  chord: () => 0,
  hold: () => 0,
  progression: () => 0,
  voicing: () => 0,
  motion: () => 0,
  nonChordTone: () => 0,
  melody: () => 0,
};

/**
 * Where chords may change. "note": at every note and only there, with no non-chord tones. "long notes": also once
 * under a long note. "beat": also on every beat.
 */
export type Pace = "note" | "long notes" | "beat";

/** A style is data: its chords, its rules and its costs. */
export interface Style {
  readonly name: string;
  /** One line on what it is for. */
  readonly summary: string;
  readonly limits: Limits;
  readonly pace: Pace;
  /** Its numerals name local keys, where others write applied chords in the home key. */
  readonly modulates: boolean;
  /** When its rules cannot all hold, it still offers the setting that breaks them least. */
  readonly relaxes: boolean;
  /** Set on a style whose hard rules have been given a price. */
  readonly lenient?: boolean;
  /** Why the style cannot write in a key, if it cannot. */
  readonly refuses: (key: Key) => string | null;
  /** The chords to choose from. With a pinned chord, its forms, or none if the style does not know it. */
  readonly vocabulary: (moment: Moment) => readonly Harmony[];
  /** The numerals that it uses in a key, commonest first. */
  readonly numerals: (key: Key) => readonly string[];
  readonly rules: readonly Ruling[];
  /** Fetches what the costs need, so that it does not count as solving. */
  readonly load?: () => Promise<unknown>;
  /** A fitted style reads the whole piece before it prices any chord. */
  readonly costsFor: (moments: readonly Moment[]) => Promise<Costs>;
  /** It ornaments its lower voices. */
  readonly ornaments?: boolean;
}
