import type { Harmony } from "../analysis/harmony.ts";
import type { GivenNote, Placed } from "../analysis/moment.ts";
import type { Roles } from "../analysis/roles.ts";
import { DESCANT, givenVoices, NO_VOICES, type Sonority, type Sung, type VoiceSet } from "../analysis/sonority.ts";
import type { Range } from "../score/range.ts";

export interface Limits {
  readonly roles: Roles;
  /** From the top down. */
  readonly ranges: readonly Range[];
  readonly descantRange?: Range;
  /** How many semitones each voice may lie above the next. */
  readonly gaps: readonly number[];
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
  /** Whether a fault that only the next chord shows is in the first of the two. */
  readonly liesInFirst?: (from: Sonority) => boolean;
  /** It compares two chords as they are struck, whatever comes between. */
  readonly fromChordToChord?: boolean;
  /** Whether the written line around a note makes its move no fault. The solver sees too little of a line to ask. */
  readonly unlessLine?: (note: GivenNote) => boolean;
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
    for (let voice = 0; voice < from.notes.length; voice++) {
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
  return ({ notes: before, descant }, { notes: after, descant: nextDescant }) => {
    let voices = NO_VOICES;
    // The descant comes before the top voice.
    for (let high = descant ? -1 : 0; high < before.length - 1; high++) {
      const upper = high < 0 ? descant : before[high];
      const nextUpper = high < 0 ? nextDescant : after[high];
      for (let low = high + 1; upper && nextUpper && low < before.length; low++) {
        const lower = before[low];
        const nextLower = after[low];
        if (lower && nextLower && breaks(upper, lower, nextUpper, nextLower))
          voices |= (1 << (high < 0 ? DESCANT : high)) | (1 << low);
      }
    }
    return voices;
  };
}

/** Makes a sonority test out of a test on a voice and the next sounding voice below it. */
export function inAnyNeighbours(
  breaks: (upper: Sung, lower: Sung, upperVoice: number, lowerVoice: number, limits: Limits) => boolean,
): NonNullable<Rule["sonority"]> {
  return ({ notes }, limits) => {
    let voices = NO_VOICES;
    let above = -1;
    for (let voice = 0; voice < notes.length; voice++) {
      const lower = notes[voice];
      if (!lower) continue;
      const upper = above < 0 ? null : notes[above];
      if (upper && breaks(upper, lower, above, voice, limits)) voices |= (1 << above) | (1 << voice);
      above = voice;
    }
    return voices;
  };
}
