import { LRUCache } from "lru-cache";
import type { Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import { indexAt, QUARTER } from "../../score/score.ts";
import { entry, idOf, oncePer } from "../../theory/once.ts";
import type { Style } from "../style.ts";
import { cadenceOdds, roleOf } from "./cadences.ts";
import type { Character } from "./character.ts";
import type { ChordClass } from "./chord-classes.ts";
import { cuesOf } from "./cues.ts";
import { chordHabits, ROOT_HABITS } from "./habits.ts";
import { columnsIn, type Column } from "./lattice.ts";
import { marginals } from "./marginals.ts";
import { modelOf, type Judgement } from "./network.ts";
import { POINTS, type Habits, type Weights } from "./weights.ts";

/** The reward for a likely root and bass grows with a chord's length, up to this many beats. A cadence counts for that many, and under a fermata for more. */
const MOST_BEATS = 3;
const FERMATA_BEATS = 7;

/** The costs of one moment. Every path passes through it once, so they can all be shifted to start from 0. */
export interface Prices {
  /** A chord's own cost, with that of the cheapest way into it. Undefined if the model does not expect it here. */
  readonly chord: (chord: ChordClass) => number | undefined;
  /** What a change costs beyond that cheapest way. */
  readonly change: (from: ChordClass, to: ChordClass) => number;
}

/**
 * A long piece is priced a stretch at a time, as the search comes to it. That saves memory, and what the model leaves
 * out as negligible has no time to add up.
 */
const STRETCH = 400;
/** A piece that fits is kept whole, for further searches. A longer one needs only the stretches that the search is among. */
const STRETCHES_KEPT = { whole: 6, passing: 2 };
/** Each stretch is heard with this many moments on either side, by when the model has long forgotten its edge. */
const MARGIN = 40;

/** Turns the chord model's view of a whole piece into the solver's costs, for each moment. */
export function pricesOf(
  moments: readonly Moment[],
  vocabulary: Style["vocabulary"],
  character: Character,
  weights: Weights,
  habits: Habits,
): (moment: Moment) => Prices {
  const cueAt = cuesOf(moments, character.id);
  const opinions = weights.cadences.length > 0 ? cadenceOdds(moments, weights.cadences) : null;
  const { whole, passing } = STRETCHES_KEPT;
  const stretches = new LRUCache<number, Prices[]>({ max: moments.length <= whole * STRETCH ? whole : passing });
  function pricedFrom(first: number): Prices[] {
    const from = Math.max(first - MARGIN, 0);
    const columns = columnsIn(moments.slice(from, first + STRETCH + MARGIN), (i) => cueAt(from + i), vocabulary);
    return pricesOfColumns(columns, opinions, character, weights, habits).slice(first - from);
  }
  stretches.set(0, pricedFrom(0));

  // The search asks about one moment many times over.
  let last: { readonly start: number; readonly prices: Prices } | undefined;
  return ({ start }) => {
    if (last?.start === start) return last.prices;
    const index = indexAt(moments, start);
    const first = index - (index % STRETCH);
    last = { start, prices: (stretches.get(first) ?? entry(stretches, first, () => pricedFrom(first)))[index - first] };
    return last.prices;
  };
}

function pricesOfColumns(
  columns: readonly Column[],
  opinions: ReadonlyMap<Moment, readonly number[]> | null,
  { id: name, likely }: Character,
  weights: Weights,
  habits: Habits,
): Prices[] {
  const model = modelOf(weights);
  const judged = columns.map((column) => model.judge(column, name));
  const heard = columns.map(({ moment, states, cue }, i) => {
    const odds = opinions?.get(moment);
    const own = judged[i].weights;
    return odds ? own.map((weight, k) => weight * odds[roleOf(cue.note ?? 0, states[k].chord.root)]) : own;
  });
  const likelihoods = marginals(columns, heard, judged);
  const [onBeats, between] = [habits.balance, NO_BALANCE].map(correctionsOf);
  return columns.map((column, i) => {
    const corrections = column.moment.strength >= Strength.Beat ? onBeats : between;
    const ways = waysInto(column, judged[i], corrections);
    return columnPrices(column, heard[i], ways, rewards(column, likelihoods[i], likely), corrections);
  });
}

/** What the balance of habits adds to a chord's cost, and how it weighs each move of the root. */
interface Corrections {
  readonly chord: (chord: ChordClass) => number;
  readonly byRoot: Float64Array;
}

const correctionsOf = oncePer((balance: Habits["balance"]): Corrections => ({
  chord: oncePer((chord: ChordClass) => chordHabits(chord).reduce((sum, habit) => sum + (balance[habit] ?? 0), 0)),
  byRoot: Float64Array.from(ROOT_HABITS, (habit) => Math.exp(-(balance[habit] ?? 0) / POINTS)),
}));
const NO_BALANCE = {};

/** The likelihood of each root and of each bass, by fifths above the tonic, in a byte. They are filled for each column. */
const [ROOTS, BASSES] = [new Float64Array(256), new Float64Array(256)];

function rewards({ moment, cue, states }: Column, likelihood: Float64Array, likely: Character["likely"]): number[] {
  const beats = moment.strength < Strength.Beat ? 0 : Math.max(moment.length / Math.min(moment.beat, 1.5 * QUARTER), 1);
  // With no voice given, the likeliest chord is always the tonic.
  const weight =
    cue.voice < 0 ? 0 : moment.closes ? (moment.fermata ? FERMATA_BEATS : MOST_BEATS) : Math.min(beats, MOST_BEATS);
  if (weight === 0) return states.map(() => 0);
  ROOTS.fill(0);
  BASSES.fill(0);
  for (let k = 0; k < states.length; k++) {
    const { root, bass } = states[k].chord;
    ROOTS[root & 255] += likelihood[k];
    BASSES[bass & 255] += likelihood[k];
  }
  return states.map(
    ({ chord }) => weight * (likely.root * ROOTS[chord.root & 255] + likely.bass * BASSES[chord.bass & 255]),
  );
}

/** The weights of the changes into a column's states. */
interface WaysIn {
  /** From the id of a chord into a state. */
  readonly way: (from: number, state: number) => number;
  /** For each state, its greatest from the column before. */
  readonly likeliest: Float64Array;
}

const knownWays = oncePer<Judgement, Map<string, WaysIn>>(() => new Map());

/** Every pair of chords is weighed, so the answer is kept for as long as the judgement is. */
function waysInto({ states, sources }: Column, judgement: Judgement, corrections: Corrections): WaysIn {
  return entry(knownWays(judgement), `${idOf(corrections)} ${String.fromCharCode(...sources)}`, (): WaysIn => {
    const [{ changes, moves }, { byRoot }] = [judgement, corrections];
    const way: WaysIn["way"] = (from, k) => weightOf(from, states[k].chord, changes[k], moves, byRoot);
    const likeliest = new Float64Array(states.length);
    for (let k = 0; k < states.length; k++)
      likeliest[k] = likeliestWay(sources, states[k].chord, changes[k], moves, byRoot) || 1;
    return { way, likeliest };
  });
}

function weightOf(from: number, to: ChordClass, row: Float64Array, moves: Float64Array, byRoot: Float64Array): number {
  return row[from] * moves[to.moves[from]] * byRoot[to.rootMoves[from]];
}

/** It takes nothing from a closure, which would make it twice as slow. */
function likeliestWay(
  sources: readonly number[],
  to: ChordClass,
  row: Float64Array,
  moves: Float64Array,
  byRoot: Float64Array,
): number {
  const { moves: kinds, rootMoves } = to;
  let best = 0;
  for (let i = 0; i < sources.length; i++) {
    const from = sources[i];
    const weight = row[from] * moves[kinds[from]] * byRoot[rootMoves[from]];
    if (weight > best) best = weight;
  }
  return best;
}

function columnPrices(
  { states, classes }: Column,
  weights: Float64Array,
  { way, likeliest }: WaysIn,
  reward: readonly number[],
  { chord: correction }: Corrections,
): Prices {
  const costs = new Float64Array(states.length);
  const stateOf = new Int16Array(classes.length).fill(-1);
  let least = Infinity;
  for (let k = 0; k < states.length; k++) {
    const { chord } = states[k];
    costs[k] = correction(chord) - POINTS * Math.log(weights[k] * likeliest[k]) - reward[k];
    least = Math.min(least, costs[k]);
    stateOf[chord.id] = k;
  }
  return {
    chord: ({ id }) => (stateOf[id] < 0 ? undefined : Math.round(costs[stateOf[id]] - least)),
    change: (from, { id }) =>
      stateOf[id] < 0
        ? 0
        : Math.max(Math.round(POINTS * Math.log(likeliest[stateOf[id]] / way(from.id, stateOf[id]))), 0),
  };
}
