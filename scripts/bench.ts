// npm run bench -- [FOLDER...]: times the advice, the article's examples in both formulations, and each style on folders of tunes.
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { harmonize, readMusicXml, readText, type HarmonizeOptions, type Score } from "../src/index.ts";
import { STYLE_IDS } from "../src/rules/styles/styles.ts";
import { benchAdvice } from "./bench-advice.ts";

const EXAMPLES = { Twinkle: { soprano: "C4 G4 A4 G4 F4 E4 D4 C4" }, Progression: { chords: "* * vi * * I64 * I" } };
const RUNS = 21;
const XYZ_SECONDS = 60;

function percentile(times: readonly number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))];
}

/** One after another, so that no solve shares the processor. */
async function timeEach(scores: readonly Score[], options: HarmonizeOptions): Promise<number[]> {
  const times: number[] = [];
  for (const score of scores) {
    const result = await harmonize(score, options);
    if (result.status !== "optimal") throw new Error(`"${score.title}" is ${result.status}.`);
    times.push(result.ms);
  }
  return times;
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);

await benchAdvice();

for (const [name, pins] of Object.entries(EXAMPLES)) {
  const score = readText({ key: "C", ...pins });
  const flow = await timeEach(Array<Score>(RUNS).fill(score), { style: "article" });
  const xyz = await harmonize(score, { style: "article", formulation: "xyz", timeLimit: XYZ_SECONDS }).catch(
    () => null,
  );
  const [fast, slow] = [percentile(flow, 0.5), Math.min(xyz?.ms ?? Infinity, 1000 * XYZ_SECONDS)];
  const capped = xyz?.status === "optimal" ? "" : " (capped)";
  console.log(
    `${name}: flow ${fast} ms (first run ${flow[0]}), x/y/z ${Math.round(slow)} ms${capped}, ${Math.round(slow / fast)} times`,
  );
}

const files = process.argv.slice(2).flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
const tunes = files.map((file) => readMusicXml(readFileSync(file)).score);
for (const style of STYLE_IDS.filter((id) => id !== "article" && tunes.length > 0)) {
  const times = await timeEach(tunes, { style });
  const [median, high, worst] = [0.5, 0.95, 1].map((share) => Math.round(percentile(times, share)));
  console.log(`${style}, ${tunes.length} tunes: median ${median} ms, 95th percentile ${high} ms, slowest ${worst} ms`);
}
