import { changeFeatures } from "../../src/styles/fitted/changes.ts";
import type { ChordClass } from "../../src/styles/fitted/chord-classes.ts";
import { aspectsOf, MOVE_ASPECTS } from "../../src/styles/fitted/features.ts";
import type { Column } from "../../src/styles/fitted/lattice.ts";
import { marginals } from "../../src/styles/fitted/marginals.ts";
import { encodeRow, POINTS, type Weights } from "../../src/styles/fitted/weights.ts";
import type { Example } from "./examples.ts";
import { addTo, descend, dot, newRow, restart, seededRandom, type Row } from "./parameters.ts";

const UNITS = 48;
const NETWORKS = 4;
const EPOCHS = 5;
const BATCH = 6;
const RATE = 0.01;
const CHANGE_RATE = 0.03;
const PENALTY = 0.6;
const CHANGE_PENALTY = 0.2;
const INPUT_DROPOUT = 0.1;
const HIDDEN_DROPOUT = 0.2;
const OTHER_VOICES = 0.4;
/** An input seen less often than this could only memorize a tune. */
const RAREST_INPUT = 12;

/** How often an example is seen in each epoch. Hymns are the scarcer kind, and melodies the commonest input. */
function timesSeen({ style, given }: Example): number {
  return given !== "soprano" ? OTHER_VOICES : style === "hymn" ? 1.4 : 1;
}

/** A column with its names looked up. */
interface Compiled {
  readonly inputs: readonly Row[];
  readonly aspects: readonly Row[];
  /** Pairs of a state and one of its aspects, as indexes. The kinds of move follow the states. */
  readonly links: Int16Array;
  readonly changes: readonly ChangeRow[];
}

/** The changes into one chord in one context: the features of each, and their scores and gradients in this batch. */
interface ChangeRow {
  /** Pairs of a chord before and one of the features of that change, as ids. */
  readonly links: Int32Array;
  readonly weights: Float64Array;
  readonly tally: Float64Array;
  /** The step for which the weights were worked out. */
  step: number;
}

function lookUp<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Adds to the first member of each linked pair the value of the second. */
function spread(links: Int16Array | Int32Array, values: Float32Array, sums: Float64Array): Float64Array {
  for (let i = 0; i < links.length; i += 2) sums[links[i]] += values[links[i + 1]];
  return sums;
}

/** The reverse of `spread`, for gradients. */
function gather(links: Int16Array | Int32Array, slopes: Float64Array, sums: Float32Array): Float32Array {
  for (let i = 0; i < links.length; i += 2) sums[links[i + 1]] += slopes[links[i]];
  return sums;
}

