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

export function rowName(style: FittedName, { context }: Column, { family, id }: ChordClass): string {
  return style + context + family + id;
}

function decoded(rows: Weights["inputs"]): Map<string, Float32Array> {
  return new Map(Object.entries(rows).map(([name, text = ""]) => [name, decodeRow(text)]));
}

const models = new WeakMap<Weights, ChordModel>();

export function modelOf(weights: Weights): ChordModel {
  const known = models.get(weights);
  if (known) return known;
  const [inputs, aspects] = [decoded(weights.inputs), decoded(weights.aspects)];
  const changes = new Map(Object.entries(weights.changes));
  const [{ length: units }] = inputs.values();

  const changeRows = new Map<string, Float64Array>();

  function changesInto(style: FittedName, column: Column, to: ChordClass): Float64Array {
    let row = changeRows.get(rowName(style, column, to));
    if (!row) {
      const points = (names: string[]): number => names.reduce((sum, name) => sum + (changes.get(name) ?? 0), 0);
      row = Float64Array.from(column.classes, (from) =>
        Math.exp(points(changeFeatures(from, to, column.context, style)) / POINTS),
      );
      changeRows.set(rowName(style, column, to), row);
    }
    return row;
  }

  const judge: ChordModel["judge"] = (column, style) => {
    const { cue, states } = column;
    const hidden = new Float32Array(units);
    for (const name of cue.inputs) {
      const row = inputs.get(name);
      if (row) addTo(hidden, row, 1);
    }
    const active = hidden.map((value) => Math.max(value, 0));
    const scored = new Map<Float32Array, number>();
    const weightOf = (names: readonly string[]): number => {
      let sum = 0;
      for (const name of names) {
        const row = aspects.get(name);
        if (row && !scored.has(row)) scored.set(row, dot(active, row));
        if (row) sum += scored.get(row) ?? 0;
      }
      return Math.exp(sum / weights.networks);
    };
    return {
      weights: Float64Array.from(states, ({ chord, consonant }) => weightOf(aspectsOf(chord, cue, consonant))),
      moves: Float64Array.from(MOVE_ASPECTS, weightOf),
      changes: states.map(({ chord }) => changesInto(style, column, chord)),
    };
  };

  models.set(weights, { judge });
  return { judge };
}
