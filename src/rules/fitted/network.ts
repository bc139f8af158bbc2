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

/** The hidden units that a cue excites. Most stay at zero, and so add nothing to any score. */
interface Excited {
  readonly units: Uint16Array;
  readonly levels: Float32Array;
}

function excitedBy(rows: readonly Float32Array[], size: number): Excited {
  const levels = new Float32Array(size);
  for (const row of rows) for (let unit = 0; unit < size; unit++) levels[unit] += row[unit];
  const units = new Uint16Array(size);
  let count = 0;
  for (let unit = 0; unit < size; unit++) {
    if (levels[unit] <= 0) continue;
    units[count] = unit;
    levels[count++] = levels[unit];
  }
  return { units: units.subarray(0, count), levels };
}

function scoreOf({ units, levels }: Excited, aspect: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < units.length; i++) sum += levels[i] * aspect[units[i]];
  return sum;
}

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
  const scores = new Float64Array(aspectRows.length);

  function weightOf(hidden: Excited, ids: readonly number[]): number {
    let sum = 0;
    for (let i = 0; i < ids.length; i++) {
      if (Number.isNaN(scores[ids[i]])) scores[ids[i]] = scoreOf(hidden, aspectRows[ids[i]]);
      sum += scores[ids[i]];
    }
    return Math.exp(sum / weights.networks);
  }

  return {
    judge({ cue, states, context, classes }, style) {
      const rows = cue.inputs.map((name) => inputs.get(name)).filter((row) => row !== undefined);
      const hidden = excitedBy(rows, size);
      const place = `${classes[0].family} ${cue.note} ${cue.goal}`;
      const known = entry(chordAspects, place, () => Array.from({ length: 2 * classes.length }, () => undefined));
      const own = new Float64Array(states.length);
      scores.fill(NaN);
      states.forEach(({ chord, consonant }, k) => {
        own[k] = weightOf(hidden, (known[2 * chord.id + +consonant] ??= idsOf(aspectsOf(chord, cue, consonant))));
      });
      return {
        weights: own,
        moves: new Float64Array(moveAspects.map((ids) => weightOf(hidden, ids))),
        changes: states.map(({ chord }) => changes[style](classes, chord, context)),
      };
    },
  };
});
