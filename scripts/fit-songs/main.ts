import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Command } from "commander";
import { writeMusicXml } from "../../src/formats/musicxml/write.ts";
import { settingsFor } from "../../src/harmonize/harmonize.ts";
import { problemOf } from "../../src/solver/problem.ts";
import { styleSuiting } from "../../src/styles/auto/auto.ts";
import { FOLK } from "../../src/styles/folk/folk.ts";
import { leadSheetStyle } from "../../src/styles/lead-sheet/lead-sheet.ts";
import type { Weights } from "../../src/styles/lead-sheet/weights.ts";
import { SONG } from "../../src/styles/song/song.ts";
import { messageOf } from "../../src/theory/input-error.ts";
import { examplesOf } from "./examples.ts";
import { fitAuto, kindOf } from "./fit-auto.ts";
import { FOLDS, readTunes, type Tune } from "./tunes.ts";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

interface Flags {
  readonly python: string;
  readonly heldOut?: string;
  readonly fold?: string;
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
    for (const { folder, name, score } of tunes.filter((tune) => tune.style === idiom.id)) {
      const [result] = settingsFor(await problemOf(score, { style: idiom.id }, style));
      mkdirSync(join(out, folder), { recursive: true });
      if (result.conflict) console.error(`${name}: ${result.conflict.message}`);
      if (result.status !== "infeasible")
        writeFileSync(join(out, folder, `${parse(name).name}.musicxml`), writeMusicXml(result.score));
    }
  }
}

/** For each folder and kind of tune, how often "auto" takes each style, with a fit that left the tune out. */
function choicesOfAuto(tunes: readonly Tune[]): Record<string, Record<string, number>> {
  const counts: Record<string, Record<string, number>> = {};
  for (let fold = 1; fold <= FOLDS; fold++) {
    const weights = fitAuto(tunes.filter((tune) => tune.fold !== fold));
    for (const tune of tunes.filter((own) => own.fold === fold)) {
      const row = (counts[`${tune.folder} (${kindOf(tune)})`] ??= { hymn: 0, chorale: 0, folk: 0, song: 0 });
      row[styleSuiting(tune.score, {}, weights)]++;
    }
  }
  return counts;
}

async function run(corpus: string, { python, heldOut, fold }: Flags): Promise<void> {
  const folds = Array.from({ length: FOLDS }, (_, i) => i + 1).filter((own) => fold === undefined || fold === `${own}`);
  if (folds.length === 0) throw new Error(`--fold takes a number from 1 to ${FOLDS}.`);
  const tunes = readTunes(corpus);
  const examples = examplesOf(tunes);
  if (!heldOut) {
    const text = trained(examples, python);
    writeFileSync(pathOf("../../src/styles/lead-sheet/weights.json"), text);
    writeFileSync(pathOf("../../src/styles/auto/weights.json"), `${JSON.stringify(fitAuto(tunes), null, 2)}\n`);
    return console.error(`Wrote the weights: ${Math.round(gzipSync(text).length / 1024)} KB gzipped`);
  }
  console.table(choicesOfAuto(tunes));
  for (const own of folds) {
    const unseen = tunes.filter((tune) => tune.fold === own);
    await harmonizeMelodies(unseen, JSON.parse(trained(examples, python, own)) as Weights, heldOut);
  }
}

await new Command("npm run fit-songs --")
  .description("Fits the Folk and Song styles to lead sheets, and the choice of style to all the tunes.")
  .argument("<corpus>", "has folk/ and songs/ with melody/ and sheet/, and hymns/, hymnal/ and bach/ with melody/")
  .option("--python <program>", "a Python that has PyTorch", "python3")
  .option(
    "--held-out <folder>",
    `write no weights, but harmonize each melody into this folder with a fit that left its tune out (${FOLDS} folds)`,
  )
  .option("--fold <n>", "with --held-out: only this fold")
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
