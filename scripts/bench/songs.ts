import type * as Library from "../../src/index.ts";
import { median, percentile, report } from "./report.ts";
import type { Pair } from "./side-by-side.ts";

/** The first songs are solved once beforehand, so that no style pays for compiling the search. */
const WARM_UP = 8;

/** Folk and Song against the baseline's Hymn. They take turns on each melody, since the machine's speed drifts. */
export async function benchSongs(builds: Pair, songs: readonly Library.Score[]): Promise<void> {
  const [other, own] = await Promise.all(builds.map(({ library }) => library()));
  const runners = [
    { name: "the baseline's hymn", solve: (song: Library.Score) => other.harmonize(song, { style: "hymn" }) },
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
