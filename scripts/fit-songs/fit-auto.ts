import { KINDS, PLAIN_TRIADS, triadsIn, tuneOf, type AutoWeights, type Kind } from "../../src/styles/auto/auto.ts";
import { traitsOf } from "../../src/styles/auto/traits.ts";
import type { Tune } from "./tunes.ts";

const ROUNDS = 200;
const RATE = 0.3;
const MOMENTUM = 0.9;
/** The pull of each weight towards 0. */
const DECAY = 0.002;
/** Plain songs are few in the corpus and many among what people bring, so each counts so many times. */
const PLAIN_SONG_WEIGHT = 2.5;

function dot(values: readonly number[], weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * weights[i];
  return sum;
}

export function kindOf({ style, sheet }: Tune): Kind {
  if (style === "song") return sheet && triadsIn(sheet) <= PLAIN_TRIADS ? "plainSong" : "song";
  return style === "folk" ? "dance" : style;
}

/** Logistic regression by gradient descent, on traits that are centred for the purpose. */
export function fitAuto(tunes: readonly Tune[]): AutoWeights {
  const kinds = Object.keys(KINDS) as Kind[];
  const described = tunes.map(({ score }) => traitsOf(score, tuneOf(score)));
  const names = Object.keys(described[0]);
  const means = names.map((name) => described.reduce((sum, traits) => sum + traits[name], 0) / tunes.length);
  const examples = tunes.map((tune, i) => ({
    kind: kindOf(tune),
    inputs: [...names.map((name, k) => described[i][name] - means[k]), 1],
  }));
  const zeros = (): number[][] => kinds.map(() => examples[0].inputs.map(() => 0));
  const [weights, speeds] = [zeros(), zeros()];
  for (let round = 0; round < ROUNDS; round++) {
    const slopes = weights.map((row) => row.map((weight) => DECAY * weight));
    for (const { kind, inputs } of examples) {
      const odds = weights.map((row) => Math.exp(dot(inputs, row)));
      const total = odds.reduce((a, b) => a + b);
      const importance = (kind === "plainSong" ? PLAIN_SONG_WEIGHT : 1) / examples.length;
      slopes.forEach((row, k) => {
        const error = importance * (odds[k] / total - +(kinds[k] === kind));
        for (let i = 0; i < row.length; i++) row[i] += error * inputs[i];
      });
    }
    weights.forEach((row, k) =>
      row.forEach((_, i) => (row[i] -= RATE * (speeds[k][i] = MOMENTUM * speeds[k][i] + slopes[k][i]))),
    );
  }
  const named = (row: readonly number[]): Record<string, number> => {
    const values = [...row.slice(0, -1), row[names.length] - dot(means, row)];
    return Object.fromEntries([...names, "bias"].map((name, i) => [name, Number(values[i].toFixed(2))]));
  };
  return Object.fromEntries(kinds.map((kind, k) => [kind, named(weights[k])])) as AutoWeights;
}
