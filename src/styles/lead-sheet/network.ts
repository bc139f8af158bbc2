import { oncePer } from "../../theory/once.ts";
import { CLASSES } from "./features.ts";
import type { Gates, Layers, PackedLayer, Weights } from "./weights.ts";

/** What the network expects on a pulse, having heard the whole tune. */
export interface Guess {
  /** The probability of each class of chord. */
  readonly chords: Float64Array;
  /** The log odds that the root changes here. */
  readonly change: number;
}

interface Layer {
  readonly weights: Float32Array;
  readonly bias: readonly number[];
}

function unpacked({ step, weights: packed, bias }: PackedLayer): Layer {
  const bytes = atob(packed);
  const weights = new Float32Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) weights[i] = step * ((bytes.charCodeAt(i) << 24) >> 24);
  return { weights, bias };
}

export const networkOf = oncePer(({ entry, layers, exit, direct }: Weights): Layers<Layer> => {
  const gates = ({ input, state }: Gates<PackedLayer>): Gates<Layer> => ({
    input: unpacked(input),
    state: unpacked(state),
  });
  return {
    entry: unpacked(entry),
    layers: layers.map(({ forward, backward }) => ({ forward: gates(forward), backward: gates(backward) })),
    exit: unpacked(exit),
    direct: unpacked(direct),
  };
});

/** Four rows at a time, which halves the time. A layer reads as many inputs as it has columns. */
function through({ weights, bias }: Layer, input: Float64Array): Float64Array {
  const output = new Float64Array(bias.length);
  const columns = weights.length / bias.length;
  for (let row = 0; row < bias.length; row += 4) {
    const first = Math.min(row, bias.length - 4);
    let a = bias[first];
    let b = bias[first + 1];
    let c = bias[first + 2];
    let d = bias[first + 3];
    for (let column = 0, at = first * columns; column < columns; column++, at++) {
      const value = input[column];
      if (value === 0) continue;
      a += value * weights[at];
      b += value * weights[at + columns];
      c += value * weights[at + 2 * columns];
      d += value * weights[at + 3 * columns];
    }
    output[first] = a;
    output[first + 1] = b;
    output[first + 2] = c;
    output[first + 3] = d;
  }
  return output;
}

function sigmoid(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

/** The states of a GRU, whose gates are in PyTorch's order: reset, update, candidate. */
function statesOf(gates: Gates<Layer>, inputs: readonly Float64Array[]): Float64Array[] {
  const units = gates.state.bias.length / 3;
  let state = new Float64Array(units);
  return inputs.map((input) => {
    const [heard, kept] = [through(gates.input, input), through(gates.state, state)];
    const next = new Float64Array(units);
    for (let i = 0; i < units; i++) {
      const reset = sigmoid(heard[i] + kept[i]);
      const update = sigmoid(heard[units + i] + kept[units + i]);
      const candidate = 2 * sigmoid(2 * (heard[2 * units + i] + reset * kept[2 * units + i])) - 1;
      next[i] = (1 - update) * candidate + update * state[i];
    }
    return (state = next);
  });
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** `plain` asks for the chords of a folk tune. */
export function guessesOf(features: readonly (readonly number[])[], plain: boolean, weights: Weights): Guess[] {
  const { entry, layers, exit, direct } = networkOf(weights);
  const inputs = features.map((own) => Float64Array.from([...own, +plain]));
  const hidden = layers.reduce(
    (below, { forward, backward }) => {
      const fromTheEnd = statesOf(backward, below.toReversed()).reverse();
      return statesOf(forward, below).map((state, i) => joined(state, fromTheEnd[i]));
    },
    inputs.map((input): Float64Array => through(entry, input).map((value) => Math.max(value, 0))),
  );
  return hidden.map((state, i) => {
    const [scores, fits] = [through(exit, state), through(direct, inputs[i])];
    const odds = scores.subarray(0, CLASSES).map((score, chord) => Math.exp(score + fits[chord]));
    const total = odds.reduce((sum, own) => sum + own);
    return { chords: odds.map((own) => own / total), change: scores[CLASSES] };
  });
}
