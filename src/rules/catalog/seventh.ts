import { hasSeventhAt, type Harmony } from "../../analysis/harmony.ts";
import { isStep, NON_CHORD_TONE, voicesOn } from "../../analysis/sonority.ts";
import { SEVENTH } from "../../theory/chord.ts";
import { allGiven, inAnyVoice, type Rule } from "../rule.ts";

/** In V43 to I6 the seventh rises, in tenths with the bass. */
function risesWithBass(from: Harmony, to: Harmony): boolean {
  const toTonic = to.root === from.root - 1 && to.numeral.inversion === 1;
  return from.leadingTone !== null && from.numeral.inversion === 2 && toTonic;
}

export const unresolvedSeventh: Rule = {
  id: "unresolved-seventh",
  name: "unresolved seventh",
  concerns: 1,
  explanation: "The seventh of a chord is a dissonance: it falls by step, or waits on the same note until it can.",
  motion: inAnyVoice((note, next, _voice, from, to) => {
    if (!hasSeventhAt(from.harmony, note.member) || (next.step === note.step - 1 && isStep(note, next))) return false;
    const sameSeventh = to.harmony.root === from.harmony.root && to.harmony.tones[SEVENTH] === note.tone;
    if (sameSeventh) return !voicesOn(to, SEVENTH);
    if (next.step !== note.step) return !(next.midi === note.midi + 2 && risesWithBass(from.harmony, to.harmony));
    const stillTense =
      next.member === SEVENTH ||
      next.member === NON_CHORD_TONE ||
      to.harmony.sixFour !== null ||
      !!to.harmony.numeral.sus;
    return !(stillTense || to.harmony.leadingTone !== null || to.pinned);
  }),
  // Under a free chord, the solver need not have made the given note a seventh.
  forced: (voices, from, to) => from.pinned && allGiven(voices, from, to),
};

export const unpreparedSeventh: Rule = {
  id: "unprepared-seventh",
  name: "unprepared seventh",
  concerns: 1,
  explanation: "A seventh is best reached by step, and outside a dominant chord by holding a note of the chord before.",
  motion: inAnyVoice((note, next, _voice, _from, to) => {
    if (!hasSeventhAt(to.harmony, next.member) || next.midi === note.midi) return false;
    return to.harmony.leadingTone === null || !isStep(note, next);
  }),
};
