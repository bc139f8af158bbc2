import { mkdirSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Command, Option } from "commander";
import { writeMusicXml } from "../../src/formats/musicxml/write.ts";
import { settingsFor } from "../../src/harmonize/harmonize.ts";
import { problemOf } from "../../src/solver/problem.ts";
import { fittedStyle } from "../../src/styles/fitted/fitted.ts";
import type { FittedName } from "../../src/styles/fitted/features.ts";
import type { Weights } from "../../src/styles/fitted/weights.ts";
import { FITTED } from "../../src/styles/styles.ts";
import { messageOf } from "../../src/theory/input-error.ts";
import { byTune, readCorpus, type Piece } from "./corpus.ts";
import { asGiven } from "./examples.ts";
import { fit, lessonsOf } from "./fit.ts";
import { canTrain, Trainer } from "./train.ts";

const FOLDS = 5;

interface Options {
  readonly style?: FittedName;
  readonly out?: string;
  readonly heldOut?: string;
  readonly fold?: string;
}

function shipped(name: FittedName): string {
  return fileURLToPath(new URL(`../../src/styles/${name}/weights.json`, import.meta.url));
}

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

async function run(folder: string, { style, out, heldOut, fold }: Options): Promise<void> {
  if (!canTrain()) throw new Error("A fit needs a C compiler: cc, or the one that CC names.");
  if (out && !style) throw new Error("Each style has weights of its own, so --out needs --style.");
  const folds = Array.from({ length: FOLDS }, (_, i) => i).filter((i) => fold === undefined || fold === `${i + 1}`);
  if (folds.length === 0) throw new Error(`--fold takes a number from 1 to ${FOLDS}.`);
  const pieces = readCorpus(folder);
  if (pieces.length === 0) throw new Error(`${folder} has no four-part MusicXML files.`);
  const tunes = byTune(pieces);
  console.error(`${pieces.length} settings of ${tunes.length} tunes`);
  if (heldOut && tunes.length < FOLDS) throw new Error(`Holding tunes out takes at least ${FOLDS} tunes.`);
  const [lessons, trainer] = [lessonsOf(pieces), new Trainer()];
  for (const name of style ? [style] : new Set(pieces.map((piece) => piece.style))) {
    const report = (line: string): void => console.error(`${FITTED[name].name}: ${line}`);
    if (!heldOut) {
      const [path, text] = [
        out ?? shipped(name),
        `${JSON.stringify(await fit(name, lessons, report, trainer), null, 1)}\n`,
      ];
      writeFileSync(path, text);
      report(`Wrote ${path}: ${Math.round(gzipSync(text).length / 1024)} KB gzipped`);
      continue;
    }
    for (const i of folds) {
      const unseen = tunes.filter((_, k) => k % FOLDS === i).flat();
      const seen = lessons.filter(({ piece }) => !unseen.includes(piece));
      const weights = await fit(name, seen, (line) => report(`Fold ${i + 1}: ${line}`), trainer);
      const own = unseen.filter((piece) => piece.style === name);
      await harmonizeMelodies(own, weights, heldOut);
    }
  }
}

await new Command("npm run fit --")
  .description("Fits the Hymn and Chorale styles to the four-part MusicXML files in and under a folder.")
  .argument("<folder>")
  .addOption(new Option("--style <name>", "only this style, not each that has pieces").choices(Object.keys(FITTED)))
  .option("--out <file>", "with --style: where the weights go, if not beside the style")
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
