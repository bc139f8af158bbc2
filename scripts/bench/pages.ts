import type * as Library from "../../src/index.ts";
import { LIBRARY } from "./node.ts";
import { wanderingTune } from "./pieces.ts";
import { inTurn, median, report } from "./report.ts";

const LENGTHS = [16, 200];
const RUNS = 3;

/** The PDF of a setting in four parts, once the fonts are loaded. */
export async function benchPages(): Promise<void> {
  const { harmonize, writePdf } = (await import(LIBRARY)) as typeof Library;
  for (const bars of LENGTHS) {
    const result = await harmonize(wanderingTune(bars), { style: "hymn" });
    if (result.status === "infeasible") throw new Error("The tune could not be set.");
    const { bytes, pages } = await writePdf(result.score);
    const times = await inTurn([...Array(RUNS).keys()], async () => {
      const before = process.cpuUsage();
      await writePdf(result.score);
      const { user, system } = process.cpuUsage(before);
      return (user + system) / 1000;
    });
    report(`${bars} bars on ${pages} ${pages === 1 ? "page" : "pages"}, processor time`, median(times), "ms");
    report("its size", bytes.length / 1000, "KB");
  }
}
