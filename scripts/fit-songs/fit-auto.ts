import {
  KINDS,
  PLAIN_TRIADS,
  TENTHS,
  triadsIn,
  tuneOf,
  type AutoWeights,
  type Kind,
} from "../../src/styles/auto/auto.ts";
import { traitsOf } from "../../src/styles/auto/traits.ts";
import { SONGBOOK, type Tune } from "./tunes.ts";

const ROUNDS = 250;
const RATE = 0.3;
const MOMENTUM = 0.9;
/** The pull of each weight towards 0. */
const DECAY = 0.002;
/** A trait whose weights differ by no more than this, in tenths, is not worth its place in the app. */
const NEGLIGIBLE = 1;

function dot(values: readonly number[], weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * weights[i];
  return sum;
}

export function kindOf({ folder, style, sheet }: Tune): Kind {
  if (folder === SONGBOOK) return "plainSong";
  if (style === "song") return sheet && triadsIn(sheet) <= PLAIN_TRIADS ? "plainSong" : "song";
  return style === "folk" ? "dance" : style;
}

/** Logistic regression by gradient descent, on traits that are centred for the purpose. */
export function fitAuto(tunes: readonly Tune[]): AutoWeights {
  const kinds = Object.keys(KINDS) as Kind[];
  const described = tunes.map(({ score }) => traitsOf(score, tuneOf(score)));
  const names = [...new Set(described.flatMap((traits) => Object.keys(traits)))].sort();
  const means = names.map((name) => described.reduce((sum, traits) => sum + (traits[name] ?? 0), 0) / tunes.length);
  const examples = tunes.map((tune, i) => ({
    kind: kindOf(tune),
    inputs: [...names.map((name, k) => (described[i][name] ?? 0) - means[k]), 1],
  }));
  const zeros = (): number[][] => kinds.map(() => examples[0].inputs.map(() => 0));
  const [weights, speeds] = [zeros(), zeros()];
  for (let round = 0; round < ROUNDS; round++) {
    const slopes = weights.map((row) => row.map((weight) => DECAY * weight));
    for (const { kind, inputs } of examples) {
      const odds = weights.map((row) => Math.exp(dot(inputs, row)));
      const total = odds.reduce((a, b) => a + b);
      slopes.forEach((row, k) => {
        const error = (odds[k] / total - +(kinds[k] === kind)) / examples.length;
        for (let i = 0; i < row.length; i++) row[i] += error * inputs[i];
      });
    }
    weights.forEach((row, k) =>
      row.forEach((_, i) => (row[i] -= RATE * (speeds[k][i] = MOMENTUM * speeds[k][i] + slopes[k][i]))),
    );
  }
  const rows = names.map((_, i) => weights.map((row) => Math.round(TENTHS * row[i])));
  const kept = [...names.keys()].filter((i) => Math.max(...rows[i]) - Math.min(...rows[i]) > NEGLIGIBLE);
  const bias = weights.map((row, k) =>
    Math.round(kept.reduce((sum, i) => sum - means[i] * rows[i][k], TENTHS * row[names.length])),
  );
  return { ...Object.fromEntries(kept.map((i) => [names[i], rows[i]])), bias };
}
