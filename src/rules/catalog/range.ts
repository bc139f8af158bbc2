import { givenVoices, voicesWhere, type Sonority, type VoiceSet } from "../../analysis/sonority.ts";
import type { Limits, Rule } from "../rule.ts";

function outOfRange(sonority: Sonority, { ranges }: Limits): VoiceSet {
  return voicesWhere(sonority, ({ midi }, voice) => midi < ranges[voice][0] || midi > ranges[voice][1]);
}

/** A given line that leaves its range, or leaps past an octave, drags the other voices with it. */
export function dragged(from: Sonority, to: Sonority, limits: Limits): boolean {
  const strays = (sonority: Sonority): boolean => (givenVoices(sonority) & outOfRange(sonority, limits)) !== 0;
  const leaps = voicesWhere(
    from,
    ({ given, midi }, voice) => given && Math.abs((to.notes[voice]?.midi ?? midi) - midi) > 12,
  );
  return (leaps & givenVoices(to)) !== 0 || strays(from) || strays(to);
}

export const range: Rule = {
  id: "range",
  name: "range",
  concerns: 1,
  ofLine: true,
  explanation: "Each voice stays within the notes that its singers can reach.",
  sonority: outOfRange,
  forced: (_voices, from, to, limits) => dragged(from, to, limits),
};
