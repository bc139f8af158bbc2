import { givenVoices, NO_VOICES, type Sonority, type VoiceSet } from "../../analysis/sonority.ts";
import { AUGMENTED_UNISON } from "../../theory/interval.ts";
import { allGiven, type Rule } from "../rule.ts";

/** Pairs of voices in which one has a tone and the other then has it sharpened or flattened. */
function contradictions({ notes: before }: Sonority, { notes: after }: Sonority): VoiceSet {
  let voices = NO_VOICES;
  for (let second = 0; second < after.length; second++) {
    const altered = after[second];
    let others = NO_VOICES;
    for (let first = 0; altered && first < before.length; first++) {
      const plain = before[first];
      if (!plain || Math.abs(plain.tone - altered.tone) !== AUGMENTED_UNISON) continue;
      if (after[first]?.tone === altered.tone) {
        others = NO_VOICES;
        break;
      }
      others |= 1 << first;
    }
    if (others) voices |= others | (1 << second);
  }
  return voices;
}

export const falseRelation: Rule = {
  id: "false-relation",
  name: "false relation",
  explanation: "A note and its sharpened or flattened form belong in one voice, not one after the other in two.",
  liftedAtBreath: true,
  // Every textbook lets the Neapolitan go straight to the dominant.
  motion: (from, to) => (from.harmony.numeral.name === "N" ? NO_VOICES : contradictions(from, to)),
  forced: (voices, from, to) =>
    (from.pinned && to.pinned) ||
    allGiven(voices, from, to) ||
    (to.struck !== null && (voices & givenVoices(to)) !== 0),
};
