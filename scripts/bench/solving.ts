import type { HarmonizeResult, Score } from "../../src/index.ts";
import { ARTICLE_EXAMPLES, STYLES, wanderingTune, WITHOUT_A_TUNE, withSettings } from "./pieces.ts";
import { inTurn, median, percentile, report } from "./report.ts";

/** Harmonizes a score by its own settings, in Node or in Chromium. */
export type Solver = (score: Score) => Promise<Pick<HarmonizeResult, "status" | "ms">>;

const RUNS = 9;
/** The solver's own time limit. */
const XYZ_CAP_MS = 60_000;

function timer(solve: Solver): (score: Score) => Promise<number> {
  return async (score) => {
    const { status, ms } = await solve(score);
    if (status !== "optimal") throw new Error(`"${score.title}" is ${status}, not optimal.`);
    return ms;
  };
}

function timeRuns(solve: Solver, score: Score): Promise<number[]> {
  return inTurn(Array<Score>(RUNS).fill(score), timer(solve));
}

export async function benchArticle(solve: Solver): Promise<void> {
  for (const [name, score] of Object.entries(ARTICLE_EXAMPLES)) {
    const flow = await timeRuns(solve, withSettings(score, { style: "article" }));
    const xyz = await solve(withSettings(score, { style: "article", formulation: "xyz" })).catch((error: Error) => {
      if (!error.message.includes("time limit")) throw error;
    });
    const slow = xyz?.status === "optimal" ? xyz.ms : XYZ_CAP_MS;
    report(`${name}: flow, first run`, flow[0], "ms");
    report(`${name}: flow, median`, median(flow), "ms");
    report(`${name}: x/y/z${slow === XYZ_CAP_MS ? ", stopped unproved" : ""}`, slow, "ms");
    report(`${name}: ratio`, slow / median(flow), "times", { least: 200 });
  }
}

/** Each tune is solved once. */
export async function benchTunes(solve: Solver, tunes: readonly Score[]): Promise<void> {
  for (const style of [...STYLES, "folk", "song"] as const) {
    // A style's first solves load its weights and compile its costs.
    for (let seed = 1; seed <= RUNS; seed++) await solve(withSettings(wanderingTune(16, seed), { style }));
    const times = await inTurn(
      tunes.map((tune) => withSettings(tune, { style })),
      timer(solve),
    );
    report(`${style}, ${tunes.length} tunes: median`, median(times), "ms", { most: 100 });
    report(`${style}: 95th percentile`, percentile(times, 0.95), "ms", { most: 300 });
    report(`${style}: slowest`, percentile(times, 1), "ms");
    report(`${style}: slowest against the median`, percentile(times, 1) / median(times), "times", { most: 10 });
  }
}

export async function benchWithoutATune(solve: Solver): Promise<void> {
  for (const style of STYLES) {
    for (const [name, score] of Object.entries(WITHOUT_A_TUNE)) {
      const times = await timeRuns(solve, withSettings(score, { style }));
      const most = name === "nothing pinned" ? 1500 : 300;
      report(`${style}, 32 beats, ${name}: first run`, times[0], "ms", { most });
      report(`${style}, 32 beats, ${name}: median`, median(times), "ms", { most });
    }
  }
}

/** Ten short tunes take turns with each long one, so that both meet the machine in the same mood. */
export async function benchLength(solve: Solver): Promise<void> {
  for (const style of STYLES) {
    const time = (bars: number, seed: number): Promise<number> =>
      timer(solve)(withSettings(wanderingTune(bars, seed), { style }));
    const [short, long]: number[][] = [[], []];
    for (let run = 1; run <= RUNS; run++) {
      for (let i = 0; i < 10; i++) short.push(await time(16, 100 * run + i));
      long.push(await time(160, run));
    }
    report(`${style}, 64 beats`, median(short), "ms");
    report(`${style}, 640 beats`, median(long), "ms");
    report(`${style}, 640 beats against 64`, median(long) / median(short), "times", { most: 12 });
  }
}
