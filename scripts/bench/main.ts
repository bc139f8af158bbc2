// npm run bench -- [--only PART,...] [--in node|chromium] [FOLDER...]: see docs/performance.md.
import { cpus } from "node:os";
import { Command, Option } from "commander";
import { once } from "../../src/theory/once.ts";
import { baselineOf, buildIn, USUAL_BASELINE } from "./baseline.ts";
import { benchChoirs } from "./choirs.ts";
import { openSite, type Site } from "./chromium.ts";
import { benchExercises } from "./exercises.ts";
import { benchPeakMemory, benchStages, nodeSolver } from "./node.ts";
import { benchFirstStaff, benchLongScore } from "./page.ts";
import { benchPages } from "./pages.ts";
import { tunesIn, wanderingTune } from "./pieces.ts";
import { heading } from "./report.ts";
import { benchEdits, benchFirstHarmonize, benchNewProcess, benchWarmChorale, type Pair } from "./side-by-side.ts";
import { benchArticle, benchLength, benchTunes, benchWithoutATune, type Solver } from "./solving.ts";
import { benchSongs } from "./songs.ts";
import { benchTracks, benchTracksInApp } from "./tracks.ts";
import { benchAdvice, benchProofs, benchWorkerMemory, openWorker, type BenchWorker } from "./worker.ts";

type Parts = Record<string, () => Promise<void> | void>;

const command = new Command("npm run bench --")
  .argument("[folder...]", "folders of MusicXML melodies (default: 60 seeded tunes)")
  .option("--only <parts>", "parts to run, such as tunes,edit")
  .option("--baseline <commit|folder>", "the release to compare with, or a folder in which it is built", USUAL_BASELINE)
  .addOption(new Option("--in <host>", "one host only").choices(["node", "chromium"]))
  .parse();
const flags = command.opts<{ only?: string; baseline: string; in?: string }>();
const tunes =
  command.args.length > 0 ? tunesIn(command.args) : Array.from({ length: 60 }, (_, i) => wanderingTune(16, i + 1));

const builds = once((): Pair => [baselineOf(flags.baseline), buildIn(".")]);

/** The parts that run in both hosts. `using` lends a solver for the length of one. */
function solving(using: (bench: (solve: Solver) => Promise<void>) => Promise<void>): Parts {
  return {
    article: () => using(benchArticle),
    tunes: () => using((solve) => benchTunes(solve, tunes)),
    untuned: () => using(benchWithoutATune),
    length: () => using(benchLength),
  };
}

const IN_NODE: Parts = {
  ...solving(async (bench) => bench(await nodeSolver())),
  memory: benchPeakMemory,
  exercises: benchExercises,
  choirs: () => benchChoirs(tunes),
  start: () => benchNewProcess(builds()),
  warm: () => benchWarmChorale(builds(), tunes),
  songs: () => benchSongs(builds(), tunes),
  tracks: benchTracks,
  pages: benchPages,
  stages: async () => benchStages(await nodeSolver(), tunes),
};

let opened: Site | undefined;
const site = async (): Promise<Site> => (opened ??= await openSite());

async function inNewWorker(bench: (worker: BenchWorker) => Promise<void>): Promise<void> {
  const worker = await openWorker(await site());
  await bench(worker);
  await worker.close();
}

const IN_CHROMIUM: Parts = {
  ...solving((bench) => inNewWorker(({ run }) => bench(async (score) => (await run("harmonize", score)).output))),
  memory: () => inNewWorker((worker) => benchWorkerMemory(worker, tunes)),
  advice: () => inNewWorker(benchAdvice),
  proofs: () => inNewWorker((worker) => benchProofs(worker, tunes)),
  start: () => benchFirstHarmonize(builds()),
  edit: () => benchEdits(builds()),
  tasks: async () => benchLongScore(await site()),
  tracks: async () => benchTracksInApp(await site()),
  load: async () => benchFirstStaff(await site()),
};

const names = Object.keys({ ...IN_NODE, ...IN_CHROMIUM });
const wanted = flags.only?.split(",") ?? names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown !== undefined) command.error(`There is no part "${unknown}". The parts are ${names.join(", ")}.`);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const [host, parts] of Object.entries({ node: IN_NODE, chromium: IN_CHROMIUM })) {
  for (const name of Object.keys(parts).filter((own) => wanted.includes(own) && (flags.in ?? host) === host)) {
    heading(`${name}, in ${host === "node" ? "Node" : `Chromium ${(await site()).browser.version()}`}`);
    await parts[name]();
  }
}
await opened?.close();
