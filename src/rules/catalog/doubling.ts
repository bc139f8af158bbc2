import { countVoices, NO_VOICES, voicesOn, type Sonority, type VoiceSet } from "../../analysis/sonority.ts";
import { FIFTH, isAugmentedSixth, ROOT, SEVENTH, THIRD } from "../../theory/chord.ts";
import type { Rule } from "../rule.ts";

function doubled(sonority: Sonority, member: number): VoiceSet {
  const voices = voicesOn(sonority, member);
  return countVoices(voices) > 1 ? voices : NO_VOICES;
}

export const doubledLeadingTone: Rule = {
  id: "doubled-leading-tone",
  name: "doubled leading tone",
  explanation: "The leading tone is never doubled: both voices would have to rise to the tonic, in octaves.",
  sonority: (sonority) => {
    const { tones, leadingTone } = sonority.harmony;
    return leadingTone === null ? NO_VOICES : doubled(sonority, tones.indexOf(leadingTone));
  },
};

export const doubledDissonance: Rule = {
  id: "doubled-dissonance",
  name: "doubled dissonance",
  explanation:
    "A seventh, a suspended fourth or the bass of an augmented sixth has only one way to go, so it is never doubled.",
  sonority: (sonority) => {
    const { name, inversion, seventh, sus } = sonority.harmony.numeral;
    const tense = isAugmentedSixth(name)
      ? doubled(sonority, inversion)
      : seventh
        ? doubled(sonority, SEVENTH)
        : NO_VOICES;
    return tense | (sus === 4 ? doubled(sonority, THIRD) : 0);
  },
};

export const sixFourDoubling: Rule = {
  id: "six-four-doubling",
  name: "doubling in a six-four",
  explanation: "A six-four chord doubles its bass.",
  sonority: (sonority) => {
    const { sixFour } = sonority.harmony;
    if (!sixFour || sixFour === "arpeggiated" || sonority.struck || doubled(sonority, FIFTH)) return NO_VOICES;
    return doubled(sonority, ROOT) | doubled(sonority, THIRD);
  },
};
