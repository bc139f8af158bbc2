import { execFileSync } from "node:child_process";
import { writeMusicXml, type Score } from "../../src/index.ts";
import { linkFor, scratchFile, type Build } from "./baseline.ts";
import { openSite } from "./chromium.ts";
import { editTimer, firstHarmonizeTime } from "./page.ts";
import { ODE_TO_JOY, STYLES, withSettings } from "./pieces.ts";
import { median, report } from "./report.ts";

// The present build against a release. The machine's speed drifts, so the two take turns, and each figure is a ratio.

/** The baseline, and the present build. */
export type Pair = readonly [Build, Build];
type Timer = (turn: number) => Promise<number> | number;

const TURNS = 9;
const EDITS = 20;
const WARM_UP = 20;

async function compare(name: string, timers: readonly Timer[], turns: number, most: number): Promise<void> {
  const times = timers.map((): number[] => []);
  for (let turn = 0; turn < turns; turn++)
    for (const side of turn % 2 ? [1, 0] : [0, 1]) times[side].push(await timers[side](turn));
  const [before, now] = times.map(median);
  report(`${name}: baseline`, before, "ms");
  report(`${name}: now`, now, "ms");
  report(`${name}: ratio`, now / before, "times", { most });
}

export async function benchNewProcess(builds: Pair): Promise<void> {
  const [tune, out] = [scratchFile("hymn.musicxml", writeMusicXml(ODE_TO_JOY)), scratchFile("setting.musicxml")];
  const timers = builds.map(({ command }) => (): number => {
    const start = performance.now();
    execFileSync(process.execPath, [command, "harmonize", tune, "--out", out]);
    return performance.now() - start;
  });
  await compare("one hymn in a new process", timers, TURNS, 0.6);
}

export async function benchWarmChorale(builds: Pair, tunes: readonly Score[]): Promise<void> {
  const libraries = await Promise.all(builds.map(({ library }) => library()));
  const timers = libraries.map(
    ({ harmonize }): Timer =>
      async (turn) =>
        (await harmonize(tunes[turn], { style: "chorale" })).ms,
  );
  // From the end, so that what they leave behind is gone by the time that they are measured.
  for (let i = 1; i <= Math.min(WARM_UP, tunes.length); i++) for (const timer of timers) await timer(tunes.length - i);
  await compare(`${tunes.length} tunes in Chorale, warm`, timers, tunes.length, 0.7);
}

export async function benchFirstHarmonize(builds: Pair): Promise<void> {
  const sites = await Promise.all(builds.map(({ command }) => openSite(command)));
  const link = linkFor(builds[0], withSettings(ODE_TO_JOY, { style: "hymn" }));
  for (const [when, pause] of Object.entries({ "at once": 0, "after a second": 1000 })) {
    const timers = sites.map((site) => () => firstHarmonizeTime(site, link, pause));
    await compare(`first Harmonize, ${when}`, timers, TURNS, 0.5);
  }
  for (const site of sites) await site.close();
}

export async function benchEdits(builds: Pair): Promise<void> {
  const sites = await Promise.all(builds.map(({ command }) => openSite(command)));
  for (const style of STYLES) {
    const link = linkFor(builds[0], withSettings(ODE_TO_JOY, { style }));
    const editors = [await editTimer(sites[0], link), await editTimer(sites[1], link)];
    const timers = editors.map(({ time }) => time);
    await compare(`${style}, 64 beats, key to new harmony`, timers, EDITS, 0.5);
    for (const { close } of editors) await close();
  }
  for (const site of sites) await site.close();
}
