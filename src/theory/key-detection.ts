import { cuesOf, type Heard } from "./key-detection-cues.ts";
import fitted from "./key-detection-odds.json" with { type: "json" };
import { keyWithSignature, MODES, SIGNATURES, type Key } from "./key.ts";

/** The log-odds of each cue, by row and column. One that is not listed counts for nothing. */
export type KeyWeights = Readonly<Partial<Record<string, Readonly<Partial<Record<string, number>>>>>>;

export const ALL_KEYS: readonly Key[] = SIGNATURES.flatMap((signature) =>
  MODES.map((mode) => keyWithSignature(signature, mode)),
);

/** The log-odds of any key for a passage. Only their differences mean anything. */
export function keyOdds(heard: Heard, weights: KeyWeights = fitted): (key: Key) => number {
  const cues = cuesOf(heard);
  return (key) => {
    let odds = 0;
    cues(key, (row, column, amount) => (odds += amount * (weights[row]?.[column] ?? 0)));
    return odds;
  };
}

/**
 * The likeliest tonic and mode. The notes can outweigh the signature: old prints write G minor with one flat, and some
 * files have none at all.
 */
export function detectKey(heard: Heard, weights?: KeyWeights): Key {
  if (![heard.melody, heard.bass, heard.chords].some((line) => line?.length)) {
    return keyWithSignature(heard.signature, "major");
  }
  const odds = ALL_KEYS.map(keyOdds(heard, weights));
  return ALL_KEYS[odds.indexOf(Math.max(...odds))];
}
