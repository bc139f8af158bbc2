import type { Harmony } from "../../analysis/harmony.ts";
import { ALL_VOICES, countVoices, NO_VOICES, voicesOn } from "../../analysis/sonority.ts";
import { mod, pitchClassOf } from "../../theory/pitch.ts";
import { inAnyPair, inAnyVoice, type Rule } from "../rule.ts";
import { articleEntry } from "./article-table.ts";

// These rules exist only in the Article style, and follow its equations rather than common practice.

export function isSeventhDegree(midi: number, { key }: Pick<Harmony, "key">): boolean {
  return mod(midi - pitchClassOf(key.tonic), 12) === 11;
}

/** A fourth, fifth or octave, simple or compound. */
export function isPerfect(semitones: number): boolean {
  return semitones > 0 && [0, 5, 7].includes(semitones % 12);
}

export const tabledDoubling: Rule = {
  id: "doubling",
  name: "doubling",
  explanation:
    "All four voices sing, every note of the chord sounds, and a triad doubles a note that the table allows.",
  sonority: (sonority) => {
    if (sonority.harmony.tones.length === 0) return NO_VOICES;
    const { doubled } = articleEntry(sonority.harmony);
    const singers = sonority.harmony.tones.map((_, member) => countVoices(voicesOn(sonority, member)));
    const allowed = doubled.length === 0 || doubled.some((member) => singers[member] === 2);
    return allowed && !singers.includes(0) ? NO_VOICES : ALL_VOICES;
  },
};

export const tabledProgression: Rule = {
  id: "progression",
  name: "the progression table",
  explanation: "Each chord goes on to one that the Article style's table lists for it, and never to itself.",
  chords: (from, to) => !articleEntry(from.harmony).next.includes(to.harmony.label),
};

export const risingSeventhDegree: Rule = {
  id: "leading-tone",
  name: "unresolved leading tone",
  concerns: 1,
  explanation: "In the Article style the seventh degree always rises to the tonic, in every voice.",
  motion: inAnyVoice(
    (a, b, _voice, from) =>
      from.harmony.tones.length > 0 && isSeventhDegree(a.midi, from.harmony) && b.midi !== a.midi + 1,
  ),
};

export const repeatedPerfectInterval: Rule = {
  id: "repeated-perfect-interval",
  name: "repeated fourth, fifth or octave",
  concerns: 2,
  explanation:
    "In the Article style no two voices keep a fourth, fifth or octave from one chord to the next, even by holding it.",
  motion: inAnyPair((a, b, c, d) => a.midi - b.midi === c.midi - d.midi && isPerfect(a.midi - b.midi)),
};

export const leapLimit: Rule = {
  id: "large-leap",
  name: "the largest leap",
  concerns: 1,
  explanation: "No voice moves farther than the largest leap allowed, unless both notes are pinned.",
  motion: inAnyVoice(
    (a, b, voice, _from, _to, { maxLeap, leaps }) =>
      Math.abs(b.midi - a.midi) > (leaps?.[voice] ?? maxLeap) && !(a.given && b.given),
  ),
};
