import { LRUCache } from "lru-cache";
import { entry, oncePer } from "../../theory/once.ts";
import { changeTable, type ChangeTable } from "./changes.ts";
import { aspectsOf, MOVE_ASPECTS, type FittedName } from "./features.ts";
import type { Column } from "./lattice.ts";
import type { Ways } from "./marginals.ts";
import { decodeRow, STEP, type Weights } from "./weights.ts";

/** The exponentiated scores of a column's states, and of the ways into them. */
export interface Judgement extends Ways {
  readonly weights: Float64Array;
}

/** The fitted chord model: a network with one hidden layer scores each chord, and a table scores each change. */
export interface ChordModel {
  readonly judge: (column: Column, style: FittedName) => Judgement;
}

/** A row of weights, which is unpacked when it is first used. */
interface Row {
  readonly id: number;
  readonly steps: Int8Array;
}

/** Finds rows by name. Null for a name that the fit never met. */
function rowsOf(texts: Weights["inputs"]): (name: string) => Row | null {
  const rows = new Map<string, Row | null>();
  return (name) => {
    let row = rows.get(name);
    if (row === undefined) {
      const text = texts[name];
      rows.set(name, (row = text === undefined ? null : { id: rows.size, steps: decodeRow(text) }));
    }
    return row;
  };
}

function rowsNamed(names: readonly string[], find: (name: string) => Row | null): Row[] {
  return names.map(find).filter((row) => row !== null);
}

/** The hidden layer. Most of its units stay at zero, so only the others are listed, and add to a score. */
class Hidden {
  private count = 0;
  private readonly units: Uint16Array;
  private readonly levels: Int32Array;
  private readonly silent: Int8Array;

  constructor(size: number) {
    this.units = new Uint16Array(size);
    this.levels = new Int32Array(size);
    this.silent = new Int8Array(size);
  }

  hear(rows: readonly Row[]): void {
    const { units, levels, silent } = this;
    levels.fill(0);
    // Four rows at a time, since the time goes into storing the sums.
    for (let i = 0; i < rows.length; i += 4) {
      const a = rows[i].steps;
      const b = i + 1 < rows.length ? rows[i + 1].steps : silent;
      const c = i + 2 < rows.length ? rows[i + 2].steps : silent;
      const d = i + 3 < rows.length ? rows[i + 3].steps : silent;
      for (let unit = 0; unit < levels.length; unit++) levels[unit] += a[unit] + b[unit] + c[unit] + d[unit];
    }
    let count = 0;
    for (let unit = 0; unit < levels.length; unit++) {
      if (levels[unit] <= 0) continue;
      units[count] = unit;
      levels[count++] = levels[unit];
    }
    this.count = count;
  }

  score(aspect: Int8Array): number {
    const { count, units, levels } = this;
    let sum = 0;
    for (let i = 0; i < count; i++) sum = (sum + Math.imul(levels[i], aspect[units[i]])) | 0;
    return sum * STEP * STEP;
  }
}

/** An edit changes what only a few moments hear, so this many judgements are kept for the next solve. */
const MOST_KEPT = 1000;

export const modelOf = oncePer((weights: Weights): ChordModel => {
  const [inputNamed, aspectNamed] = [rowsOf(weights.inputs), rowsOf(weights.aspects)];
  const [{ length: size } = ""] = Object.values(weights.aspects);
  const tables: Partial<Record<FittedName, ChangeTable>> = {};

  const moveAspects = MOVE_ASPECTS.map((names) => rowsNamed(names, aspectNamed));
  // Names are slow to build, so what they stand for is kept by the id of the chord.
  const chordAspects = new Map<string, (Row[] | undefined)[]>();
  const hidden = new Hidden(size);
  let scores = new Float64Array(0);

  function weightOf(aspects: readonly Row[]): number {
    let sum = 0;
    for (let i = 0; i < aspects.length; i++) {
      const { id, steps } = aspects[i];
      if (id >= scores.length) scores = new Float64Array(2 * id + 1).fill(NaN);
      if (Number.isNaN(scores[id])) scores[id] = hidden.score(steps);
      sum += scores[id];
    }
    return Math.exp(sum / weights.networks);
  }

  function judge({ cue, states, context, classes }: Column, inputs: readonly Row[], style: FittedName): Judgement {
    hidden.hear(inputs);
    scores.fill(NaN);
    const place = `${classes[0].family} ${cue.note} ${cue.goal}`;
    const known = entry(chordAspects, place, () => Array<Row[] | undefined>(2 * classes.length));
    const changesInto = (tables[style] ??= changeTable(weights.changes, style))(classes, context);
    const own = new Float64Array(states.length);
    const moves = new Float64Array(moveAspects.length);
    const changes: Float64Array[] = [];
    for (let k = 0; k < states.length; k++) {
      const { chord, consonant } = states[k];
      own[k] = weightOf(
        (known[2 * chord.id + +consonant] ??= rowsNamed(aspectsOf(chord, cue, consonant), aspectNamed)),
      );
      changes.push(changesInto(chord));
    }
    for (let k = 0; k < moves.length; k++) moves[k] = weightOf(moveAspects[k]);
    return { weights: own, moves, changes };
  }

  const kept = new LRUCache<string, Judgement>({ max: MOST_KEPT });
  return {
    judge(column, style) {
      const { cue, states, context } = column;
      const inputs = rowsNamed(cue.inputs, inputNamed);
      const chords = String.fromCharCode(...states.map(({ chord, consonant }) => 2 * chord.id + +consonant));
      const heard = String.fromCharCode(...inputs.map(({ id }) => id));
      const name = `${style} ${context} ${cue.note} ${cue.goal} ${states.length} ${chords}${heard}`;
      return entry(kept, name, () => judge(column, inputs, style));
    },
  };
});
