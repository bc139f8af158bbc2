// tsx scripts/fit-local-keys/main.ts SETTINGS ANALYSES [HELD_OUT.jsonl]
// Fits the costs of local keys. With a third path it writes instead, as `check --json` would, the analysis of each piece
// by costs that were fitted without its tune.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { changesOf } from "../../src/advice/check.ts";
import { analyse } from "../../src/analysis/analyse.ts";
import { analyseInKeys, progressionOf } from "../../src/analysis/in-keys.ts";
import { hasChord } from "../../src/analysis/sonority.ts";
import { verticalsOf } from "../../src/analysis/verticals.ts";
import { QUARTER } from "../../src/score/score.ts";
import { checkersEar } from "../../src/styles/ear.ts";
import { checkerOf } from "../../src/styles/standard.ts";
import { hasMinorThird, parseKey } from "../../src/theory/key.ts";
import { byTune, readCorpus } from "../fit/corpus.ts";
import { train } from "./train.ts";

const FOLDS = 4;
const [settings, analyses, heldOut] = process.argv.slice(2);

const pieces = readCorpus(settings).flatMap(({ path, score }) => {
  const file = join(analyses, `${parse(path).name}.json`);
  if (!existsSync(file)) return [];
  const labels = JSON.parse(readFileSync(file, "utf8")) as { start: number; key: string }[];
  const [verticals, ear] = [verticalsOf(score), checkersEar(checkerOf(score, { style: "chorale" }))];
  const chords = progressionOf(analyse(verticals, ear));
  const keys = chords.map(({ moment }) =>
    parseKey((labels.findLast(({ start }) => start * QUARTER <= moment.start) ?? labels[0]).key),
  );
  const isRight = (i: number, key: (typeof keys)[number]): boolean =>
    key.tonic === keys[i].tonic && hasMinorThird(key) === hasMinorThird(keys[i]);
  return { path, score, verticals, ear, chords, isRight };
});

if (heldOut) {
  const tunes = byTune(pieces);
  const lines = Array.from({ length: FOLDS }, (_, fold) => {
    const costs = train(tunes.filter((_, i) => i % FOLDS !== fold).flat());
    return tunes
      .filter((_, i) => i % FOLDS === fold)
      .flat()
      .map(({ path, verticals, ear }) => {
        const { setting } = analyseInKeys(verticals, ear, true, costs);
        return JSON.stringify({ file: path, chords: changesOf(setting.filter(({ sonority }) => hasChord(sonority))) });
      });
  });
  writeFileSync(heldOut, `${lines.flat().join("\n")}\n`);
} else writeFileSync("src/analysis/local-key-costs.json", `${JSON.stringify(train(pieces))}\n`);
