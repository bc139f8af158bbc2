import {
  KINDS,
  oddsOfKinds,
  PLAIN_TRIADS,
  triadsIn,
  tuneOf,
  type AutoWeights,
  type Kind,
} from "../../src/styles/auto/auto.ts";
import { traitsOf } from "../../src/styles/auto/traits.ts";
import type { Tune } from "./tunes.ts";

const ROUNDS = 200;
const RATE = 0.3;
const MOMENTUM = 0.9;
/** The pull of each weight towards 0. */
const DECAY = 0.002;
/** Plain songs are few in the corpus and many among what people bring, so each counts so many times. */
const PLAIN_SONG_WEIGHT = 2.5;

export function kindOf({ style, sheet }: Tune): Kind {
  if (style === "song") return sheet && triadsIn(sheet) <= PLAIN_TRIADS ? "plainSong" : "song";
  return style === "folk" ? "dance" : style;
}

function tableOf(
  value: (kind: Kind, name: string) => number,
  names: readonly string[],
): Record<Kind, Record<string, number>> {
  const row = (kind: Kind): Record<string, number> =>
    Object.fromEntries(names.map((name) => [name, value(kind, name)]));
  return Object.fromEntries((Object.keys(KINDS) as Kind[]).map((kind) => [kind, row(kind)])) as ReturnType<
    typeof tableOf
  >;
}

/** Logistic regression by gradient descent, on traits that are centred for the purpose. */
export function fitAuto(tunes: readonly Tune[]): AutoWeights {
  const all = tunes.map(({ score }) => traitsOf(score, tuneOf(score)));
  const traits = Object.keys(all[0]);
  const means = traits.map((name) => all.reduce((sum, own) => sum + own[name], 0) / all.length);
  const examples = tunes.map((tune, i) => ({
    kind: kindOf(tune),
    centred: Object.fromEntries(traits.map((name, k) => [name, all[i][name] - means[k]])),
  }));
  const names = ["bias", ...traits];
  const [weights, speeds] = [tableOf(() => 0, names), tableOf(() => 0, names)];
  for (let round = 0; round < ROUNDS; round++) {
    const slopes = tableOf((kind, name) => DECAY * weights[kind][name], names);
    for (const { kind: right, centred } of examples) {
      const odds = oddsOfKinds(centred, weights);
      const total = odds.reduce((sum, [, own]) => sum + own, 0);
      for (const [kind, own] of odds) {
        const error =
          ((right === "plainSong" ? PLAIN_SONG_WEIGHT : 1) * (own / total - +(kind === right))) / examples.length;
        for (const name of names) slopes[kind][name] += error * (centred[name] ?? 1);
      }
    }
    for (const kind of Object.keys(KINDS) as Kind[])
      for (const name of names)
        weights[kind][name] -= RATE * (speeds[kind][name] = MOMENTUM * speeds[kind][name] + slopes[kind][name]);
  }
  const shift = (kind: Kind): number => traits.reduce((sum, name, k) => sum + means[k] * weights[kind][name], 0);
  return tableOf((kind, name) => Number((weights[kind][name] - (name === "bias" ? shift(kind) : 0)).toFixed(2)), names);
}
