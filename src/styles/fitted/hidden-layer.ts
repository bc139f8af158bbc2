import KERNEL from "./hidden-layer.json" with { type: "json" };
import { ZERO, type Weights } from "./weights.ts";

/** The network's one hidden layer. Its sums are whole numbers, in steps of a weight, and so the same on every machine. */
export interface HiddenLayer {
  /** The numbers of those inputs, and of those aspects, that the fit has met. */
  readonly inputs: (names: readonly string[]) => number[];
  readonly aspects: (names: readonly string[]) => number[];
  /** The score of every aspect under some inputs. The next call writes over it. */
  readonly scores: (inputs: readonly number[]) => Int32Array;
}

/** What hidden-layer.wat exports. */
type Kernel = {
  readonly add: (row: number, levels: number) => void;
  readonly scoreAll: (first: number, count: number, levels: number, out: number) => void;
};

const LANES = 16;
const PAGE = 1 << 16;

function idsOf(names: readonly string[], idOf: (name: string) => number | null): number[] {
  const ids: number[] = [];
  for (const name of names) {
    const id = idOf(name);
    if (id !== null) ids.push(id);
  }
  return ids;
}

export function hiddenLayer({ inputs, aspects }: Pick<Weights, "inputs" | "aspects">): HiddenLayer {
  const aspectIds = new Map(Object.keys(aspects).map((name, id) => [name, id]));
  const [{ length } = ""] = Object.values(aspects);
  const units = LANES * Math.ceil(length / LANES);

  // In memory: the levels, the aspects' rows, the inputs' rows, and the scores.
  const aspectsAt = 2 * units;
  const inputsAt = aspectsAt + units * aspectIds.size;
  const scoresAt = inputsAt + units * Object.keys(inputs).length;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((scoresAt + 4 * aspectIds.size) / PAGE) });
  const module = new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (byte) => byte.charCodeAt(0)));
  const { add, scoreAll } = new WebAssembly.Instance(module, { host: { memory, units, zero: ZERO } }).exports as Kernel;
  const bytes = new Uint8Array(memory.buffer).fill(ZERO);
  const scores = new Int32Array(memory.buffer, scoresAt, aspectIds.size);

  const encoder = new TextEncoder();
  const store = (row: string, at: number): unknown => encoder.encodeInto(row, bytes.subarray(at, at + units));
  for (const [name, id] of aspectIds) store(aspects[name] ?? "", aspectsAt + units * id);

  // A tune meets few of the inputs, so each is stored when it is first met.
  const inputIds = new Map<string, number | null>();
  let stored = 0;
  function inputId(name: string): number | null {
    let id = inputIds.get(name);
    if (id === undefined) {
      const row = inputs[name];
      if (row !== undefined) store(row, inputsAt + units * stored);
      inputIds.set(name, (id = row === undefined ? null : stored++));
    }
    return id;
  }

  return {
    inputs: (names) => idsOf(names, inputId),
    aspects: (names) => idsOf(names, (name) => aspectIds.get(name) ?? null),
    scores(heard) {
      bytes.fill(0, 0, aspectsAt);
      for (const id of heard) add(inputsAt + units * id, 0);
      scoreAll(aspectsAt, aspectIds.size, 0, scoresAt);
      return scores;
    },
  };
}
