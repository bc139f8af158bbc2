import { QUARTER, VOICES } from "../score/score.ts";
import { positionAt } from "../score/timeline.ts";
import type { Harmonized, HarmonizeResult } from "../solver/harmonize.ts";
import { keyLabel, keyName } from "../theory/key.ts";

export type Outcome = HarmonizeResult | { readonly status: "error"; readonly message: string };

/** The line that --json prints. Every status has the same fields, so that scripts need not test for them. */
export function jsonLine(file: string | null, outcome: Outcome): string {
  const solved = "score" in outcome ? outcome : null;
  return JSON.stringify({
    file,
    status: outcome.status,
    ...("message" in outcome && { message: outcome.message }),
    key: solved && keyName(solved.score.bars[0].key),
    objective: solved?.objective ?? null,
    averageMotion: solved?.averageMotion ?? null,
    ms: "ms" in outcome ? outcome.ms : null,
    steps: solved?.steps ?? [],
    findings: [],
    conflict: "conflict" in outcome ? outcome.conflict : null,
  });
}

export function summary({ score, status, objective, averageMotion, ms }: Harmonized): string {
  return `${keyLabel(score.bars[0].key)}, ${status}, objective ${objective}, average motion ${averageMotion}, ${Math.round(ms)} ms`;
}

export function table({ score, steps }: Harmonized): string {
  const rows = steps.map((step, i) => {
    const { bar, beat } = positionAt(score, Math.round(step.time * QUARTER));
    return [
      `${bar}`,
      `${beat}`,
      step.key === steps[i - 1]?.key ? "" : step.key,
      step.chord,
      ...VOICES.map((voice) => step[voice] ?? "r"),
    ];
  });
  const all = [["bar", "beat", "key", "chord", ...VOICES], ...rows];
  const widths = all[0].map((_, column) => Math.max(...all.map((row) => row[column].length)));
  return all
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
