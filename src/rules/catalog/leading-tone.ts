import { MINOR_SECOND } from "../../theory/interval.ts";
import { allGiven, inAnyVoice, type Rule } from "../rule.ts";
import { ALTO, TENOR, type Sonority, type Sung } from "../sonority.ts";

/** A leading tone that does not rise, though the next chord has the note that it leads to. */
function unresolved(note: Sung, next: Sung, from: Sonority, to: Sonority): boolean {
  if (note.tone !== from.harmony.leadingTone || next.midi === note.midi + 1 || to.struck) return false;
  const { tones, leadingTone } = to.harmony;
  // In a chain of sevenths, it may slip down to become the next chord's seventh.
  const slips = next.step === note.step && next.midi === note.midi - 1;
  return leadingTone !== note.tone && tones.includes(note.tone + MINOR_SECOND) && !slips;
}

function fallsToFifth(note: Sung, next: Sung, voice: number, to: Sonority): boolean {
  const inner = voice === ALTO || voice === TENOR;
  return inner && next.midi === note.midi - 4 && to.harmony.bass === note.tone + MINOR_SECOND;
}

export const leadingTone: Rule = {
  id: "leading-tone",
  name: "unresolved leading tone",
  explanation:
    "The leading tone rises to the tonic. Only an inner voice may drop from it, to the fifth of the tonic chord.",
  liftedAtBreath: true,
  motion: inAnyVoice((a, b, voice, from, to) => unresolved(a, b, from, to) && !fallsToFifth(a, b, voice, to)),
  forced: allGiven,
};

export const fallingLeadingTone: Rule = {
  id: "falling-leading-tone",
  name: "falling leading tone",
  explanation: "An inner voice may drop from the leading tone to complete the chord, but rising is smoother.",
  liftedAtBreath: true,
  motion: inAnyVoice((a, b, voice, from, to) => unresolved(a, b, from, to) && fallsToFifth(a, b, voice, to)),
};
