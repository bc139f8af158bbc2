import type { Limits, Rule } from "../rule.ts";
import { givenVoices, voicesWhere, type Sonority, type VoiceSet } from "../sonority.ts";

export function outOfRange(sonority: Sonority, { ranges }: Limits): VoiceSet {
  return voicesWhere(sonority, ({ midi }, voice) => midi < ranges[voice][0] || midi > ranges[voice][1]);
}

export const range: Rule = {
  id: "range",
  name: "range",
  explanation: "Each voice stays within the notes that its singers can reach.",
  sonority: outOfRange,
  // A given line that leaves its range may push the other voices out of theirs.
  forced: (voices, sonority) => (voices & givenVoices(sonority)) !== 0,
};
