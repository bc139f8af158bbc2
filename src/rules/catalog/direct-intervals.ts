import { sameChord } from "../../analysis/harmony.ts";
import { BASS, isStep, NO_VOICES, OUTER_VOICES, SOPRANO } from "../../analysis/sonority.ts";
import { allGiven, type Rule } from "../rule.ts";

function direct(name: "fifth" | "octave", interval: number): Rule {
  return {
    id: `direct-${name}s`,
    name: `direct ${name}s`,
    explanation: `When soprano and bass move the same way into ${name === "fifth" ? "a" : "an"} ${name}, the soprano moves by step.`,
    liftedAtBreath: true,
    motion: (from, to) => {
      const top = from.notes[SOPRANO];
      const bass = from.notes[BASS];
      const nextTop = to.notes[SOPRANO];
      const nextBass = to.notes[BASS];
      if (!top || !bass || !nextTop || !nextBass || (nextTop.midi - nextBass.midi) % 12 !== interval) return NO_VOICES;
      const similar = (nextTop.midi - top.midi) * (nextBass.midi - bass.midi) > 0;
      return similar && !isStep(top, nextTop) && !sameChord(from.harmony, to.harmony) ? OUTER_VOICES : NO_VOICES;
    },
    forced: allGiven,
  };
}

export const directFifths = direct("fifth", 7);
export const directOctaves = direct("octave", 0);
