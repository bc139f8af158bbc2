import type { ChordClass } from "./chord-classes.ts";
import { aspectsOf, changeFeatures, MOVE_ASPECTS, type FittedName } from "./features.ts";
import type { Column, Ways } from "./lattice.ts";
import { decodeRow, POINTS, type Weights } from "./weights.ts";

/** The exponentiated scores of a column's states, and of the ways into them. */
export interface Judgement extends Ways {
  readonly weights: Float64Array;
}

/** The fitted chord model: a network with one hidden layer scores each chord, and a table scores each change. */
export interface ChordModel {
  readonly judge: (column: Column, style: FittedName) => Judgement;
}

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function addTo(target: Float32Array, source: Float32Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

function decoded(rows: Weights["inputs"]): Map<string, Float32Array> {
  return new Map(Object.entries(rows).map(([name, text = ""]) => [name, decodeRow(text)]));
}

function listFor<Item>(lists: Map<string, Item[]>, name: string): Item[] {
  return lists.get(name) ?? (lists.set(name, []).get(name) as Item[]);
}

const models = new WeakMap<Weights, ChordModel>();

export function modelOf(weights: Weights): ChordModel {
  const known = models.get(weights);
  if (known) return known;
  const [inputs, aspects] = [decoded(weights.inputs), decoded(weights.aspects)];
  const changes = new Map(Object.entries(weights.changes));
  const [{ length: units }] = inputs.values();

  const aspectRows = [...aspects.values()];
  const aspectIds = new Map([...aspects.keys()].map((name, id) => [name, id]));
  const idsOf = (names: readonly string[]): number[] => names.flatMap((name) => aspectIds.get(name) ?? []);
  const moveAspects = MOVE_ASPECTS.map(idsOf);

  // Names are slow to build, so what they stand for is kept by the id of the chord.
  const changeRows = new Map<string, Float64Array[]>();
  const chordAspects = new Map<string, number[][]>();

  function changesInto(style: FittedName, column: Column, to: ChordClass): Float64Array {
    const points = (names: string[]): number => names.reduce((sum, name) => sum + (changes.get(name) ?? 0), 0);
    return Float64Array.from(column.classes, (from) =>
      Math.exp(points(changeFeatures(from, to, column.context, style)) / POINTS),
    );
  }

  const judge: ChordModel["judge"] = (column, style) => {
    const { cue, states, context, classes } = column;
    const hidden = new Float32Array(units);
    for (const name of cue.inputs) {
      const row = inputs.get(name);
      if (row) addTo(hidden, row, 1);
    }
    for (let unit = 0; unit < units; unit++) if (hidden[unit] < 0) hidden[unit] = 0;
    const scores = new Float64Array(aspectRows.length).fill(NaN);
    const weightOf = (ids: readonly number[]): number => {
      let sum = 0;
      for (const id of ids) sum += Number.isNaN(scores[id]) ? (scores[id] = dot(hidden, aspectRows[id])) : scores[id];
      return Math.exp(sum / weights.networks);
    };
    const known = listFor(chordAspects, `${classes[0].family} ${cue.note} ${cue.goal}`);
    const rows = listFor(changeRows, style + context + classes[0].family);
    return {
      weights: new Float64Array(
        states.map(({ chord, consonant }) =>
          weightOf((known[2 * chord.id + +consonant] ??= idsOf(aspectsOf(chord, cue, consonant)))),
        ),
      ),
      moves: new Float64Array(moveAspects.map(weightOf)),
      changes: states.map(({ chord }) => (rows[chord.id] ??= changesInto(style, column, chord))),
    };
  };

  models.set(weights, { judge });
  return { judge };
}
