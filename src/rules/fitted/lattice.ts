import { mod, toneOf } from "../../theory/pitch.ts";
import type { Harmony } from "../harmony.ts";
import { givenNote, type Moment } from "../moment.ts";
import { fitPins } from "../pins-in-chord.ts";
import { SOPRANO } from "../sonority.ts";
import type { Style } from "../style.ts";
import { classesIn, classOf, type ChordClass } from "./chord-classes.ts";
import { contextOf, cuesOf, type Cue, type FittedName } from "./features.ts";

/** A chord that can sound at a moment. */
export interface State {
  readonly harmony: Harmony;
  readonly chord: ChordClass;
  /** The pinned notes are all in it. */
  readonly consonant: boolean;
  /** It can only be held here from the moment before. */
  readonly heldOnly: boolean;
  /** 1 when a given soprano stands an octave above its bass, 2 for a fifth, else 0. */
  readonly perfect: number;
}

/** One moment of a piece as the chord model sees it. Fitting and harmonizing both work on these. */
export interface Column {
  readonly moment: Moment;
  readonly cue: Cue;
  readonly context: string;
  readonly classes: readonly ChordClass[];
  readonly states: readonly State[];
  /** The id, in this moment's key, of the chord of each state of the column before. */
  readonly sources: readonly number[];
}

export function columnsOf(moments: readonly Moment[], name: FittedName, vocabularyAt: Style["vocabulary"]): Column[] {
  const cues = cuesOf(moments, name);
  let before: readonly State[] = [];
  return moments.map((moment, i) => {
    const vocabulary = vocabularyAt(moment);
    const sources = before.map(({ harmony }) => classOf(harmony, moment.key).id);
    const soprano = givenNote(moment, SOPRANO);
    const states = new Map<ChordClass, State>();
    for (const harmony of vocabulary) {
      const chord = classOf(harmony, moment.key);
      if (states.has(chord)) continue;
      const struck = fitPins(harmony, moment, true, vocabulary);
      const fit =
        struck ?? (!moment.opens && sources.includes(chord.id) && fitPins(harmony, moment, false, vocabulary));
      if (!fit) continue;
      const above = soprano && struck ? mod(toneOf(soprano.pitch) - harmony.bass, 12) : -1;
      states.set(chord, {
        harmony,
        chord,
        consonant: fit.figures.length === 0,
        heldOnly: !struck,
        perfect: above < 2 ? above + 1 : 0,
      });
    }
    before = [...states.values()];
    return {
      moment,
      cue: cues[i],
      context: contextOf(moment),
      classes: classesIn(moment.key),
      states: before,
      sources,
    };
  });
}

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
  const likely: number[][] = [];

  /** Sums the ways into a state. Given the weight of all that follows, it also passes that back along each way. */
  function waysInto(i: number, k: number, onward: number): number {
    const { states, sources } = columns[i];
    const { heldOnly, perfect, chord } = states[k];
    const before = columns[i - 1].states;
    const { changes, moves } = ways[i];
    const [row, tally] = [changes[k], tallies?.[i]];
    const [reach, back] = [forward[i - 1], backward[i - 1]];
    const origins = heldOnly ? [sources.indexOf(chord.id)] : likely[i - 1];
    let sum = TINY;
    for (let n = 0; n < origins.length; n++) {
      const j = origins[n];
      const source = sources[j];
      const consecutive = perfect !== 0 && before[j].perfect === perfect && before[j].chord.bass !== chord.bass;
      const way = row[source] * moves[chord.moves[source]] * (consecutive ? CONSECUTIVES : 1);
      sum += reach[j] * way;
      if (onward === 0) continue;
      back[j] += onward * way;
      if (!tally) continue;
      tally.changes[k][source] += sign * onward * way * reach[j];
      tally.moves[chord.moves[source]] += sign * onward * way * reach[j];
    }
    return sum;
  }

  const totals = forward.map((reach, i) => {
    let total = 0;
    for (let k = 0; k < reach.length; k++) {
      if (weights[i][k] > 0) total += reach[k] = weights[i][k] * (likely[i - 1]?.length ? waysInto(i, k, 0) : 1);
    }
    likely.push([]);
    for (let k = 0; k < reach.length; k++) if ((reach[k] /= total) > NEGLIGIBLE) likely[i].push(k);
    return total;
  });
  for (let i = columns.length - 1; i > 0; i--) {
    for (let k = 0; k < weights[i].length; k++) {
      const onward = (weights[i][k] * backward[i][k]) / totals[i];
      if (forward[i][k] * backward[i][k] > NEGLIGIBLE) waysInto(i, k, onward);
    }
  }
  return forward.map((own, i) => own.map((value, k) => value * backward[i][k]));
}
