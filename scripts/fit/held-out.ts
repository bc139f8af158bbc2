import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { Option, type Command } from "commander";
import { writeMusicXml } from "../../src/formats/musicxml/write.ts";
import { settingsFor } from "../../src/harmonize/harmonize.ts";
import type { Problem } from "../../src/solver/problem.ts";

// Measuring a style on tunes that its fit left out.

export const FOLDS = 5;
export const ALL_FOLDS = Array.from({ length: FOLDS }, (_, i) => i + 1);

export interface HeldOutFlags {
  readonly heldOut?: string;
  readonly fold?: readonly string[];
  readonly keepWeights?: boolean;
}

export function withHeldOutOptions(command: Command): Command {
  return command
    .option(
      "--held-out <folder>",
      `ship no weights, but harmonize each melody into this folder with a fit that left its tune out (${FOLDS} folds)`,
    )
    .addOption(new Option("--fold <n...>", "with --held-out: only these folds").choices(ALL_FOLDS.map(String)))
    .option("--keep-weights", "with --held-out: use the weights that an earlier run left there, to try other prices");
}

/** The fold, from 1, of the tune with this index. */
export function foldOf(tune: number): number {
  return (tune % FOLDS) + 1;
}

export function foldsOf({ heldOut, fold, keepWeights }: HeldOutFlags): number[] {
  if (!heldOut && (fold || keepWeights)) throw new Error("--fold and --keep-weights need --held-out.");
  return fold?.map(Number) ?? ALL_FOLDS;
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** A fold's weights, which stay in the folder for a later run. */
export async function keptWeights<Weights>(
  { heldOut = "", keepWeights }: HeldOutFlags,
  name: string,
  fit: () => Weights | Promise<Weights>,
): Promise<Weights> {
  const path = join(heldOut, `${name}.json`);
  if (!keepWeights) write(path, JSON.stringify(await fit()));
  return JSON.parse(readFileSync(path, "utf8")) as Weights;
}

/** Writes the setting of a file's melody into a folder, under the same name. */
export function harmonizeInto(folder: string, file: string, problem: Problem): void {
  const [result] = settingsFor(problem);
  if (result.conflict) console.error(`${file}: ${result.conflict.message}`);
  if (result.status !== "infeasible") write(join(folder, `${parse(file).name}.musicxml`), writeMusicXml(result.score));
}
