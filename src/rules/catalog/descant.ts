import { DESCANT, hasChord, NO_VOICES } from "../../analysis/sonority.ts";
import type { Rule } from "../rule.ts";

// A descant also keeps the rules on consecutives, with every voice. The other rules leave it free.

export const descantRange: Rule = {
  id: "descant-range",
  name: "descant out of range",
  concerns: 1,
  explanation: "The descant stays within the notes that its singers can reach.",
  sonority: ({ descant }, { descantRange: range }) =>
    descant && range && (descant.midi < range[0] || descant.midi > range[1]) ? 1 << DESCANT : NO_VOICES,
};

export const descantClash: Rule = {
  id: "descant-clash",
  name: "descant outside the chord",
  concerns: 1,
  explanation: "Where a chord is struck, the descant sings one of its notes, or one that another voice has.",
  sonority: ({ descant, harmony, notes, struck }) => {
    if (!descant || struck || !hasChord({ harmony })) return NO_VOICES;
    const agrees = harmony.tones.includes(descant.tone) || notes.some((note) => note?.tone === descant.tone);
    return agrees ? NO_VOICES : 1 << DESCANT;
  },
};
