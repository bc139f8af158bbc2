import { NO_VOICE } from "../../analysis/roles.ts";
import { NO_VOICES, type Sonority, type Sung, type VoiceSet } from "../../analysis/sonority.ts";
import { allGiven, inAnyPair, type Limits, type Rule } from "../rule.ts";

const FIFTH = 7;
const OCTAVE = 0;

/** Two voices keep an interval, give or take octaves, while moving to new notes. An octave leap is not a new note. */
function keep(interval: number, upper: Sung, lower: Sung, nextUpper: Sung, nextLower: Sung): boolean {
  // Where the voices are crossed it is negative, and a fourth is still a fourth.
  const apart = (upper.midi - lower.midi) % 12;
  return (
    Math.abs(apart) === interval &&
    (nextUpper.midi - nextLower.midi) % 12 === apart &&
    (nextUpper.midi - upper.midi) % 12 !== 0
  );
}

const inConsecutives = inAnyPair((a, b, c, d) => keep(FIFTH, a, b, c, d) || keep(OCTAVE, a, b, c, d));
let lastAsked: { from?: Sonority; to?: Sonority; voices: VoiceSet } = { voices: NO_VOICES };

/** Four rules ask about the same move in turn, and most moves have none of any kind. */
function anyConsecutives(from: Sonority, to: Sonority): VoiceSet {
  if (lastAsked.from !== from || lastAsked.to !== to) lastAsked = { from, to, voices: inConsecutives(from, to) };
  return lastAsked.voices;
}

/** Between the tune and the basses that two symbols name, nothing is left to choose. */
function byWrittenBass(voices: VoiceSet, from: Sonority, to: Sonority, { roles }: Limits): boolean {
  const written = !!from.harmony.symbol?.hasBass && !!to.harmony.symbol?.hasBass;
  return (
    written &&
    roles.bass !== NO_VOICE &&
    allGiven(voices & ~(1 << roles.bass), from, to) &&
    (voices & (1 << roles.bass)) !== 0
  );
}

function consecutive(motion: "parallel" | "contrary", name: "fifths" | "octaves"): Rule {
  const interval = name === "fifths" ? FIFTH : OCTAVE;
  const parallel = motion === "parallel";
  const ofThisKind = inAnyPair(
    (upper, lower, nextUpper, nextLower) =>
      keep(interval, upper, lower, nextUpper, nextLower) &&
      (nextUpper.midi - upper.midi) * (nextLower.midi - lower.midi) > 0 === parallel,
  );
  return {
    id: `${motion}-${name}`,
    name: parallel ? `parallel ${name}` : `${name} by contrary motion`,
    concerns: 2,
    ofLine: true,
    explanation: `Two voices that move from one perfect ${name.slice(0, -1)} to another stop sounding like two voices.`,
    liftedAtBreath: true,
    motion: (from, to) => anyConsecutives(from, to) && ofThisKind(from, to),
    forced: byWrittenBass,
  };
}

export const parallelFifths = consecutive("parallel", "fifths");
export const parallelOctaves = consecutive("parallel", "octaves");
export const contraryFifths = consecutive("contrary", "fifths");
export const contraryOctaves = consecutive("contrary", "octaves");
export const CONSECUTIVES = [parallelFifths, parallelOctaves, contraryFifths, contraryOctaves];

export const accentedConsecutives: Rule = {
  id: "accented-consecutives",
  name: "fifths or octaves from chord to chord",
  concerns: 2,
  explanation: "A quick note between two chords does not hide fifths or octaves between them.",
  liftedAtBreath: true,
  fromChordToChord: true,
  motion: (from, to) => (from.struck && !to.struck ? inConsecutives(from.struck, to) : NO_VOICES),
};
