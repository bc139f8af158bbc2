import { TOP } from "../../analysis/roles.ts";
import { NO_VOICES, voicesWhere, type Sonority, type Sung } from "../../analysis/sonority.ts";
import { isAugmentedSixth } from "../../theory/chord.ts";
import { MINOR_SECOND, MINOR_SEVENTH, PERFECT_FIFTH } from "../../theory/interval.ts";
import { midiOf } from "../../theory/pitch.ts";
import { allGiven, inAnyVoice, type Limits, type Rule } from "../rule.ts";

/** A leading tone that does not rise, though the next chord has the note that it leads to. */
function unresolved(note: Sung, next: Sung, from: Sonority, to: Sonority): boolean {
  if (note.tone !== from.harmony.leadingTone || next.midi === note.midi + 1 || to.struck) return false;
  const { tones, leadingTone } = to.harmony;
  // In a chain of sevenths, it may slip down to become the next chord's seventh.
  const slips = next.step === note.step && next.midi === note.midi - 1;
  return leadingTone !== note.tone && tones.includes(note.tone + MINOR_SECOND) && !slips;
}

/** The falls that textbooks allow: an inner voice's to the fifth of I, and a step down into vi or IV6 below the top voice. */
function mayFall(note: Sung, next: Sung, voice: number, from: Sonority, to: Sonority, { roles }: Limits): boolean {
  if (voice === TOP || voice === roles.melody || isAugmentedSixth(from.harmony.numeral.name)) return false;
  if (next.midi === note.midi - 2)
    return to.harmony.bass === next.tone && !(voice === roles.bass && from.harmony.numeral.seventh);
  return voice !== roles.bass && next.midi === note.midi - 4 && to.harmony.bass === note.tone + MINOR_SECOND;
}

export const leadingTone: Rule = {
  id: "leading-tone",
  name: "unresolved leading tone",
  concerns: 1,
  explanation:
    "The leading tone rises to the tonic. Only an inner voice, or a bass on its way down the scale, may fall from it.",
  liftedAtBreath: true,
  motion: inAnyVoice(
    (a, b, voice, from, to, limits) => unresolved(a, b, from, to) && !mayFall(a, b, voice, from, to, limits),
  ),
  forced: allGiven,
  // In a scale that comes down from the tonic, it is only passing.
  unlessLine: ({ before, pitch, after }) =>
    !!before && !!after && midiOf(before) === midiOf(pitch) + 1 && midiOf(after) === midiOf(pitch) - 2,
};

export const fallingLeadingTone: Rule = {
  id: "falling-leading-tone",
  name: "falling leading tone",
  concerns: 1,
  explanation: "A lower voice may fall from the leading tone to complete the chord or a scale, but rising is smoother.",
  liftedAtBreath: true,
  motion: inAnyVoice(
    (a, b, voice, from, to, limits) => unresolved(a, b, from, to) && mayFall(a, b, voice, from, to, limits),
  ),
};

export const unraisedLeadingTone: Rule = {
  id: "unraised-leading-tone",
  name: "unraised leading tone",
  explanation: "In a minor key, the seventh degree is raised in a chord that goes to the tonic.",
  liftedAtBreath: true,
  liesInFirst: () => true,
  motion: (from, to) => {
    const { key, root } = from.harmony;
    const subtonic = key.tonic + MINOR_SEVENTH;
    const dominant = key.mode === "minor" && (root === key.tonic + PERFECT_FIFTH || root === subtonic);
    const goesHome = to.harmony.root === key.tonic && !to.struck && !to.harmony.sixFour;
    return dominant && goesHome && !from.pinned ? voicesWhere(from, ({ tone }) => tone === subtonic) : NO_VOICES;
  },
};
