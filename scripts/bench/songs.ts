import { pathToFileURL } from "node:url";
import type * as Library from "../../src/index.ts";
import { LIBRARY } from "./node.ts";
import { median, percentile, report } from "./report.ts";

/** The first songs are solved once beforehand, so that no style pays for compiling the search. */
const WARM_UP = 8;

/**
 * Folk and Song against Hymn, on the same melodies. They take turns on each, since the machine's speed drifts.
 * `baseline` is the library of another release, whose Hymn is then the one to beat.
 */
export async function benchSongs(songs: readonly Library.Score[], baseline?: string): Promise<void> {
  const [own, other] = (await Promise.all(
    [LIBRARY, baseline ? pathToFileURL(baseline).href : LIBRARY].map((url) => import(url)),
  )) as (typeof Library)[];
  const runners = [
    {
      name: baseline ? "the baseline's hymn" : "hymn",
      solve: (song: Library.Score) => other.harmonize(song, { style: "hymn" }),
    },
    ...(["folk", "song"] as const).map((style) => ({
      name: style,
      solve: (song: Library.Score) => own.harmonize(song, { style }),
    })),
  ];
  for (const song of songs.slice(0, WARM_UP)) for (const { solve } of runners) await solve(song);
  const results = runners.map((): Library.HarmonizeResult[] => []);
  for (const song of songs) for (const [i, { solve }] of runners.entries()) results[i].push(await solve(song));

  const times = results.map((all) => all.map(({ ms }) => ms));
  runners.forEach(({ name }, i) => {
    const proved = results[i].filter(({ status }) => status === "optimal").length;
    report(`${name}, ${songs.length} songs: median`, median(times[i]), "ms");
    report(`${name}: 95th percentile`, percentile(times[i], 0.95), "ms");
    report(`${name}: proved optimal`, (100 * proved) / songs.length, "%");
    if (i > 0) report(`${name} against ${runners[0].name}`, median(times[i]) / median(times[0]), "times", { most: 1 });
  });
}
