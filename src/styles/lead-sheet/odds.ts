import type { Harmony } from "../../analysis/harmony.ts";
import { oncePer } from "../../theory/once.ts";
import { CLASSES, classOf, featuresOf, QUALITIES } from "./features.ts";
import type { Idiom } from "./idiom.ts";
import { guessesOf } from "./network.ts";
import type { Pulse } from "./pulses.ts";
import { isPlain } from "./taste.ts";
import type { Counts, Weights } from "./weights.ts";

/** What the lead sheets say against each choice, in nats. Pulses go by their index. */
export interface Odds {
  readonly chord: (at: number, harmony: Harmony) => number;
  readonly change: (at: number, from: Harmony, to: Harmony) => number;
}

/** How much each kind of evidence counts beside the network's opinion of the triad. */
const WEIGHTS = { seventh: 0.35, timing: 0.35, succession: 0.25 };
/** No chord is thought less likely than this, so that one odd note cannot buy a change. */
const LEAST_LIKELY = 0.002;
/** Counts are smoothed as if each chord had so many more pulses, and each change had been seen so much more often. */
const UNSEEN = { pulses: 1000, changes: 2 };

/** A class's partner is the same triad with or without the seventh. */
function ofTriad(values: ArrayLike<number>, chord: number): number {
  return values[chord] + values[chord ^ 1];
}

function ofRoot(values: ArrayLike<number>, chord: number): number {
  const first = chord - (chord % QUALITIES.length);
  return ofTriad(values, first) + ofTriad(values, first + 2) + ofTriad(values, first + 4);
}

/** How much rarer each change is than its two chords would make it by chance. */
const successionsOf = oncePer(({ changes }: Counts): ((from: number, to: number) => number) => {
  const seen = (from: number, to: number): number =>
    (changes[from * CLASSES + to] ?? 0) + (changes[from * CLASSES + (to ^ 1)] ?? 0);
  const [left, reached] = [new Float64Array(CLASSES), new Float64Array(CLASSES)];
  for (const [pair, count = 0] of Object.entries(changes)) {
    left[Math.floor(+pair / CLASSES)] += count;
    reached[+pair % CLASSES] += count;
  }
  const total = left.reduce((sum, count) => sum + count);
  return (from, to) => {
    const byChance = (left[from] * ofTriad(reached, to)) / (total - ofTriad(reached, from));
    return Math.log((byChance + UNSEEN.changes) / (seen(from, to) + UNSEEN.changes));
  };
});

/** Wherever the tune returns, the network's guesses are pooled. */
export function oddsOf(
  pulses: readonly Pulse[],
  returns: readonly (readonly number[])[],
  idiom: Idiom,
  modal: (at: number) => boolean,
  weights: Weights,
): Odds {
  const guesses = guessesOf(featuresOf(pulses), idiom.id === "folk", weights);
  const counts = weights.counts[idiom.id];
  const all = counts.pulses.reduce((sum, count) => sum + count);
  const pool = oncePer((places: readonly number[]) =>
    guesses[0].chords.map((_, chord) => {
      let sum = 0;
      for (const at of places) sum += guesses[at].chords[chord];
      return ((1 - idiom.doubt) * sum) / places.length + (idiom.doubt * counts.pulses[chord]) / all;
    }),
  );
  const succession = successionsOf(counts);
  const commonest = ofTriad(counts.pulses, counts.pulses.indexOf(Math.max(...counts.pulses)));
  return {
    chord(at, harmony) {
      const [chords, chord] = [pool(returns[at]), classOf(pulses[at], harmony)];
      const triad = ofTriad(chords, chord) + LEAST_LIKELY;
      const rarity = Math.log((commonest + UNSEEN.pulses) / (ofTriad(counts.pulses, chord) + UNSEEN.pulses));
      const standsFor = isPlain(harmony, modal(at)) ? idiom.plainness * (ofRoot(chords, chord) - triad) : 0;
      return (
        -Math.log(triad * Math.exp(idiom.boldness * rarity) + standsFor) -
        WEIGHTS.seventh * Math.log((chords[chord] + LEAST_LIKELY / 2) / triad) +
        (harmony.numeral.seventh ? idiom.seventh : 0)
      );
    },
    change: (at, from, to) =>
      from.root === to.root
        ? 0
        : WEIGHTS.succession * succession(classOf(pulses[at], from), classOf(pulses[at], to)) -
          WEIGHTS.timing * guesses[at].change,
  };
}