/** Fits the chord model by maximum likelihood, as a linear-chain CRF whose scores come from a small network. */
export function train(
  examples: readonly Example[],
  onEpoch: (done: number, total: number) => void,
): Omit<Weights, "habits" | "cadences"> {
  const random = seededRandom(1);
  const fresh = (): Row => newRow(UNITS);
  const inputs = new Map<string, Row>();
  const aspects = new Map<string, Row>();
  const seen = new Map<string, number>();
  for (const name of examples.flatMap(({ columns }) => columns.flatMap(({ cue }) => cue.inputs)))
    seen.set(name, (seen.get(name) ?? 0) + 1);

  // Only the changes that composers made get weights; the rest are told apart by their absence.
  const changeIds = new Map<string, number>();
  for (const { columns, answers, style } of examples.filter(({ given }) => given === "soprano")) {
    columns.forEach(({ classes, sources, states, context }, i) => {
      if (i === 0 || answers[i] < 0 || answers[i - 1] < 0) return;
      const names = changeFeatures(classes[sources[answers[i - 1]]], states[answers[i]].chord, context, style);
      for (const name of names) lookUp(changeIds, name, () => changeIds.size);
    });
  }
  const changes = newRow(changeIds.size);
  const changeRows = new Map<string, ChangeRow>();
  const inUse: ChangeRow[] = [];
  let step = 1;

  function compile({ style }: Example, column: Column): Compiled {
    const { cue, states, classes, context } = column;
    const names = new Map<string, number>();
    const links: number[] = [];
    [...states.map(({ chord, consonant }) => aspectsOf(chord, cue, consonant)), ...MOVE_ASPECTS].forEach((own, k) => {
      for (const name of own) links.push(k, names.get(name) ?? names.set(name, names.size).size - 1);
    });
    const changeRow = (to: ChordClass): ChangeRow => ({
      links: Int32Array.from(
        classes.flatMap((from) =>
          changeFeatures(from, to, context, style).flatMap((name) =>
            changeIds.has(name) ? [from.id, changeIds.get(name) ?? 0] : [],
          ),
        ),
      ),
      weights: new Float64Array(classes.length),
      tally: new Float64Array(classes.length),
      step: 0,
    });
    return {
      inputs: cue.inputs
        .filter((name) => (seen.get(name) ?? 0) >= RAREST_INPUT)
        .map((name) => lookUp(inputs, name, fresh)),
      aspects: [...names.keys()].map((name) => lookUp(aspects, name, fresh)),
      links: Int16Array.from(links),
      changes: states.map(({ chord }) =>
        lookUp(changeRows, style + context + chord.family + chord.id, () => changeRow(chord)),
      ),
    };
  }
  const compiled = new Map(
    examples.map((example) => [example, example.columns.map((column) => compile(example, column))]),
  );

  function refreshed(row: ChangeRow): Float64Array {
    if (row.step < step) {
      spread(row.links, changes.values, row.weights.fill(0)).forEach((score, i) => (row.weights[i] = Math.exp(score)));
      row.tally.fill(0);
      row.step = step;
      inUse.push(row);
    }
    return row.weights;
  }

  /** Adds one example's gradient: what the model expects, less what the composer did. */
  function learn(example: Example): void {
    const { columns, answers } = example;
    const passes = (compiled.get(example) ?? []).map((column) => {
      const kept = column.inputs.filter(() => random() >= INPUT_DROPOUT);
      const hidden = new Float32Array(UNITS);
      for (const row of kept) addTo(hidden, row.values, 1 / (1 - INPUT_DROPOUT));
      for (let unit = 0; unit < UNITS; unit++)
        hidden[unit] = hidden[unit] > 0 && random() >= HIDDEN_DROPOUT ? hidden[unit] / (1 - HIDDEN_DROPOUT) : 0;
      const scored = new Float32Array(column.aspects.length);
      for (let id = 0; id < scored.length; id++) scored[id] = dot(hidden, column.aspects[id].values);
      const states = column.changes.length;
      const all = spread(column.links, scored, new Float64Array(states + MOVE_ASPECTS.length)).map(Math.exp);
      const slopes = new Float64Array(all.length);
      return {
        column,
        kept,
        hidden,
        slopes,
        weights: all.subarray(0, states),
        ways: { changes: column.changes.map(refreshed), moves: all.subarray(states) },
        tally: { changes: column.changes.map((row) => row.tally), moves: slopes.subarray(states) },
      };
    });
    const ways = passes.map((pass) => pass.ways);
    const tallies = passes.map((pass) => pass.tally);
    const free = passes.map(({ weights }) => weights);
    const clamped = free.map((weights, i) =>
      answers[i] < 0 ? weights : weights.map((weight, k) => (k === answers[i] ? weight : 0)),
    );
    const expected = marginals(columns, free, ways, tallies, 1);
    const observed = marginals(columns, clamped, ways, tallies, -1);
    passes.forEach(({ column, kept, hidden, slopes: bySide }, i) => {
      bySide.set(expected[i].map((share, k) => share - observed[i][k]));
      const slopes = gather(column.links, bySide, new Float32Array(column.aspects.length));
      const back = new Float32Array(UNITS);
      column.aspects.forEach((row, id) => {
        if (!(Math.abs(slopes[id]) > 3e-3)) return;
        addTo(row.gradient, hidden, slopes[id]);
        addTo(back, row.values, slopes[id]);
      });
      for (let unit = 0; unit < UNITS; unit++) if (hidden[unit] === 0) back[unit] = 0;
      for (const row of kept) addTo(row.gradient, back, 1 / (1 - INPUT_DROPOUT) / (1 - HIDDEN_DROPOUT));
    });
  }

  // Networks from different starts make different mistakes, so their average does better than any one.
  const encoded = { inputs: new Map<string, string>(), aspects: new Map<string, string>() };
  const meanChanges = new Float32Array(changeIds.size);
  for (let network = 0; network < NETWORKS; network++) {
    const firstStep = step - 1;
    for (const row of [...inputs.values(), ...aspects.values()]) restart(row, () => 0.15 * (random() - 0.5));
    restart(changes, () => 0);
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      const chosen = examples.flatMap((example) =>
        Array<Example>(Math.floor(timesSeen(example) + random())).fill(example),
      );
      const shuffled = chosen.map((example) => ({ example, place: random() })).sort((a, b) => a.place - b.place);
      for (let first = 0; first < shuffled.length; first += BATCH) {
        for (const { example } of shuffled.slice(first, first + BATCH)) learn(example);
        for (const { links, tally } of inUse.splice(0)) gather(links, tally, changes.gradient);
        const remaining = 1 - (epoch + first / shuffled.length) / EPOCHS;
        for (const row of [...inputs.values(), ...aspects.values()])
          descend(row, step - firstStep, RATE * remaining, PENALTY);
        descend(changes, step++ - firstStep, CHANGE_RATE * remaining, CHANGE_PENALTY);
      }
      onEpoch(network * EPOCHS + epoch + 1, NETWORKS * EPOCHS);
    }

    for (const [rows, texts] of [
      [inputs, encoded.inputs],
      [aspects, encoded.aspects],
    ] as const) {
      for (const [name, row] of rows) texts.set(name, (texts.get(name) ?? "") + encodeRow(row.values));
    }
    addTo(meanChanges, changes.values, 1 / NETWORKS);
  }

  const points = [...changeIds].map(([name, id]) => [name, Math.round(POINTS * meanChanges[id])] as const);
  const silent = encodeRow(new Float32Array(NETWORKS * UNITS));
  const kept = <Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> =>
    Object.fromEntries([...entries].filter(([, value]) => value !== 0 && value !== silent).sort());
  return { networks: NETWORKS, inputs: kept(encoded.inputs), aspects: kept(encoded.aspects), changes: kept(points) };
}
