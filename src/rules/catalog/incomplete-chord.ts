import { ALL_VOICES, countVoices, NO_VOICES, NON_CHORD_TONE, voicesOn, voicesWhere } from "../../analysis/sonority.ts";
import { FIFTH, ROOT, SEVENTH, THIRD } from "../../theory/chord.ts";
import type { Rule } from "../rule.ts";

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
    const needed = (1 << ROOT) | (1 << THIRD) | (numeral.seventh ? 1 << SEVENTH : 0) | (fifthIsSpare ? 0 : 1 << FIFTH);
    let [wanted, present] = [0, 0];
    for (let member = ROOT; member <= SEVENTH; member++) {
      if (!(needed & (1 << member))) continue;
      wanted++;
      if (voicesOn(sonority, member)) present++;
    }
    // With voices at rest, the chord has as many of these as it has singers.
    return present < Math.min(wanted, singers) ? ALL_VOICES : NO_VOICES;
  },
};
