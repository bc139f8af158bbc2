import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { MOVES } from "../../src/styles/fitted/chord-classes.ts";
import type { FittedName } from "../../src/styles/fitted/features.ts";
import { CONSECUTIVES } from "../../src/styles/fitted/marginals.ts";
import { encodeRow, POINTS, type Weights } from "../../src/styles/fitted/weights.ts";
import { entry } from "../../src/theory/once.ts";
import { RELATIVE, type Example } from "./examples.ts";
import { Lists, type Listed } from "./lists.ts";
import { seededRandom } from "./parameters.ts";

/** These are handed to `train.c`. */
const SETTINGS = {
  UNITS: 48,
  FIRST_WEIGHTS: 0.15,
  HIDDEN_DROPOUT: 0.2,
  BATCH: 6,
  RATE: 0.01,
  PENALTY: 0.6,
  /** Working out the table of changes is slow, so it takes fewer steps than the network. */
  CHANGE_BATCH: 12,
  CHANGE_RATE: 0.04,
  CHANGE_PENALTY: 0.4,
  /** A chord less likely than this, or a slope less steep, teaches nothing worth its time. */
  NEGLIGIBLE: 1e-3,
};
/** Networks from different starts make different mistakes, so their average does better than any one. */
const NETWORKS = 4;
/** Chorale has its pieces in two keys, which takes longer to learn and bears more dropout. */
const REGIMENS = { hymn: { epochs: 5, inputDropout: 0.1 }, chorale: { epochs: 7, inputDropout: 0.2 } };
/** How often an example is seen in each epoch, by whose style it is in and which voice it gives, or if it is in its relative key. */
const TIMES_SEEN = { own: { melody: 1.4, other: 0.4 }, borrowed: { melody: 0.8, other: 0.2 }, relative: 0.8 };
/** An input seen less often than this could only memorize a tune. */
const RAREST_INPUT = 12;

const COMPILER = process.env.CC ?? "cc";
const SOURCE = fileURLToPath(new URL("train.c", import.meta.url));

export function canTrain(): boolean {
  return spawnSync(COMPILER, ["--version"]).status === 0;
}

function runTrainer(input: Buffer, definitions: Readonly<Record<string, number>>): Float32Array {
  const folder = mkdtempSync(join(tmpdir(), "partsong-fit-"));
  try {
    const program = join(folder, "train");
    const flags = Object.entries(definitions).map(([name, value]) => `-D${name}=${value}`);
    const vectors = process.arch === "x64" ? ["-march=native"] : [];
    execFileSync(COMPILER, ["-O3", "-ffast-math", ...vectors, ...flags, SOURCE, "-o", program, "-lm"]);
    return new Float32Array(new Uint8Array(execFileSync(program, { input, maxBuffer: Infinity })).buffer);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The examples in the order of one network's epochs. */
function drawn(examples: readonly Example[], name: FittedName, random: () => number): Example[] {
  const timesSeen = ({ style, given, relative }: Example): number =>
    relative
      ? TIMES_SEEN.relative
      : TIMES_SEEN[style === name ? "own" : "borrowed"][given === "soprano" ? "melody" : "other"];
  return Array.from({ length: REGIMENS[name].epochs }, () =>
    examples
      .flatMap((example) => Array<Example>(Math.floor(timesSeen(example) + random())).fill(example))
      .map((example) => ({ example, place: random() }))
      .sort((a, b) => a.place - b.place),
  ).flatMap((epoch) => epoch.map(({ example }) => example));
}

/** For each of `count` ids, its place among those that are kept, or -1. */
function placesOf(kept: readonly number[], count: number): Int32Array {
  const places = new Int32Array(count).fill(-1);
  kept.forEach((id, place) => (places[id] = place));
  return places;
}

/** Fits chord models. Numbering an example is slow, so it is done once for all the fits that it takes part in. */
export class Trainer {
  private readonly lists = new Lists();
  private readonly known = new Map<Example, Listed>();

  train(examples: readonly Example[], name: FittedName): Pick<Weights, "networks" | "inputs" | "aspects" | "changes"> {
    const { lists } = this;
    const { UNITS } = SETTINGS;
    const listed = (example: Example): Listed => entry(this.known, example, () => lists.addExample(example));
    const seen = new Map<number, number>();
    for (const example of examples) for (const id of listed(example).inputs) seen.set(id, (seen.get(id) ?? 0) + 1);
    const inputs = [...seen].flatMap(([id, times]) => (times >= RAREST_INPUT ? id : []));
    // Only the changes that composers made get weights; the rest are told apart by their absence.
    const features = [...new Set(examples.flatMap((one) => (one.given === "soprano" ? listed(one).changes : [])))];
    const aspects = lists.aspects.names;

    const random = seededRandom(1);
    const runs = Array.from({ length: NETWORKS }, () => drawn(examples, name, random).map((one) => listed(one).list));
    lists.add([
      ...[inputs.length, aspects.length, features.length],
      lists.add(placesOf(inputs, lists.inputs.names.length)),
      lists.add(placesOf(features, lists.changes.names.length)),
      lists.add(runs.map((run) => lists.add(run))),
    ]);
    const numbers = runTrainer(lists.bytes(), {
      ...SETTINGS,
      INPUT_DROPOUT: REGIMENS[name].inputDropout,
      CONSECUTIVES,
      MOVES: MOVES.length,
      CLASSES: Math.max(...examples.map(({ columns }) => Math.max(...columns.map(({ classes }) => classes.length)))),
      MOST_COLUMNS: Math.max(...examples.map(({ columns }) => columns.length)),
    });

    const size = numbers.length / NETWORKS;
    const networks = runs.map((_, n) => numbers.subarray(n * size, (n + 1) * size));
    const encoded = (row: number): string =>
      networks.map((own) => encodeRow(own.subarray(row * UNITS, (row + 1) * UNITS))).join("");
    const points = (place: number): number =>
      Math.round((POINTS * networks.reduce((sum, own) => sum + own[size - features.length + place], 0)) / NETWORKS);
    const silent = encodeRow(new Float32Array(NETWORKS * UNITS));
    // What the network was told of another style's pieces, or of another key, served only to keep them apart.
    const borrowed = new Set<string>(examples.map(({ style }) => style).filter((style) => style !== name)).add(
      RELATIVE,
    );
    const kept = <Value>(entries: readonly (readonly [string, Value])[]): Record<string, Value> =>
      Object.fromEntries(
        entries
          .filter(([key, value]) => value !== 0 && value !== silent && !key.split(" ").some((w) => borrowed.has(w)))
          .sort(),
      );
    return {
      networks: NETWORKS,
      inputs: kept(inputs.map((id, row) => [lists.inputs.names[id], encoded(row)])),
      aspects: kept(aspects.map((aspect, id) => [aspect, encoded(inputs.length + id)])),
      changes: kept(features.map((id, place) => [lists.changes.names[id], points(place)])),
    };
  }
}
