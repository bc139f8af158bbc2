// tsx scripts/accompaniment/measure.ts [--faults] FILE...: audits each pattern on finished pieces. See docs/accompaniment.md.
import { parseArgs } from "node:util";
import { asPerformed } from "../../src/arranging/accompaniment/accompaniment.ts";
import { readScore } from "../../src/cli/files.ts";
import { PATTERNS, type Score } from "../../src/score/score.ts";
import { positionLabel } from "../../src/score/timeline.ts";
import { median, percentile } from "../bench/report.ts";
import { audit } from "./audit.ts";

const FAULTS = ["overAnOctave", "crossed", "foreign", "clashes"] as const;

const { values, positionals: files } = parseArgs({ options: { faults: { type: "boolean" } }, allowPositionals: true });
const pieces: Score[] = [];
for (const file of files) pieces.push(await readScore(file).then(({ score, asWritten }) => asWritten ?? score));

const mean = (all: readonly number[]): number => all.reduce((sum, value) => sum + value, 0) / all.length;

const rows = PATTERNS.map((pattern) => {
  const times: number[] = [];
  const audits = pieces.map((piece, i) => {
    const started = process.cpuUsage();
    const score = asPerformed({ ...piece, accompaniment: { pattern, introduction: true } });
    times.push(process.cpuUsage(started).user / 1000);
    const found = audit(score);
    for (const fault of values.faults ? FAULTS : [])
      for (const time of found[fault]) console.log(`${files[i]}, ${pattern}, ${positionLabel(score, time)}: ${fault}`);
    return found;
  });
  return {
    pattern,
    onsets: audits.reduce((sum, { onsets }) => sum + onsets, 0),
    ...Object.fromEntries(FAULTS.map((fault) => [fault, audits.flatMap((found) => found[fault]).length])),
    "bass %": (100 * mean(audits.flatMap(({ onTheBass }) => onTheBass.map(Number)))).toFixed(1),
    right: mean(audits.flatMap(({ moves }) => moves[0])).toFixed(1),
    left: mean(audits.flatMap(({ moves }) => moves[1])).toFixed(1),
    ms: `${median(times).toFixed(0)}, ${percentile(times, 0.95).toFixed(0)}`,
  };
});
console.table(rows);
