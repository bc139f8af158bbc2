import { FIFTH, ROOT, SEVENTH, THIRD } from "../../theory/chord.ts";
import type { Rule } from "../rule.ts";
import { ALL_VOICES, countVoices, NO_VOICES, NON_CHORD_TONE, voicesOn, voicesWhere } from "../sonority.ts";

export const incompleteChord: Rule = {
  id: "incomplete-chord",
  name: "incomplete chord",
  explanation:
    "A chord needs its root, its third and any seventh; only in root position may a perfect fifth be left out.",
  sonority: (sonority) => {
    if (sonority.struck) return NO_VOICES;
    const { tones, numeral } = sonority.harmony;
    const singers = countVoices(voicesWhere(sonority, (note) => note.standsFor !== NON_CHORD_TONE));
    const fifthIsSpare = numeral.inversion === 0 && tones[FIFTH] - tones[ROOT] === 1;
    const needed = [ROOT, THIRD, ...(numeral.seventh ? [SEVENTH] : []), ...(fifthIsSpare ? [] : [FIFTH])];
    // With voices at rest, the chord has as many of these as it has singers.
    const present = needed.filter((member) => voicesOn(sonority, member) !== NO_VOICES).length;
    return present < Math.min(needed.length, singers) ? ALL_VOICES : NO_VOICES;
  },
};
