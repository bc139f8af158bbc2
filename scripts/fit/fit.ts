import type { FittedName } from "../../src/styles/fitted/features.ts";
import type { Weights } from "../../src/styles/fitted/weights.ts";
import { balanced } from "./balance.ts";
import type { Piece } from "./corpus.ts";
import { countHabits } from "./count-habits.ts";
import { exampleOf, type Example } from "./examples.ts";
import { trainCadences } from "./train-cadences.ts";
import { train } from "./train.ts";

const NAMES = ["hymn", "chorale"] as const;

/** Each piece is learnt from its melody, and once more from one of these in turn. Null gives no voice. */
const OTHER_VOICES = ["bass", "alto", "bass", "tenor", null] as const;

/** One network learns from both styles, and is told which it is hearing. A style with no pieces borrows the other's. */
export async function fit(pieces: readonly Piece[], report: (line: string) => void): Promise<Weights> {
  const missing = NAMES.filter((style) => !pieces.some((piece) => piece.style === style));
  for (const style of missing) report(`No piece is in the ${style} style, so it is fitted to the others.`);
  const all = [...pieces, ...missing.flatMap((style) => pieces.map((piece) => ({ ...piece, style })))];
  const examples = all.flatMap((piece, i) => [
    exampleOf(piece, "soprano"),
    exampleOf(piece, OTHER_VOICES[i % OTHER_VOICES.length]),
  ]);
  const melodies = (name: FittedName): Example[] =>
    examples.filter(({ style, given }) => style === name && given === "soprano");
  const model = train(examples, (done, total) => report(`Epoch ${done} of ${total}`));
  let weights: Weights = {
    ...model,
    cadences: trainCadences(melodies("chorale")),
    habits: { hymn: countHabits(melodies("hymn")), chorale: countHabits(melodies("chorale")) },
  };
  for (const name of NAMES) {
    const own = all.filter(({ style }) => style === name);
    weights = await balanced(weights, name, own, (done, total) =>
      report(`Balancing the ${name} style, round ${done} of ${total}`),
    );
  }
  return weights;
}
