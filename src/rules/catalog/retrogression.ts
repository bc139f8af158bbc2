import type { Harmony } from "../../analysis/harmony.ts";
import { MAJOR_SECOND, PERFECT_FOURTH } from "../../theory/interval.ts";
import { sameKey } from "../../theory/key.ts";
import type { Rule } from "../rule.ts";

const [SUPERTONIC, SUBDOMINANT] = [MAJOR_SECOND, PERFECT_FOURTH];

function goesBack(from: Harmony, to: Harmony): boolean {
  if (!sameKey(from.key, to.key) || [from, to].some(({ numeral, sixFour }) => numeral.of ?? numeral.name ?? sixFour))
    return false;
  const [start, goal] = [from.root - from.key.tonic, to.root - to.key.tonic];
  // V to IV6 is a deceptive cadence.
  if (from.leadingTone !== null) return goal === SUPERTONIC || (goal === SUBDOMINANT && to.numeral.inversion !== 1);
  return start === SUPERTONIC && goal === 0 && from.bass === from.root && to.bass === to.root;
}

export const retrogression: Rule = {
  id: "retrogression",
  name: "retrogression",
  explanation:
    "Within a phrase, harmony goes from the tonic through ii or IV to the dominant. V does not go back to ii or IV, nor ii to I.",
  chords: (from, to) =>
    !to.moment.opens && !(from.moment.pinnedChord && to.moment.pinnedChord) && goesBack(from.harmony, to.harmony),
};
