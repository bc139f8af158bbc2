import type { Harmony } from "../analysis/harmony.ts";
import type { Placed } from "../analysis/moment.ts";
import {
  BASS,
  givenVoices,
  NO_VOICES,
  SOPRANO,
  type Sonority,
  type Sung,
  type VoiceSet,
} from "../analysis/sonority.ts";
import type { Range } from "../score/range.ts";

/** Soprano C4 to G5, alto G3 to D5, tenor C3 to G4, bass E2 to C4. */
export const CHOIR_RANGES: readonly Range[] = [
  [60, 79],
  [55, 74],
  [48, 67],
  [40, 60],
];

export interface Limits {
  /** Soprano first. */
  readonly ranges: readonly Range[];
  /** In semitones. */
  readonly maxLeap: number;
  /** The user's own largest leap for each voice, where there is one. */
  readonly leaps?: readonly (number | undefined)[];
  /** Whether a chord is among those that the user allows. */
  readonly allows?: (harmony: Harmony) => boolean;
}

/** A rule of part-writing. Each test gives the voices at fault, or none. */
export interface Rule {
  readonly id: string;
  readonly name: string;
  /** One sentence for a student. */
  readonly explanation: string;
  /** How many voices make one fault, for a rule that can be broken twice at once. */
  readonly concerns?: 1 | 2;
  /** The fault is in the pitches of the voices that it names, whatever the chord and the other voices. */
  readonly ofLine?: boolean;
  /** On one chord, however it is voiced. */
  readonly chord?: (placed: Placed, limits: Limits) => boolean;
  /** On one sonority. */
  readonly sonority?: (sonority: Sonority, limits: Limits) => VoiceSet;
  /** On two sonorities in a row. */
  readonly motion?: (from: Sonority, to: Sonority, limits: Limits) => VoiceSet;
  /** On two chords in a row, however they are voiced. */
  readonly chords?: (from: Placed, to: Placed) => boolean;
  /** The ear forgets across a fermata or a rest, so there the motion is no fault. */
  readonly liftedAtBreath?: boolean;
  /** Whether the pins, and not the harmonization, are to blame. `from` is `to` for a test on one sonority. */
  readonly forced?: (voices: VoiceSet, from: Sonority, to: Sonority, limits: Limits) => boolean;
}

/** For `Rule.forced`: the user gave every note concerned. */
export function allGiven(voices: VoiceSet, from: Sonority, to: Sonority): boolean {
  return (voices & ~(givenVoices(from) & givenVoices(to))) === 0;
}

/** Makes a motion test out of a test on one voice's move. */
export function inAnyVoice(
  breaks: (a: Sung, b: Sung, voice: number, from: Sonority, to: Sonority, limits: Limits) => boolean,
): NonNullable<Rule["motion"]> {
  return (from, to, limits) => {
    let voices = NO_VOICES;
    for (let voice = SOPRANO; voice <= BASS; voice++) {
      const a = from.notes[voice];
      const b = to.notes[voice];
      if (a && b && breaks(a, b, voice, from, to, limits)) voices |= 1 << voice;
    }
    return voices;
  };
}

/** Makes a motion test out of a test on the moves of two voices. */
export function inAnyPair(
  breaks: (upper: Sung, lower: Sung, nextUpper: Sung, nextLower: Sung) => boolean,
): (from: Sonority, to: Sonority) => VoiceSet {
  return ({ notes: before }, { notes: after }) => {
    let voices = NO_VOICES;
    for (let high = SOPRANO; high < BASS; high++) {
      const upper = before[high];
      const nextUpper = after[high];
      for (let low = high + 1; upper && nextUpper && low <= BASS; low++) {
        const lower = before[low];
        const nextLower = after[low];
        if (lower && nextLower && breaks(upper, lower, nextUpper, nextLower)) voices |= (1 << high) | (1 << low);
      }
    }
    return voices;
  };
}

/** Makes a sonority test out of a test on a voice and the next sounding voice below it. */
export function inAnyNeighbours(
  breaks: (upper: Sung, lower: Sung, upperVoice: number, lowerVoice: number) => boolean,
): (sonority: Sonority) => VoiceSet {
  return ({ notes }) => {
    let voices = NO_VOICES;
    let above = -1;
    for (let voice = SOPRANO; voice <= BASS; voice++) {
      const lower = notes[voice];
      if (!lower) continue;
      const upper = above < 0 ? null : notes[above];
      if (upper && breaks(upper, lower, above, voice)) voices |= (1 << above) | (1 << voice);
      above = voice;
    }
    return voices;
  };
}
