import type { KeyWeights } from "../../src/theory/key-detection.ts";
import { ALL_FOLDS, foldOf } from "../fit/held-out.ts";
import { seededRandom } from "../fit/parameters.ts";
import type { Piece } from "./corpus.ts";
import { examplesOf } from "./examples.ts";
import { trialsOf, type Trial } from "./measure.ts";
import { CueTable, train } from "./train.ts";

const SEED = 1;

export interface Fitting {
  weights(): KeyWeights;
  /** Tries each piece with weights that were fitted without its tune. */
  heldOut(): Trial[];
}

/** `tunes` has the pieces of each tune together. */
export function fitting(tunes: readonly (readonly Piece[])[]): Fitting {
  const [random, table] = [seededRandom(SEED), new CueTable()];
  const known = tunes.flatMap((pieces, i) =>
    pieces.flatMap((piece) => {
      const { heard, key } = piece;
      if (!key) return [];
      const examples = examplesOf(heard, key, random);
      return { piece, key, examples, fold: foldOf(i), choices: examples.map((example) => table.choiceOf(example)) };
    }),
  );
  const without = (left?: number): KeyWeights =>
    train(
      known.flatMap(({ fold, choices }) => (fold === left ? [] : choices)),
      table,
    );
  return {
    weights: () => without(),
    heldOut: () =>
      ALL_FOLDS.flatMap((left) => {
        const weights = without(left);
        return known.flatMap(({ piece, key, examples, fold }) =>
          fold === left ? trialsOf(piece, key, examples, weights) : [],
        );
      }),
  };
}
