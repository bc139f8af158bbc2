import type { Harmony } from "../analysis/harmony.ts";
import type { Moment, Placed } from "../analysis/moment.ts";
import type { Figure } from "../analysis/non-chord-tones.ts";
import type { Pace } from "../analysis/slots.ts";
import type { Sonority } from "../analysis/sonority.ts";
import type { Rule } from "../rules/rule.ts";
import type { Rulebook } from "../rules/ruling.ts";
import type { Settings, Texture } from "../score/settings.ts";
import type { Key } from "../theory/key.ts";
import type { OrnamentCosts } from "./decoration.ts";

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
  /** What a voicing costs at one moment in particular: a melody note that the solver chooses, or a bare unison. */
  readonly place: (sonority: Sonority, moment: Moment) => number;
  readonly ornaments?: OrnamentCosts;
}

export type ChordCosts = Pick<Costs, "chord" | "hold" | "progression">;

export const NO_COSTS: Costs = {
  chord: () => 0,
  hold: () => 0,
  progression: () => 0,
  voicing: () => 0,
  motion: () => 0,
  nonChordTone: () => 0,
  place: () => 0,
};

/** Where a style judges written music otherwise than it writes its own. */
export interface Standard {
  /** Rules that the solver keeps, but that are a matter of taste in a composer's hands. */
  readonly tolerates?: readonly Rule[];
  /** Errors in a student's work, which the solver only pays for. */
  readonly insistsOn?: readonly Rule[];
  /** It recognizes a modulation. */
  readonly hearsKeys?: boolean;
  /** In a figured bass, a note without figures asks for root position. */
  readonly readsFiguredBass?: boolean;
}

/** A style made to fit a choir and a course, as the solver and the checker use it. */
export interface Style extends Rulebook {
  readonly name: string;
  /** One line on what it is for. */
  readonly summary: string;
  readonly pace: Pace;
  /** Set for a style that writes a chart of chords: what its lower voices do with them. */
  readonly texture?: Texture;
  /** Its numerals name local keys, where others write applied chords in the home key. */
  readonly modulates: boolean;
  readonly standard?: Standard;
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
  /** Fetches what the costs need, so that it does not count as solving. */
  readonly load?: () => Promise<unknown>;
  readonly costsFor: (moments: readonly Moment[]) => Promise<Costs>;
  /** It ornaments its lower voices. */
  readonly ornaments?: boolean;
}

/** Styles are written, and fitted, for the four parts of a hymn. Any choir's voices take after these. */
export const FOUR_PARTS = ["melody", "upper inner", "lower inner", "bass"] as const;
export const [MELODY, UPPER_INNER, LOWER_INNER, BASS] = FOUR_PARTS.keys();

/** What a style thinks of a voicing, in the registers of SATB. */
export interface VoicingCosts {
  readonly register: (part: number, midi: number) => number;
  /** Between a part and the next below it. */
  readonly gap: (part: number, upper: number, lower: number) => number;
  /** Of four voices. */
  readonly doubling: (sonority: Sonority) => number;
  /** A chord that is held under a moving voice is judged again. */
  readonly whenHeld: boolean;
  /** The tune is free of every chord, as of a written symbol, so the other voices must keep out of its way. */
  readonly tuneIsFree?: boolean;
}

/** A style's costs for the four parts. The two that do not depend on the piece stay the same objects between solves. */
export interface PartCosts extends Pick<Costs, "chord" | "hold" | "progression" | "nonChordTone" | "ornaments"> {
  /** False for a chord whose price is only a guess. */
  readonly expects?: (placed: Placed) => boolean;
  readonly voicing?: VoicingCosts;
  readonly motion: (part: number, semitones: number, afterBreath: boolean, given: boolean) => number;
  /** How strongly a melody that the solver writes is drawn along its arch. */
  readonly melodyWeight: number;
}

/** A style is data: its chords, its rules and its costs. */
export interface FourPartStyle extends Omit<Style, "limits" | "costsFor" | "lenient"> {
  /** In semitones. */
  readonly maxLeap: number;
  /** It is a fixed model of four sung voices, and is not adapted to a choir. */
  readonly literal?: boolean;
  /** The style as some settings make it, where they change more than its rules and limits. */
  readonly under?: (settings: Settings) => FourPartStyle;
  /** A fitted style reads the whole piece before it prices any chord. */
  readonly costsFor: (moments: readonly Moment[]) => Promise<PartCosts>;
}
