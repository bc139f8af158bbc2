import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { format, resolveConfig } from "prettier";
import { messageOf } from "../../src/theory/input-error.ts";
import { keyLabel } from "../../src/theory/key.ts";
import { byTune } from "../fit/corpus.ts";
import { FOLDS } from "../fit/held-out.ts";
import { readPieces } from "./corpus.ts";
import { fitting } from "./fit.ts";
import { isHome, report } from "./measure.ts";

const SHIPPED = fileURLToPath(new URL("../../src/theory/key-detection-odds.json", import.meta.url));

async function run(folders: string[], { out, heldOut }: { out: string; heldOut?: boolean }): Promise<void> {
  const pieces = folders.flatMap(readPieces);
  const tunes = byTune(pieces.map((piece) => ({ piece, score: piece.melody.score }))).map((tune) =>
    tune.map(({ piece }) => piece),
  );
  if (tunes.length < FOLDS) throw new Error(`A fit takes at least ${FOLDS} tunes.`);
  const unknown = pieces.filter(({ key }) => !key).length;
  console.error(`${pieces.length} pieces of ${tunes.length} tunes. ${unknown} close on no tonic, and are left out.`);
  if (heldOut) {
    const trials = fitting(tunes).heldOut();
    for (const { name, published, found } of trials.filter((trial) => /^mode/.test(trial.group) && !isHome(trial))) {
      console.error(`${name} is in ${keyLabel(published)}, not ${keyLabel(found)}`);
    }
    return console.log(report(trials));
  }
  const text = JSON.stringify(fitting(tunes).weights());
  writeFileSync(out, await format(text, { ...(await resolveConfig(SHIPPED)), parser: "json" }));
  console.error(`Wrote ${out}`);
}

await new Command("npm run fit-keys --")
  .description("Fits the weights by which the home key is found.")
  .argument("<folders...>", "each with MusicXML files in melody/, and under the same names in setting/ or sheet/")
  .option("--out <file>", "where the weights go", SHIPPED)
  .option("--held-out", `write no weights, but measure on tunes left out of the fit (${FOLDS} folds)`)
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
