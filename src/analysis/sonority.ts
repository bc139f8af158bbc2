import { MOST_VOICES } from "../score/choirs.ts";
import { midiOf, staffStepOf, toneOf, type Pitch, type Tone } from "../theory/pitch.ts";
import type { Harmony } from "./harmony.ts";

export const NON_CHORD_TONE = -1;

/** One voice's note, in the forms that the rules ask about. */
export interface Sung {
  readonly pitch: Pitch;
  readonly midi: number;
  readonly tone: Tone;
  readonly step: number;
  /** Root (0), third, fifth or seventh (3) of the chord, or `NON_CHORD_TONE`. */
  readonly member: number;
  /** The member that it counts as in doubling: a suspension stands for its resolution. */
  readonly standsFor: number;
  /** Pinned by the user. */
  readonly given: boolean;
  /** The chord has no place for it, as a member or as a non-chord tone. */
  readonly foreign: boolean;
}

/** What the voices sing at one time, from the top down. A resting voice is null. */
export interface Sonority {
  readonly harmony: Harmony;
  readonly notes: readonly (Sung | null)[];
  /** A written descant. It must agree with the harmony, but has no part in making it. */
  readonly descant: Sung | null;
  /** The user pinned the chord. */
  readonly pinned: boolean;
  /** When the chord is only being held under a moving voice: the sonority that struck it. */
  readonly struck: Sonority | null;
}

export function sung(pitch: Pitch, member: number, given: boolean, standsFor = member, foreign = false): Sung {
  return {
    pitch,
    midi: midiOf(pitch),
    tone: toneOf(pitch),
    step: staffStepOf(pitch),
    member,
    standsFor,
    given,
    foreign,
  };
}

/** A set of voices, one bit each from the top down. Rules run in the solver's inner loop, so they do not allocate. */
export type VoiceSet = number;
export const NO_VOICES: VoiceSet = 0;
/** The whole chord, however many sing it. */
export const ALL_VOICES: VoiceSet = (1 << MOST_VOICES) - 1;
/** The descant's place in a set. */
export const DESCANT = MOST_VOICES;

export function countVoices(voices: VoiceSet): number {
  return (voices & 1) + ((voices >> 1) & 1) + ((voices >> 2) & 1) + ((voices >> 3) & 1) + (voices >> 4);
}

export function voicesWhere({ notes }: Sonority, test: (note: Sung, voice: number) => boolean): VoiceSet {
  let voices = NO_VOICES;
  for (let voice = 0; voice < notes.length; voice++) {
    const note = notes[voice];
    if (note && test(note, voice)) voices |= 1 << voice;
  }
  return voices;
}

export function givenVoices(sonority: Sonority): VoiceSet {
  return voicesWhere(sonority, (note) => note.given);
}

export function voicesOn({ notes }: Sonority, member: number): VoiceSet {
  let voices = NO_VOICES;
  for (let voice = 0; voice < notes.length; voice++) if (notes[voice]?.standsFor === member) voices |= 1 << voice;
  return voices;
}

export function isStep(from: Sung, to: Sung): boolean {
  return Math.abs(to.midi - from.midi) <= 2;
}

/** An unfinished sonority may have no chord yet, and then no rule about chords applies. */
export function hasChord({ harmony }: Pick<Sonority, "harmony">): boolean {
  return harmony.tones.length > 0;
}

export function noteIn(sonority: Sonority, voice: number): Sung | null {
  return voice === DESCANT ? sonority.descant : (sonority.notes[voice] ?? null);
}

export function singersIn({ notes }: Sonority): number {
  let singers = 0;
  for (let voice = 0; voice < notes.length; voice++) if (notes[voice]) singers++;
  return singers;
}

/** All who sing are on one tone, in unison or in octaves. */
export function inUnison({ notes }: Sonority): boolean {
  const tone = notes.find(Boolean)?.tone;
  return notes.every((note) => !note || note.tone === tone);
}
