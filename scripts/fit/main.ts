import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Command, Option } from "commander";
import { problemOf } from "../../src/solver/problem.ts";
import { fittedStyle } from "../../src/styles/fitted/fitted.ts";
import type { FittedName } from "../../src/styles/fitted/features.ts";
import { FITTED } from "../../src/styles/styles.ts";
import { messageOf } from "../../src/theory/input-error.ts";
import { byTune, readCorpus } from "./corpus.ts";
import { asGiven } from "./examples.ts";
import { fit, lessonsOf } from "./fit.ts";
import {
  foldOf,
  FOLDS,
  foldsOf,
  harmonizeInto,
  keptWeights,
  withHeldOutOptions,
  type HeldOutFlags,
} from "./held-out.ts";
import { canTrain, Trainer } from "./train.ts";

interface Options extends HeldOutFlags {
  readonly style?: FittedName;
  readonly out?: string;
}

function shipped(name: FittedName): string {
  return fileURLToPath(new URL(`../../src/styles/${name}/weights.json`, import.meta.url));
}

async function run(folder: string, options: Options): Promise<void> {
  const { style, out, heldOut } = options;
  if (!canTrain()) throw new Error("A fit needs a C compiler: cc, or the one that CC names.");
  if (out && !style) throw new Error("Each style has weights of its own, so --out needs --style.");
  const folds = foldsOf(options);
  const pieces = readCorpus(folder);
  if (pieces.length === 0) throw new Error(`${folder} has no four-part MusicXML files.`);
  const tunes = byTune(pieces);
  console.error(`${pieces.length} settings of ${tunes.length} tunes`);
  if (heldOut && tunes.length < FOLDS) throw new Error(`Holding tunes out takes at least ${FOLDS} tunes.`);
  const [lessons, trainer] = [options.keepWeights ? [] : lessonsOf(pieces), new Trainer()];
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
    for (const fold of folds) {
      const unseen = tunes.filter((_, i) => foldOf(i) === fold).flat();
      const seen = lessons.filter(({ piece }) => !unseen.includes(piece));
      const weights = await keptWeights(options, `${name}-${fold}`, () =>
        fit(name, seen, (line) => report(`Fold ${fold}: ${line}`), trainer),
      );
      const fitted = fittedStyle(FITTED[name], async () => weights);
      for (const { path, score } of unseen.filter((piece) => piece.style === name))
        harmonizeInto(join(heldOut, name), path, await problemOf(asGiven(score, ["soprano"]), {}, fitted));
    }
  }
}

await withHeldOutOptions(new Command("npm run fit --"))
  .description("Fits the Hymn and Chorale styles to the four-part MusicXML files in and under a folder.")
  .argument("<folder>")
  .addOption(new Option("--style <name>", "only this style, not each that has pieces").choices(Object.keys(FITTED)))
  .option("--out <file>", "with --style: where the weights go, if not beside the style")
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
