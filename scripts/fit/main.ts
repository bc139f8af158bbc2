import { mkdirSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Command } from "commander";
import { writeMusicXml } from "../../src/formats/musicxml/write.ts";
import { settingsFor } from "../../src/harmonize/harmonize.ts";
import { problemOf } from "../../src/solver/problem.ts";
import { fittedStyle } from "../../src/styles/fitted/fitted.ts";
import type { Weights } from "../../src/styles/fitted/weights.ts";
import { FITTED } from "../../src/styles/styles.ts";
import { messageOf } from "../../src/theory/input-error.ts";
import { byTune, readCorpus, type Piece } from "./corpus.ts";
import { asGiven } from "./examples.ts";
import { fit } from "./fit.ts";

const SHIPPED = fileURLToPath(new URL("../../src/styles/fitted/weights.json", import.meta.url));
const FOLDS = 5;

async function harmonizeMelodies(pieces: readonly Piece[], weights: Weights, folder: string): Promise<void> {
  for (const { path, style, score } of pieces) {
    const [result] = settingsFor(
      await problemOf(
        asGiven(score, ["soprano"]),
        {},
        fittedStyle(FITTED[style], async () => weights),
      ),
    );
    mkdirSync(join(folder, style), { recursive: true });
    if (result.status === "infeasible") console.error(`${path}: ${result.conflict.message}`);
    else writeFileSync(join(folder, style, `${parse(path).name}.musicxml`), writeMusicXml(result.score));
  }
}

async function run(
  folder: string,
  { out, heldOut, fold }: { out: string; heldOut?: string; fold?: string },
): Promise<void> {
  const pieces = readCorpus(folder);
  if (pieces.length === 0) throw new Error(`${folder} has no four-part MusicXML files.`);
  const tunes = byTune(pieces);
  console.error(`${pieces.length} settings of ${tunes.length} tunes`);
  if (!heldOut) {
    const text = `${JSON.stringify(await fit(pieces, console.error), null, 1)}\n`;
    writeFileSync(out, text);
    return console.error(`Wrote ${out}: ${Math.round(gzipSync(text).length / 1024)} KB gzipped`);
  }
  if (tunes.length < FOLDS) throw new Error(`Holding tunes out takes at least ${FOLDS} tunes.`);
  const folds = Array.from({ length: FOLDS }, (_, i) => i).filter((i) => fold === undefined || fold === `${i + 1}`);
  if (folds.length === 0) throw new Error(`--fold takes a number from 1 to ${FOLDS}.`);
  for (const i of folds) {
    const unseen = tunes.filter((_, k) => k % FOLDS === i).flat();
    const weights = await fit(
      pieces.filter((piece) => !unseen.includes(piece)),
      (line) => console.error(`Fold ${i + 1}: ${line}`),
    );
    await harmonizeMelodies(unseen, weights, heldOut);
  }
}

await new Command("npm run fit --")
  .description("Fits the Hymn and Chorale styles to the four-part MusicXML files in and under a folder.")
  .argument("<folder>")
  .option("--out <file>", "where the weights go", SHIPPED)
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
