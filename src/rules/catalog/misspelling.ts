import { NON_CHORD_TONE, voicesWhere } from "../../analysis/sonority.ts";
import type { Rule } from "../rule.ts";

export const misspelling: Rule = {
  id: "misspelling",
  name: "misspelt note",
  concerns: 1,
  explanation: "A note is spelt as its chord has it: in A minor the leading tone is G sharp, and never A flat.",
  sonority: (sonority) => {
    const { tones, symbol } = sonority.harmony;
    // A note between the beats may be a chromatic passing note, which is spelt by where it goes.
    const judged = !symbol && !sonority.struck;
    return voicesWhere(sonority, ({ member, tone }) => judged && member !== NON_CHORD_TONE && tones[member] !== tone);
  },
};
