import { sameChord } from "../../analysis/harmony.ts";
import { TOP } from "../../analysis/roles.ts";
import { isStep, NO_VOICES } from "../../analysis/sonority.ts";
import { allGiven, type Rule } from "../rule.ts";

function direct(name: "fifth" | "octave", interval: number): Rule {
  return {
    id: `direct-${name}s`,
    name: `direct ${name}s`,
    explanation: `When the outer voices move the same way into ${name === "fifth" ? "a" : "an"} ${name}, the upper moves by step.`,
    liftedAtBreath: true,
    motion: (from, to, { roles: { lowest } }) => {
      const top = from.notes[TOP];
      const bass = from.notes[lowest];
      const nextTop = to.notes[TOP];
      const nextBass = to.notes[lowest];
      if (lowest === TOP || !top || !bass || !nextTop || !nextBass || (nextTop.midi - nextBass.midi) % 12 !== interval)
        return NO_VOICES;
      const similar = (nextTop.midi - top.midi) * (nextBass.midi - bass.midi) > 0;
      return similar && !isStep(top, nextTop) && !sameChord(from.harmony, to.harmony)
        ? (1 << TOP) | (1 << lowest)
        : NO_VOICES;
    },
    forced: allGiven,
  };
}

export const directFifths = direct("fifth", 7);
export const directOctaves = direct("octave", 0);
