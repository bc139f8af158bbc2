import { LRUCache } from "lru-cache";
import { entry, oncePer } from "../../theory/once.ts";
import { changeTable, type ChangeTable } from "./changes.ts";
import { aspectsOf, MOVE_ASPECTS, type FittedName } from "./features.ts";
import { hiddenLayer } from "./hidden-layer.ts";
import type { Column } from "./lattice.ts";
import type { Ways } from "./marginals.ts";
import { STEP, type Weights } from "./weights.ts";

/** The exponentiated scores of a column's states, and of the ways into them. */
export interface Judgement extends Ways {
  readonly weights: Float64Array;
}

/** The fitted chord model: a network with one hidden layer scores each chord, and a table scores each change. */
export interface ChordModel {
  readonly judge: (column: Column, style: FittedName) => Judgement;
}

/** An edit changes what only a few moments hear, so this many judgements are kept for the next solve. */
const MOST_KEPT = 1000;

export const modelOf = oncePer((weights: Weights): ChordModel => {
  const hidden = hiddenLayer(weights);
  const tables: Partial<Record<FittedName, ChangeTable>> = {};
  const moveAspects = MOVE_ASPECTS.map(hidden.aspects);
  // Names are slow to build, so what they stand for is kept by the id of the chord.
  const chordAspects = new Map<string, (number[] | undefined)[]>();
  const scale = (STEP * STEP) / weights.networks;

  function weightOf(aspects: readonly number[], scores: Int32Array): number {
    let sum = 0;
    for (let i = 0; i < aspects.length; i++) sum += scores[aspects[i]];
    return Math.exp(scale * sum);
  }

  function judge({ cue, states, context, classes }: Column, inputs: readonly number[], style: FittedName): Judgement {
    const scores = hidden.scores(inputs);
    const place = `${classes[0].family} ${cue.note} ${cue.goal}`;
    const known = entry(chordAspects, place, () => Array<number[] | undefined>(2 * classes.length));
    const changesInto = (tables[style] ??= changeTable(weights.changes, style))(classes, context);
    const own = new Float64Array(states.length);
    const moves = new Float64Array(moveAspects.length);
    const changes: Float64Array[] = [];
    for (let k = 0; k < states.length; k++) {
      const { chord, consonant } = states[k];
      const aspects = (known[2 * chord.id + +consonant] ??= hidden.aspects(aspectsOf(chord, cue, consonant)));
      own[k] = weightOf(aspects, scores);
      changes.push(changesInto(chord));
    }
    for (let k = 0; k < moves.length; k++) moves[k] = weightOf(moveAspects[k], scores);
    return { weights: own, moves, changes };
  }

  const kept = new LRUCache<string, Judgement>({ max: MOST_KEPT });
  return {
    judge(column, style) {
      const { cue, states, context } = column;
      const inputs = hidden.inputs(cue.inputs);
      const chords = String.fromCharCode(...states.map(({ chord, consonant }) => 2 * chord.id + +consonant));
      const heard = String.fromCharCode(...inputs);
      const name = `${style} ${context} ${cue.note} ${cue.goal} ${states.length} ${chords}${heard}`;
      return entry(kept, name, () => judge(column, inputs, style));
    },
  };
});
