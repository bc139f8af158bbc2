import { countVoices, NON_CHORD_TONE, voicesOn, type Sonority } from "../../analysis/sonority.ts";
import type { Texture } from "../../score/settings.ts";
import { FIFTH, THIRD } from "../../theory/chord.ts";
import { oncePer } from "../../theory/once.ts";
import { BASS, LOWER_INNER, MELODY, UPPER_INNER, type PartCosts } from "../style.ts";
import { gratingCost } from "../symbols.ts";
import { motionCost, VOICING } from "../textbook/voicing.ts";
import type { Idiom } from "./idiom.ts";

// A chord lasts for many notes of the tune, and each of them pays for its voicing, so these prices are low.

const PRICES = {
  noThird: 45,
  noFifth: { triad: 22, seventh: 4 },
  doubledThird: 8,
  /** For each semitone past the idiom's easy gap. */
  wideGap: 3,
  /** A voice that could stay where it is. */
  anyMove: { withWords: { inner: 10, bass: 10 }, held: { inner: 90, bass: 90 } },
};
const OCTAVE = 12;

function doublingCost(sonority: Sonority): number {
  const { notes, harmony } = sonority;
  // A leaning note may stand for the third, but it is not heard as one.
  const thirds = notes.filter((note) => note?.member === THIRD).length;
  const foreign = notes.findIndex((note) => note?.member === NON_CHORD_TONE);
  return (
    (thirds === 0 ? PRICES.noThird : thirds > 1 ? PRICES.doubledThird : 0) +
    (countVoices(voicesOn(sonority, FIFTH)) > 0 ? 0 : PRICES.noFifth[harmony.numeral.seventh ? "seventh" : "triad"]) +
    (foreign < 0 || harmony.symbol ? 0 : gratingCost(sonority, { melody: foreign }))
  );
}

type Habits = Pick<PartCosts, "voicing" | "motion">;

function habits(easyGaps: Idiom["easyGaps"], anyMove: Readonly<Record<"inner" | "bass", number>>): Habits {
  return {
    voicing: {
      register: VOICING.register,
      gap: (part, upper, lower) =>
        part >= LOWER_INNER
          ? VOICING.gap(part, upper, lower)
          : PRICES.wideGap * Math.max(upper - lower - easyGaps[part], 0),
      doubling: doublingCost,
      whenHeld: true,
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
