import { sameChord } from "../../analysis/harmony.ts";
import { TOP } from "../../analysis/roles.ts";
import { AUGMENTED_FOURTH } from "../../theory/interval.ts";
import { allGiven, inAnyVoice, type Rule } from "../rule.ts";
import { dragged } from "./range.ts";

export const augmentedInterval: Rule = {
  id: "augmented-interval",
  name: "augmented interval",
  concerns: 1,
  ofLine: true,
  explanation: "Augmented seconds and fourths are hard to sing, so no voice moves by one.",
  motion: inAnyVoice((a, b) => Math.sign(b.step - a.step) * (b.tone - a.tone) >= AUGMENTED_FOURTH),
  forced: allGiven,
};

export const largeLeap: Rule = {
  id: "large-leap",
  name: "large leap",
  concerns: 1,
  ofLine: true,
  explanation:
    "A voice keeps within the largest leap set for it, or else leaps a sixth at most; the outer voices may also leap an octave.",
  motion: inAnyVoice((a, b, voice, _from, _to, { leaps, roles }) => {
    const largest = leaps?.[voice];
    if (largest !== undefined) return Math.abs(b.midi - a.midi) > largest;
    const steps = Math.abs(b.step - a.step);
    const inner = voice !== TOP && voice !== roles.lowest && voice !== roles.melody;
    return steps > 5 && (inner || Math.abs(b.midi - a.midi) !== 12);
  }),
  forced: (voices, from, to, limits) => allGiven(voices, from, to) || dragged(from, to, limits),
};

export const innerLeap: Rule = {
  id: "inner-leap",
  name: "large leap in an inner voice",
  concerns: 1,
  explanation: "When the chord changes, an inner voice moves by a fifth at most.",
  liftedAtBreath: true,
  motion: inAnyVoice(
    (a, b, voice, from, to, { leaps, roles }) =>
      Math.abs(b.step - a.step) > 4 &&
      voice !== TOP &&
      voice !== roles.lowest &&
      voice !== roles.melody &&
      leaps?.[voice] === undefined &&
      !sameChord(from.harmony, to.harmony),
  ),
};

export const diminishedInterval: Rule = {
  id: "diminished-interval",
  name: "diminished interval",
  concerns: 1,
  explanation: "A diminished leap is singable, but only just.",
  motion: inAnyVoice((a, b) => Math.sign(a.step - b.step) * (b.tone - a.tone) >= AUGMENTED_FOURTH),
};
