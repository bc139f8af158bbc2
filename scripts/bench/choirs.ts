import { execFileSync } from "node:child_process";
import type { HarmonizeOptions, Score } from "../../src/index.ts";
import { CHOIR_IDS } from "../../src/score/choirs.ts";
import { LIBRARY } from "./node.ts";
import { median, report } from "./report.ts";

const OTHERS: Readonly<Record<string, HarmonizeOptions>> = {
  ...Object.fromEntries(CHOIR_IDS.filter((choir) => choir !== "SATB").map((choir) => [choir, { choir }])),
  "TTBB, melody in tenor 2": { choir: "TTBB", melody: "tenor2" },
  "SATB, melody in the tenor": { melody: "tenor" },
  "SATB with descant": { descant: true },
};
/** The machine's speed drifts, so each choir has several turns, and its quickest counts. */
const TURNS = 2;
const MOST_TIMES_SATB = 2;

interface Figures {
  readonly ms: number;
  readonly megabytes: number;
}

/** In a process of its own, so that no choir gains from what another has left behind. */
function measured(tunes: readonly Score[], options: HarmonizeOptions): Figures {
  const program = `
    const { harmonize } = await import(${JSON.stringify(LIBRARY)});
    const { tunes, options } = JSON.parse((await import("node:fs")).readFileSync(0, "utf8"));
    const times = [];
    for (const tune of tunes) {
      const start = performance.now();
      const { status } = await harmonize(tune, options);
      times.push(performance.now() - start);
      if (status !== "optimal") throw new Error(tune.title + " is " + status + ", not optimal.");
    }
    console.log(JSON.stringify({ times, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
  const input = JSON.stringify({ tunes, options: { ...options, style: "hymn", transpose: "auto" } });
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { input });
  const { times, megabytes } = JSON.parse(String(output)) as { times: number[]; megabytes: number };
  return { ms: median(times), megabytes };
}

/** Each choir's median time and peak memory in the Hymn style, with the choice of key, against SATB's. */
export function benchChoirs(tunes: readonly Score[]): void {
  const choirs = [{}, ...Object.values(OTHERS)];
  const turns = Array.from({ length: TURNS }, () => choirs.map((options) => measured(tunes, options)));
  const least = (choir: number, figure: keyof Figures): number => Math.min(...turns.map((turn) => turn[choir][figure]));
  report(`SATB, ${tunes.length} tunes: median`, least(0, "ms"), "ms");
  report("SATB: peak resident memory", least(0, "megabytes"), "MB");
  Object.keys(OTHERS).forEach((name, i) => {
    report(`${name}: time against SATB`, least(i + 1, "ms") / least(0, "ms"), "times", { most: MOST_TIMES_SATB });
    report(`${name}: memory against SATB`, least(i + 1, "megabytes") / least(0, "megabytes"), "times", {
      most: MOST_TIMES_SATB,
    });
  });
}
