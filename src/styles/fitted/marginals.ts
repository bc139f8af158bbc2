import type { Column, State } from "./lattice.ts";

/** What is left of a change that puts the outer voices in fifths or octaves. Composers do slip, so it is not nothing. */
export const CONSECUTIVES = 0.001;
/** States less likely than this are not followed further. */
const NEGLIGIBLE = 1e-4;
const TINY = 1e-30;

/** Numbers for the ways into one column. */
export interface Ways {
  /** For each state, by the id of the chord before. */
  readonly changes: readonly Float64Array[];
  /** For each kind of move. */
  readonly moves: Float64Array;
}

/** The states of a column that lead into the next, packed for the inner loop. It is filled again for each column. */
class Origins {
  count = 0;
  readonly states: Int32Array;
  /** The id of each one's chord in the next column's key. */
  readonly sources: Int32Array;
  readonly reach: Float64Array;
  /** The weight of the way from each one into the state last asked about. */
  readonly ways: Float64Array;
  private readonly perfects: Int32Array;
  private readonly basses: Int32Array;

  constructor(size: number) {
    [this.states, this.sources, this.perfects, this.basses] = [0, 1, 2, 3].map(() => new Int32Array(size));
    [this.reach, this.ways] = [0, 1].map(() => new Float64Array(size));
  }

  add(index: number, { perfect, chord }: State, source: number, reach: number): void {
    const n = this.count++;
    this.states[n] = index;
    this.sources[n] = source;
    this.reach[n] = reach;
    this.perfects[n] = perfect;
    this.basses[n] = chord.bass;
  }

  /** Sums the ways into a state over all paths so far. */
  into({ perfect, chord }: State, row: Float64Array, moves: Float64Array): number {
    const { count, sources, reach, ways, perfects, basses } = this;
    const { bass, moves: kinds } = chord;
    let sum = TINY;
    for (let n = 0; n < count; n++) {
      const source = sources[n];
      let way = row[source] * moves[kinds[source]];
      if (perfect !== 0 && perfects[n] === perfect && basses[n] !== bass) way *= CONSECUTIVES;
      ways[n] = way;
      sum += reach[n] * way;
    }
    return sum;
  }
}

/**
 * The probability of each state, given the whole piece: the forward-backward algorithm of a linear-chain CRF.
 * `weights` and `ways` are exponentiated scores.
 */
export function marginals(
  columns: readonly Column[],
  weights: readonly Float64Array[],
  ways: readonly Ways[],
): Float64Array[] {
  const forward = weights.map((own) => new Float64Array(own.length));
  const backward = weights.map((own, i) => new Float64Array(own.length).fill(weights[i + 1]?.length ? 0 : 1));
  const size = weights.reduce((most, { length }) => Math.max(most, length), 0);
  const [likely, held] = [new Origins(size), new Origins(1)];

  function enter(i: number): void {
    likely.count = 0;
    columns[i - 1]?.states.forEach((state, j) => {
      if (forward[i - 1][j] > NEGLIGIBLE) likely.add(j, state, columns[i].sources[j], forward[i - 1][j]);
    });
  }

  function originsOf(i: number, { heldOnly, chord }: State): Origins {
    if (!heldOnly) return likely;
    const j = columns[i].sources.indexOf(chord.id);
    held.count = 0;
    held.add(j, columns[i - 1].states[j], chord.id, forward[i - 1][j]);
    return held;
  }

  const totals = forward.map((reach, i) => {
    const [{ changes, moves }, { states }, own] = [ways[i], columns[i], weights[i]];
    enter(i);
    let total = 0;
    for (let k = 0; k < reach.length; k++) {
      if (!(own[k] > 0)) continue;
      reach[k] = own[k] * (likely.count > 0 ? originsOf(i, states[k]).into(states[k], changes[k], moves) : 1);
      total += reach[k];
    }
    for (let k = 0; k < reach.length; k++) reach[k] /= total;
    return total;
  });

  function passBack(i: number): void {
    const [{ changes, moves }, back] = [ways[i], backward[i - 1]];
    enter(i);
    for (let k = 0; k < weights[i].length; k++) {
      if (!(forward[i][k] * backward[i][k] > NEGLIGIBLE)) continue;
      const onward = (weights[i][k] * backward[i][k]) / totals[i];
      const state = columns[i].states[k];
      const origins = originsOf(i, state);
      origins.into(state, changes[k], moves);
      const { count, states, ways: way } = origins;
      for (let n = 0; n < count; n++) back[states[n]] += onward * way[n];
    }
  }

  for (let i = columns.length - 1; i > 0; i--) passBack(i);
  forward.forEach((own, i) => {
    for (let k = 0; k < own.length; k++) own[k] *= backward[i][k];
  });
  return forward;
}
