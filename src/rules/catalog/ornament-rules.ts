import { NO_VOICES, NON_CHORD_TONE, voicesWhere } from "../../analysis/sonority.ts";
import { ROOT, THIRD } from "../../theory/chord.ts";
import { AUGMENTED_UNISON } from "../../theory/interval.ts";
import { inAnyPair, type Rule } from "../rule.ts";

/** Unisons, thirds, fourths, fifths and sixths, as distances in fifths. */
const CONSONANT = [0, 1, 3, 4];

const dissonantMotion = inAnyPair((upper, lower, nextUpper, nextLower) => {
  const bothMove = upper.midi !== nextUpper.midi && lower.midi !== nextLower.midi;
  return (
    bothMove && !(nextUpper.given && nextLower.given) && !CONSONANT.includes(Math.abs(nextUpper.tone - nextLower.tone))
  );
});

export const collidingOrnaments: Rule = {
  id: "colliding-ornaments",
  name: "colliding ornaments",
  explanation: "Voices that move together between two chords are consonant with each other.",
  motion: (from, to) => (to.struck ? dissonantMotion(from, to) : NO_VOICES),
};

export const harshOrnament: Rule = {
  id: "harsh-ornament",
  name: "harsh ornament",
  explanation:
    "An ornament does not grate a semitone from another voice, and a suspension does not sound against its resolution above the bass.",
  sonority: (sonority) =>
    voicesWhere(
      sonority,
      (note) =>
        !note.given &&
        note.member === NON_CHORD_TONE &&
        sonority.notes.some((other, voice) => {
          if (!other || other === note) return false;
          const gap = Math.abs(other.midi - note.midi);
          const suspension = note.standsFor !== NON_CHORD_TONE;
          const anticipated =
            suspension &&
            other.standsFor === note.standsFor &&
            (voice !== sonority.notes.length - 1 || gap % 12 === 1 || gap < 12 || note.standsFor !== ROOT);
          const doubled = suspension && other.tone === note.tone;
          return (
            anticipated ||
            doubled ||
            (!suspension && gap === 1) ||
            Math.abs(other.tone - note.tone) === AUGMENTED_UNISON
          );
        }),
    ),
};

export const lostThird: Rule = {
  id: "lost-third",
  name: "a skip that empties the chord",
  explanation: "A voice does not skip away from the only third of a chord.",
  motion: (from, to) => {
    const keepsThird = to.notes.some((note) => note?.standsFor === THIRD || note?.member === NON_CHORD_TONE);
    return !to.struck || keepsThird ? NO_VOICES : voicesWhere(from, (note) => note.member === THIRD && !note.given);
  },
};
