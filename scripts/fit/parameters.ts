/** The same numbers on every run and machine (mulberry32). */
export function seededRandom(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), 61 | bits);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

export interface Row {
  readonly values: Float32Array;
  readonly gradient: Float32Array;
  /** Adam's running means of the gradient and of its square. */
  readonly mean: Float32Array;
  readonly square: Float32Array;
}

export function newRow(size: number): Row {
  const zeros = (): Float32Array => new Float32Array(size);
  return { values: zeros(), gradient: zeros(), mean: zeros(), square: zeros() };
}

/** One step of Adam down the gradient, plus a pull of `penalty` towards zero. Clears the gradient. */
export function descend({ values, gradient, mean, square }: Row, step: number, rate: number, penalty: number): void {
  const corrected = (rate * Math.sqrt(1 - 0.99 ** step)) / (1 - 0.9 ** step);
  for (let i = 0; i < values.length; i++) {
    const slope = gradient[i] + penalty * values[i];
    mean[i] += 0.1 * (slope - mean[i]);
    square[i] += 0.01 * (slope * slope - square[i]);
    values[i] -= (corrected * mean[i]) / (Math.sqrt(square[i]) + 0.02);
    gradient[i] = 0;
  }
}
