import { LRUCache } from "lru-cache";
import { entry, oncePer } from "../../theory/once.ts";
import { changeTable } from "./changes.ts";
import { aspectsOf, MOVE_ASPECTS, type FittedName } from "./features.ts";
import type { Column } from "./lattice.ts";
import type { Ways } from "./marginals.ts";
import { decodeRow, type Weights } from "./weights.ts";

/** The exponentiated scores of a column's states, and of the ways into them. */
export interface Judgement extends Ways {
  readonly weights: Float64Array;
}

/** The fitted chord model: a network with one hidden layer scores each chord, and a table scores each change. */
export interface ChordModel {
  readonly judge: (column: Column, style: FittedName) => Judgement;
}

function decoded(rows: Weights["inputs"]): Map<string, Float32Array> {
  return new Map(Object.entries(rows).map(([name, text = ""]) => [name, decodeRow(text)]));
}

/** The hidden layer. Most of its units stay at zero, so only the others are listed, and add to a score. */
class Hidden {
  private count = 0;
  private readonly units: Uint16Array;
  private readonly levels: Float32Array;

  constructor(size: number) {
    this.units = new Uint16Array(size);
    this.levels = new Float32Array(size);
  }

  hear(rows: readonly Float32Array[]): void {
    const { units, levels } = this;
    levels.fill(0);
    for (const row of rows) for (let unit = 0; unit < levels.length; unit++) levels[unit] += row[unit];
    this.count = 0;
    for (let unit = 0; unit < levels.length; unit++) {
      if (levels[unit] <= 0) continue;
      units[this.count] = unit;
      levels[this.count++] = levels[unit];
    }
  }

  score(aspect: Float32Array): number {
    const { count, units, levels } = this;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += levels[i] * aspect[units[i]];
    return sum;
  }
}

/** An edit changes what only a few moments hear, so this many judgements are kept for the next solve. */
const MOST_KEPT = 1000;

export const modelOf = oncePer((weights: Weights): ChordModel => {
  const [inputs, aspects] = [decoded(weights.inputs), decoded(weights.aspects)];
  const [{ length: size }] = inputs.values();
  const changes = { hymn: changeTable(weights.changes, "hymn"), chorale: changeTable(weights.changes, "chorale") };

  const aspectRows = [...aspects.values()];
  const aspectIds = new Map([...aspects.keys()].map((name, id) => [name, id]));
  const idsOf = (names: readonly string[]): number[] => names.flatMap((name) => aspectIds.get(name) ?? []);
  const moveAspects = MOVE_ASPECTS.map(idsOf);
  // Names are slow to build, so what they stand for is kept by the id of the chord.
  const chordAspects = new Map<string, (number[] | undefined)[]>();
  const hidden = new Hidden(size);
  const scores = new Float64Array(aspectRows.length);

  function weightOf(ids: readonly number[]): number {
    let sum = 0;
    for (let i = 0; i < ids.length; i++) {
      if (Number.isNaN(scores[ids[i]])) scores[ids[i]] = hidden.score(aspectRows[ids[i]]);
      sum += scores[ids[i]];
    }
    return Math.exp(sum / weights.networks);
  }

  function judge({ cue, states, context, classes }: Column, style: FittedName): Judgement {
    hidden.hear(cue.inputs.map((name) => inputs.get(name)).filter((row) => row !== undefined));
    const place = `${classes[0].family} ${cue.note} ${cue.goal}`;
    const known = entry(chordAspects, place, () => Array<number[] | undefined>(2 * classes.length));
    const own = new Float64Array(states.length);
    scores.fill(NaN);
    states.forEach(({ chord, consonant }, k) => {
      own[k] = weightOf((known[2 * chord.id + +consonant] ??= idsOf(aspectsOf(chord, cue, consonant))));
    });
    return {
      weights: own,
      moves: new Float64Array(moveAspects.map(weightOf)),
      changes: states.map(({ chord }) => changes[style](classes, chord, context)),
    };
  }

  const kept = new LRUCache<string, Judgement>({ max: MOST_KEPT });
  return {
    judge(column, style) {
      const { cue, states, context } = column;
      const chords = String.fromCharCode(...states.map(({ chord, consonant }) => 2 * chord.id + +consonant));
      const name = [style, context, cue.note, cue.goal, chords, ...cue.inputs].join("\n");
      return entry(kept, name, () => judge(column, style));
    },
  };
});
