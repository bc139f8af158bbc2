import { withNeighbours } from "../../src/analysis/chord-in-key.ts";
import type { Chord } from "../../src/analysis/in-keys.ts";
import { keyOptionsOf, noteChange, type Note } from "../../src/analysis/local-key-cues.ts";
import { isFreeChange, type KeyCosts } from "../../src/analysis/local-keys.ts";
import { sameKey, type Key } from "../../src/theory/key.ts";
import { entry } from "../../src/theory/once.ts";

// A conditional random field over the keys of a progression, fitted by Adagrad.

export interface Example {
  readonly chords: readonly Chord[];
  /** Whether a key is the analyst's at a chord. */
  readonly isRight: (chord: number, key: Key) => boolean;
}

/** A wrong key is given a head start of `margin`, so that the fit minds each chord and not only the whole path. */
const FIT = { epochs: 6, rate: 0.12, decay: 0.2, margin: 2 };
/** Costs ship as whole numbers, in hundredths of a nat, and the slightest are left out. */
const SHIPPED = { scale: 100, least: 8 };
const NEGLIGIBLE = 1e-4;
const STAYS = -1;

interface Node {
  readonly being: readonly number[];
  readonly entering: readonly number[];
  readonly leaving: readonly number[];
  /** The cue of the change from each node of the chord before, or `STAYS`. */
  readonly changes: readonly number[];
  readonly right: boolean;
}

/** Every cue that has been met, as its name and details. */
const numbers = new Map<string, number>();
const lattices = new WeakMap<Example, Node[][]>();

function numbered(cues: (note: Note) => void): number[] {
  const found: number[] = [];
  cues((...parts) => found.push(entry(numbers, parts.join(" "), () => numbers.size)));
  return found;
}

function latticeOf({ chords, isRight }: Example): Node[][] {
  const options = [...keyOptionsOf(withNeighbours(chords), true)];
  return options.map((here, i) => {
    const known = here.some(({ key }) => isRight(i, key));
    return here.map(({ key, being, entering, leaving }) => ({
      being: numbered(being),
      entering: numbered(entering),
      leaving: numbered(leaving),
      changes: (options[i - 1] ?? [{ key }]).map((from) =>
        sameKey(from.key, key) || isFreeChange(chords, i)
          ? STAYS
          : numbered((note) => noteChange(note, from.key, key))[0],
      ),
      right: !known || isRight(i, key),
    }));
  });
}

/** Adds `sign` times each cue's expected count to `slope`. A path's odds are multiplied by `wrong` at each wrong key. */
function count(lattice: readonly Node[][], odds: Float64Array, wrong: number, sign: number, slope: Float64Array): void {
  const oddsOf = (cues: readonly number[]): number => cues.reduce((product, cue) => product * odds[cue], 1);
  const add = (cues: readonly number[], share: number): void => {
    if (share > NEGLIGIBLE) for (const cue of cues) slope[cue] += sign * share;
  };
  const forward: number[][] = [[1]];
  const arcs = lattice.map((nodes, i) => {
    const leaving = (lattice[i - 1] ?? []).map((node) => oddsOf(node.leaving));
    const layer = nodes.map(({ being, entering, changes, right }) => {
      const own = oddsOf(being) * (right ? 1 : wrong);
      const entered = own * oddsOf(entering);
      return own === 0 ? [] : changes.map((cue, k) => (cue === STAYS ? own : entered * leaving[k] * odds[cue]));
    });
    const reach = layer.map((sources) => sources.reduce((sum, arc, k) => sum + arc * forward[i][k], 0));
    const scale = reach.reduce((sum, value) => sum + value);
    forward.push(reach.map((value) => value / scale));
    return { layer, scale };
  });
  let backward = lattice[lattice.length - 1].map(() => 1);
  for (let i = lattice.length - 1; i >= 0; i--) {
    const earlier = forward[i].map(() => 0);
    lattice[i].forEach(({ being, entering, changes }, j) => {
      add(being, forward[i + 1][j] * backward[j]);
      arcs[i].layer[j].forEach((arc, k) => {
        const onward = (arc * backward[j]) / arcs[i].scale;
        const share = forward[i][k] * onward;
        earlier[k] += onward;
        if (changes[k] !== STAYS && share > NEGLIGIBLE)
          add([changes[k], ...entering, ...lattice[i - 1][k].leaving], share);
      });
    });
    backward = earlier;
  }
}

function tableOf(costs: Float64Array): KeyCosts {
  const table: Record<string, unknown> = {};
  for (const [cue, i] of [...numbers].sort()) {
    const cost = Math.round(SHIPPED.scale * costs[i]);
    if (Math.abs(cost) < SHIPPED.least) continue;
    const parts = cue.split(" ");
    const last = parts.pop() as string;
    parts.reduce((inner, part) => (inner[part] ??= {}) as typeof table, table)[last] = cost;
  }
  return table as KeyCosts;
}

export function train(examples: readonly Example[]): KeyCosts {
  const all = examples.map((example) => entry(lattices, example, () => latticeOf(example)));
  const [costs, squares, slope, sums] = [0, 1, 2, 3].map(() => new Float64Array(numbers.size));
  const odds = new Float64Array(numbers.size).fill(1);
  let averaged = 0;
  for (let epoch = 0; epoch < FIT.epochs; epoch++)
    for (const lattice of all) {
      slope.fill(0);
      count(lattice, odds, 0, 1, slope);
      count(lattice, odds, Math.exp(FIT.margin), -1, slope);
      for (let cue = 0; cue < costs.length; cue++) {
        if (epoch > 0) sums[cue] += costs[cue];
        if (slope[cue] === 0) continue;
        const step = slope[cue] + FIT.decay * costs[cue];
        squares[cue] += step * step;
        costs[cue] -= (FIT.rate * step) / Math.sqrt(squares[cue] + 1);
        odds[cue] = Math.exp(-costs[cue]);
      }
      if (epoch > 0) averaged++;
    }
  return tableOf(sums.map((sum) => sum / averaged));
}
