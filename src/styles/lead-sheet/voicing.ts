import { NON_CHORD_TONE, type Sonority } from "../../analysis/sonority.ts";
import type { Texture } from "../../score/settings.ts";
import { FIFTH, ROOT, THIRD } from "../../theory/chord.ts";
import { oncePer } from "../../theory/once.ts";
import { BASS, LOWER_INNER, MELODY, UPPER_INNER, type PartCosts } from "../style.ts";
import { motionCost, VOICING } from "../textbook/voicing.ts";
import type { Idiom } from "./idiom.ts";

// A chord lasts for many notes of the tune, and each of them pays for its voicing, so these prices are low.

const PRICES = {
  noRoot: 70,
  noThird: 55,
  /** Under a tune that has left the chord, the other voices must say all of it. */
  noFifth: { triad: 22, underForeignNote: 45, seventh: 4 },
  doubledThird: 6,
  /** For each semitone past the idiom's easy gap. */
  wideGap: 5,
  /** For each semitone above the bass's easy range, on top of the textbook's price. */
  highBass: 5,
  /** A voice that could stay where it is. */
  anyMove: { withWords: { inner: 5, bass: 8 }, held: { inner: 55, bass: 45 } },
};
const OCTAVE = 12;
/** G3. */
const TOP_OF_EASY_BASS = 55;

function doublingCost({ notes, harmony, struck }: Sonority): number {
  // A leaning note may stand for the third or the fifth, but it is not heard as one.
  let [roots, thirds, fifths, foreign] = [0, 0, 0, false];
  for (const note of notes) {
    roots += +(note?.member === ROOT);
    thirds += +(note?.member === THIRD);
    fifths += +(note?.member === FIFTH);
    foreign ||= note?.member === NON_CHORD_TONE;
  }
  const noFifth = harmony.numeral.seventh ? "seventh" : foreign && !struck ? "underForeignNote" : "triad";
  return (
    (roots === 0 ? PRICES.noRoot : 0) +
    (thirds === 0 ? PRICES.noThird : thirds > 1 ? PRICES.doubledThird : 0) +
    (fifths > 0 ? 0 : PRICES.noFifth[noFifth])
  );
}

type Habits = Pick<PartCosts, "voicing" | "motion">;

function habits(easyGaps: Idiom["easyGaps"], anyMove: Readonly<Record<"inner" | "bass", number>>): Habits {
  return {
    voicing: {
      register: (part, midi) =>
        VOICING.register(part, midi) + (part === BASS ? PRICES.highBass * Math.max(midi - TOP_OF_EASY_BASS, 0) : 0),
      gap: (part, upper, lower) =>
        part >= LOWER_INNER
          ? VOICING.gap(part, upper, lower)
          : PRICES.wideGap * Math.max(upper - lower - easyGaps[part], 0),
      doubling: doublingCost,
      whenHeld: true,
      tuneIsFree: true,
    },
    motion(part, semitones, afterBreath, given) {
      if (part === MELODY || given) return given ? 0 : motionCost(part, semitones, afterBreath);
      return semitones === 0 ? 0 : motionCost(part, semitones, afterBreath) + anyMove[part === BASS ? "bass" : "inner"];
    },
  };
}

/** The costs that do not depend on the piece. Voicings are kept between solves for as long as these stay the same. */
export const habitsOf = oncePer(({ easyGaps }: Idiom): ((texture: Texture) => Habits) => {
  const withWords = habits(easyGaps, PRICES.anyMove.withWords);
  // Held voices do not follow the tune up and down.
  const held = habits([OCTAVE, easyGaps[UPPER_INNER]], PRICES.anyMove.held);
  return (texture) => (texture === "oo" ? held : withWords);
});
