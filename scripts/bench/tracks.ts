import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asPerformed } from "../../src/arranging/accompaniment/accompaniment.ts";
import { INSTRUMENT_NAMES } from "../../src/audio/samples.ts";
import { writePartsong } from "../../src/formats/partsong/write.ts";
import type * as Library from "../../src/index.ts";
import { planTracks, TRACK_KINDS, type TrackOptions } from "../../src/tracks/plan.ts";
import { sizeOf } from "../../src/tracks/size.ts";
import type { Site } from "./chromium.ts";
import { LIBRARY } from "./node.ts";
import { ODE_TO_JOY } from "./pieces.ts";
import { report } from "./report.ts";

const REAL_TIME = { least: 10 };
/** Has a command say, as it ends, what it has used. */
const ACCOUNT = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Four voices and a piano, in two verses. */
async function hymn(): Promise<Library.Score> {
  const { harmonize } = (await import(LIBRARY)) as typeof Library;
  const result = await harmonize(ODE_TO_JOY, { style: "hymn" });
  if (result.status === "infeasible") throw new Error("The hymn could not be set.");
  const verses = [1, 2].map((verse) => ({ verse, text: "Words" }));
  return { ...result.score, tempo: 100, verses, accompaniment: { pattern: "chords", introduction: true } };
}

function secondsOf(score: Library.Score, options: TrackOptions): number {
  const plan = planTracks(asPerformed(score), options);
  return sizeOf(plan).seconds * plan.tracks.length;
}

/** Each run is the whole command, from its start to the finished zip. */
export async function benchTracks(): Promise<void> {
  const score = await hymn();
  const folder = mkdtempSync(join(tmpdir(), "partsong-"));
  const [input, zip] = [join(folder, "hymn.partsong"), join(folder, "tracks.zip")];
  writeFileSync(input, writePartsong(score));
  const run = (name: string, options: Required<Pick<TrackOptions, "kinds" | "sound">>): number => {
    const flags = ["--out", zip, "--kinds", options.kinds.join(), "--sound", options.sound];
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [
      "--import",
      ACCOUNT,
      "dist/cli.js",
      "tracks",
      input,
      ...flags,
    ]);
    const elapsed = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`${stderr}`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(`${stderr}`) as NodeJS.ResourceUsage;
    const seconds = secondsOf(score, options);
    report(`${name}: times real time`, seconds / elapsed, "×", REAL_TIME);
    report(`${name}: the same by processor time`, (1e6 * seconds) / (userCPUTime + systemCPUTime), "×", REAL_TIME);
    report(`${name}: a minute`, (60 * statSync(zip).size) / seconds / 1000, "kB", { most: 1000 });
    report(`${name}: peak memory`, maxRSS / 1024, "MB");
    return maxRSS;
  };
  const [few] = INSTRUMENT_NAMES.map((sound) => run(`5 tracks, ${sound}`, { kinds: ["loud", "all"], sound }));
  const many = run("17 tracks, piano", { kinds: TRACK_KINDS, sound: "piano" });
  report("peak memory of 17 tracks against 5", (100 * many) / few, "%", { most: 115 });
  rmSync(folder, { recursive: true });
}

/** From the press of the button to the download. */
export async function benchTracksInApp(site: Site): Promise<void> {
  const score = await hymn();
  const page = await site.visit(score);
  await page.getByRole("tab", { name: "Share" }).click();
  await page.getByRole("button", { name: "Rehearsal tracks" }).click();
  const button = page.getByRole("button", { name: "Make the tracks" });
  await button.waitFor();
  const session = await site.browser.newBrowserCDPSession();
  const used = async (): Promise<number> =>
    (await session.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  const [start, before] = [performance.now(), await used()];
  await Promise.all([page.waitForEvent("download", { timeout: 0 }), button.click()]);
  const seconds = secondsOf(score, {});
  report("5 tracks, piano: times real time", (1000 * seconds) / (performance.now() - start), "×", REAL_TIME);
  report("5 tracks, piano: the same by processor time", seconds / ((await used()) - before), "×", REAL_TIME);
  await page.close();
}
