import type { Column, State } from "./lattice.ts";

/** What is left of a change that puts the outer voices in fifths or octaves. Composers do slip, so it is not nothing. */
const CONSECUTIVES = 0.001;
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

/** The likely states of a column, as the next one sees them. */
interface Origins {
  readonly states: readonly number[];
  readonly sources: readonly number[];
  readonly reach: readonly number[];
  readonly before: readonly State[];
}

function originsOf(states: readonly number[], before: Column, column: Column, forward: Float64Array): Origins {
  return {
    states,
    sources: states.map((j) => column.sources[j]),
    reach: states.map((j) => forward[j]),
    before: states.map((j) => before.states[j]),
  };
}

/** Writes the weight of the way from each origin into a state to `out`, and gives their sum over all paths so far. */
function waysInto(state: State, row: Float64Array, moves: Float64Array, origins: Origins, out: Float64Array): number {
  const { perfect, chord } = state;
  const kinds = chord.moves;
  const { sources, reach, before } = origins;
  let sum = TINY;
  for (let n = 0; n < sources.length; n++) {
    const source = sources[n];
    let way = row[source] * moves[kinds[source]];
    if (perfect !== 0 && before[n].perfect === perfect && before[n].chord.bass !== chord.bass) way *= CONSECUTIVES;
    sum += reach[n] * (out[n] = way);
  }
  return sum;
}

/**
 * The probability of each state, given the whole piece: the forward-backward algorithm of a linear-chain CRF.
 * `weights` and `ways` are exponentiated scores. The probability of each way, times `sign`, is added to `tallies`.
 */
export function marginals(
  columns: readonly Column[],
  weights: readonly Float64Array[],
  ways: readonly Ways[],
  tallies?: readonly Ways[],
  sign = 1,
): Float64Array[] {
  const forward = weights.map((own) => new Float64Array(own.length));
  const backward = weights.map((own, i) => new Float64Array(own.length).fill(weights[i + 1]?.length ? 0 : 1));
  const likely: (Origins | undefined)[] = [undefined];
  const way = new Float64Array(weights.reduce((most, { length }) => Math.max(most, length), 0));

  function originsFor(i: number, { heldOnly, chord }: State): Origins {
    if (!heldOnly) return likely[i] as Origins;
    return originsOf([columns[i].sources.indexOf(chord.id)], columns[i - 1], columns[i], forward[i - 1]);
  }

  const totals = forward.map((reach, i) => {
    const { changes, moves } = ways[i];
    const joined = !!likely[i]?.states.length;
    let total = 0;
    for (let k = 0; k < reach.length; k++) {
      if (!(weights[i][k] > 0)) continue;
      const state = columns[i].states[k];
      total += reach[k] = weights[i][k] * (joined ? waysInto(state, changes[k], moves, originsFor(i, state), way) : 1);
    }
    const followed: number[] = [];
    for (let k = 0; k < reach.length; k++) if ((reach[k] /= total) > NEGLIGIBLE) followed.push(k);
    if (i + 1 < columns.length) likely.push(originsOf(followed, columns[i], columns[i + 1], reach));
    return total;
  });
  for (let i = columns.length - 1; i > 0; i--) {
    const [{ changes, moves }, tally, back] = [ways[i], tallies?.[i], backward[i - 1]];
    for (let k = 0; k < weights[i].length; k++) {
      if (!(forward[i][k] * backward[i][k] > NEGLIGIBLE)) continue;
      const onward = (weights[i][k] * backward[i][k]) / totals[i];
      const state = columns[i].states[k];
      const origins = originsFor(i, state);
      const { states, sources, reach } = origins;
      waysInto(state, changes[k], moves, origins, way);
      for (let n = 0; n < states.length; n++) back[states[n]] += onward * way[n];
      for (let n = 0; tally && n < states.length; n++) {
        tally.changes[k][sources[n]] += sign * onward * way[n] * reach[n];
        tally.moves[state.chord.moves[sources[n]]] += sign * onward * way[n] * reach[n];
      }
    }
  }
  return forward.map((own, i) => own.map((value, k) => value * backward[i][k]));
}
