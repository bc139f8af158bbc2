import { execFileSync } from "node:child_process";
import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import type * as Library from "../../src/index.ts";
import { writeMusicXml } from "../../src/index.ts";
import { MAX_BARS } from "../../src/score/limits.ts";
import { buildIn, scratchFile } from "./baseline.ts";
import { STYLES, wanderingTune, withSettings } from "./pieces.ts";
import { report } from "./report.ts";
import type { Solver } from "./solving.ts";

/** The built library, since that is what ships. Source run through tsx is slower. */
export const LIBRARY = new URL("../../dist/index.js", import.meta.url).href;

export async function nodeSolver(): Promise<Solver> {
  return ((await import(LIBRARY)) as typeof Library).harmonize;
}

const TELLS_ITS_PEAK = 'process.on("exit", () => console.log(process.resourceUsage().maxRSS / 1024))';

/** In megabytes, of a whole new process, Node itself included. */
function peakOf(args: readonly string[], input = ""): number {
  const teller = `--import=data:text/javascript,${encodeURIComponent(TELLS_ITS_PEAK)}`;
  const output = execFileSync(process.execPath, [teller, ...args], { input, stdio: "pipe" });
  return Number(String(output).trim().split("\n").at(-1));
}

export function benchPeakMemory(): void {
  const program = `
    const { harmonize } = await import(${JSON.stringify(LIBRARY)});
    await harmonize(JSON.parse((await import("node:fs")).readFileSync(0, "utf8")));`;
  for (const style of STYLES) {
    for (const bars of [160, MAX_BARS]) {
      const tune = withSettings(wanderingTune(bars), { style });
      const [file, out] = [scratchFile("long.musicxml", writeMusicXml(tune)), scratchFile("setting.musicxml")];
      const peaks = {
        command: peakOf([buildIn(".").command, "harmonize", file, "--style", style, "--out", out]),
        library: peakOf(["--input-type=module", "--eval", program], JSON.stringify(tune)),
      };
      for (const [name, peak] of Object.entries(peaks))
        report(`${style}, ${bars} bars, ${name}: peak resident memory`, peak, "MB", { most: 400 });
    }
  }
}

/** The presolve builds the graph as it goes, so a sample counts for the innermost of these functions on its stack. */
const STAGES: Record<string, readonly string[]> = {
  "slots and prices": ["problemOf", "priced", "costsFor", "fittedCosts", "pricedFrom"],
  graph: ["groupsOf", "nodesOf"],
  presolve: ["forwardPass", "optimalArcs", "arcsWithin"],
  HiGHS: ["solveProgram"],
  "keys, ornaments and score": ["finish"],
  "garbage collection": ["(garbage collector)"],
};

function samplesByStage({ nodes }: Profiler.Profile): Map<string, number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = new Map([...Object.keys(STAGES), "other"].map((stage) => [stage, 0]));
  function visit({ callFrame, hitCount = 0, children = [] }: Profiler.ProfileNode, outer: string): void {
    const stage = Object.keys(STAGES).find((name) => STAGES[name].includes(callFrame.functionName)) ?? outer;
    samples.set(stage, (samples.get(stage) ?? 0) + hitCount);
    for (const child of children) visit(byId.get(child) as Profiler.ProfileNode, stage);
  }
  visit(nodes[0], "other");
  return samples;
}

export async function benchStages(solve: Solver, tunes: readonly Library.Score[]): Promise<void> {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  for (const style of STYLES) {
    await session.post("Profiler.start");
    for (const tune of tunes) await solve(withSettings(tune, { style }));
    const samples = samplesByStage((await session.post("Profiler.stop")).profile);
    const total = [...samples.values()].reduce((a, b) => a + b);
    for (const [stage, count] of samples) report(`${style}: ${stage}`, (100 * count) / total, "%");
  }
  session.disconnect();
}
