import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Command } from "commander";
import { problemOf } from "../../src/solver/problem.ts";
import { styleSuiting } from "../../src/styles/auto/auto.ts";
import { FOLK } from "../../src/styles/folk/folk.ts";
import { leadSheetStyle } from "../../src/styles/lead-sheet/lead-sheet.ts";
import type { Weights } from "../../src/styles/lead-sheet/weights.ts";
import { SONG } from "../../src/styles/song/song.ts";
import { messageOf } from "../../src/theory/input-error.ts";
import {
  ALL_FOLDS,
  foldsOf,
  harmonizeInto,
  keptWeights,
  withHeldOutOptions,
  type HeldOutFlags,
} from "../fit/held-out.ts";
import { examplesOf } from "./examples.ts";
import { fitAuto, kindOf } from "./fit-auto.ts";
import { readTunes, type Tune } from "./tunes.ts";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

interface Flags extends HeldOutFlags {
  readonly python: string;
}

/** Runs train.py, and gives the text of the weights. */
function trained(examples: string, python: string, withoutFold?: number): string {
  const folder = mkdtempSync(join(tmpdir(), "partsong-"));
  const [input, output] = [join(folder, "examples.json"), join(folder, "weights.json")];
  try {
    writeFileSync(input, examples);
    const fold = withoutFold === undefined ? [] : [`${withoutFold}`];
    execFileSync(python, [pathOf("train.py"), input, output, ...fold], { stdio: "inherit" });
    return readFileSync(output, "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function harmonizeMelodies(tunes: readonly Tune[], weights: Weights, out: string): Promise<void> {
  for (const idiom of [FOLK, SONG]) {
    const style = leadSheetStyle(idiom, async () => weights);
    for (const { folder, name, score } of tunes.filter((tune) => tune.style === idiom.id))
      harmonizeInto(join(out, folder), name, await problemOf(score, { style: idiom.id }, style));
  }
}

/** For each folder and kind of tune, how often "auto" takes each style, with a fit that left the tune out. */
function choicesOfAuto(tunes: readonly Tune[]): Record<string, Record<string, number>> {
  const counts: Record<string, Record<string, number>> = {};
  for (const fold of ALL_FOLDS) {
    const weights = fitAuto(tunes.filter((tune) => tune.fold !== fold));
    for (const tune of tunes.filter((own) => own.fold === fold)) {
      const row = (counts[`${tune.folder} (${kindOf(tune)})`] ??= { hymn: 0, chorale: 0, folk: 0, song: 0 });
      row[styleSuiting(tune.score, {}, weights)]++;
    }
  }
  return counts;
}

async function run(corpus: string, flags: Flags): Promise<void> {
  const { python, heldOut } = flags;
  const folds = foldsOf(flags);
  const tunes = readTunes(corpus);
  const examples = flags.keepWeights ? "" : examplesOf(tunes);
  if (!heldOut) {
    const text = trained(examples, python);
    writeFileSync(pathOf("../../src/styles/lead-sheet/weights.json"), text);
    writeFileSync(pathOf("../../src/styles/auto/weights.json"), JSON.stringify(fitAuto(tunes)));
    return console.error(`Wrote the weights: ${Math.round(gzipSync(text).length / 1024)} KB gzipped`);
  }
  console.table(choicesOfAuto(tunes));
  for (const own of folds) {
    const unseen = tunes.filter((tune) => tune.fold === own);
    const fit = (): Weights => JSON.parse(trained(examples, python, own)) as Weights;
    await harmonizeMelodies(unseen, await keptWeights(flags, `weights-${own}`, fit), heldOut);
  }
}

await withHeldOutOptions(new Command("npm run fit-songs --"))
  .description("Fits the Folk and Song styles to lead sheets, and the choice of style to all the tunes.")
  .argument("<corpus>", "has melody/ in folk/, songs/, hymns/, hymnal/ and bach/, with sheet/ or setting/ beside it")
  .option("--python <program>", "a Python that has PyTorch", "python3")
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
