import { cuesOf } from "../../src/theory/key-detection-cues.ts";
import { ALL_KEYS, type KeyWeights } from "../../src/theory/key-detection.ts";
import { sameKey, signatureOf } from "../../src/theory/key.ts";
import { descend, newRow, seededRandom } from "../fit/parameters.ts";
import { FRAGMENT, VIEWS, type Example } from "./examples.ts";

const EPOCHS = 12;
const BATCH = 64;
const RATE = 0.12;
/** The pull of each weight towards zero, against the whole corpus. Cues by degree are many, and could learn tunes by heart. */
const PENALTY = { byDegree: 2, others: 0.2 };
const BY_DEGREE = /^\d( to \d)?$|^altered$/;
/** Keys whose signatures lie further than this from the right one are no rivals, and are left out to save time. */
const RIVALS_WITHIN = 2;
const NEGLIGIBLE = 1e-4;
/** Modal tunes are few, and a fit that counted them singly would do best by never finding one. */
const MODAL_IMPORTANCE = 3;
const SEED = 1;

/** An example's cues for each rival key, by number. */
export interface Choice {
  readonly importance: number;
  readonly answer: number;
  readonly rivals: readonly { readonly ids: Uint16Array; readonly amounts: Float32Array }[];
}

/** Numbers the cues as they are met. */
export class CueTable {
  private readonly rows = new Map<string, Map<string, number>>();
  /** For each cue. */
  readonly kinds: (keyof typeof PENALTY)[] = [];

  choiceOf({ view, heard, key }: Example): Choice {
    const cues = cuesOf(heard);
    const keys = ALL_KEYS.filter(
      (rival) =>
        Math.abs(signatureOf(rival) - signatureOf(key)) <= RIVALS_WITHIN || signatureOf(rival) === heard.signature,
    );
    const rivals = keys.map((rival) => {
      const [ids, amounts]: number[][] = [[], []];
      cues(rival, (row, column, amount) => {
        if (amount === 0) return;
        ids.push(this.idOf(row, column));
        amounts.push(amount);
      });
      return { ids: Uint16Array.from(ids), amounts: Float32Array.from(amounts) };
    });
    const modal = key.mode !== "major" && key.mode !== "minor" && (heard.melody?.length ?? 0) > FRAGMENT.most;
    const importance = VIEWS[view] * (modal ? MODAL_IMPORTANCE : 1);
    return { importance, answer: keys.findIndex((rival) => sameKey(rival, key)), rivals };
  }

  /** Rounded to tenths, without those that come to nothing. */
  weightsOf(values: Float32Array): KeyWeights {
    const sorted = <T>(map: Map<string, T>): [string, T][] => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
    return Object.fromEntries(
      sorted(this.rows).map(([row, columns]) => {
        const weights = sorted(columns).map(([column, id]) => [column, Math.round(10 * values[id]) / 10] as const);
        return [row, Object.fromEntries(weights.filter(([, weight]) => weight !== 0))];
      }),
    );
  }

  private idOf(row: string, column: string): number {
    let columns = this.rows.get(row);
    if (!columns) this.rows.set(row, (columns = new Map<string, number>()));
    if (!columns.has(column)) {
      columns.set(column, this.kinds.length);
      this.kinds.push(BY_DEGREE.test(column) && !row.startsWith("last bass") ? "byDegree" : "others");
    }
    return columns.get(column) as number;
  }
}

function addGradient({ importance, answer, rivals }: Choice, values: Float32Array, gradient: Float32Array): void {
  const scores = rivals.map(({ ids, amounts }) => {
    let sum = 0;
    for (let i = 0; i < ids.length; i++) sum += values[ids[i]] * amounts[i];
    return sum;
  });
  const top = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - top));
  const total = odds.reduce((a, b) => a + b);
  rivals.forEach(({ ids, amounts }, k) => {
    const error = importance * (odds[k] / total - (k === answer ? 1 : 0));
    if (Math.abs(error) < NEGLIGIBLE) return;
    for (let i = 0; i < ids.length; i++) gradient[ids[i]] += error * amounts[i];
  });
}

/** Multinomial logistic regression over the rival keys. */
export function train(choices: readonly Choice[], table: CueTable): KeyWeights {
  const random = seededRandom(SEED);
  const row = newRow(table.kinds.length);
  const order = choices
    .filter(({ answer }) => answer >= 0)
    .map((choice) => ({ choice, place: random() }))
    .sort((a, b) => a.place - b.place);
  const batches = Math.ceil(order.length / BATCH);
  for (let step = 0; step < EPOCHS * batches; step++) {
    const from = (step % batches) * BATCH;
    for (const { choice } of order.slice(from, from + BATCH)) addGradient(choice, row.values, row.gradient);
    table.kinds.forEach((kind, id) => (row.gradient[id] += (PENALTY[kind] / batches) * row.values[id]));
    descend(row, step + 1, RATE * (1 - step / (EPOCHS * batches)), 0);
  }
  return table.weightsOf(row.values);
}
