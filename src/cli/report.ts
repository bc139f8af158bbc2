import type { Analysis } from "../advice/check.ts";
import type { Finding } from "../advice/findings.ts";
import type { ChordChange } from "../arranging/substitution/substitute.ts";
import type { Harmonized, HarmonizeResult } from "../harmonize/harmonize.ts";
import { choirOf, SATB, voicesOf } from "../score/choir.ts";
import { QUARTER, spanAt, type Score } from "../score/score.ts";
import { positionAt } from "../score/timeline.ts";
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
    style: solved && solved.style,
    choir: solved && choirOf(solved.score).name,
    objective: solved?.objective ?? null,
    gap: solved?.gap ?? null,
    averageMotion: solved?.averageMotion ?? null,
    ms: "ms" in outcome ? outcome.ms : null,
    steps: solved?.steps ?? [],
    findings: solved?.findings ?? [],
    notices: solved?.notices ?? [],
    changes: solved?.changes ?? [],
    conflict: "conflict" in outcome ? outcome.conflict : null,
  });
}

export function summary({ score, status, objective, gap, averageMotion, ms }: Harmonized): string {
  const { name } = choirOf(score);
  return `${name === SATB.name ? "" : `${name}, `}${keyLabel(score.bars[0].key)}, ${status}, objective ${objective}${gap > 0 ? ` (at most ${gap} above the best)` : ""}, average motion ${averageMotion}, ${Math.round(ms)} ms`;
}

export function tally(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const taste = findings.length - errors;
  const rest = taste > 0 ? `, ${taste} ${taste === 1 ? "matter" : "matters"} of taste` : "";
  return `${errors || "no"} ${errors === 1 ? "error" : "errors"}${rest}`;
}

export function findingLines(findings: readonly Finding[]): string[] {
  return findings.map(({ bar, beat, severity, message }) => `bar ${bar}, beat ${beat}: ${severity}: ${message}`);
}

export function changeLines(changes: readonly ChordChange[]): string[] {
  return changes.map(
    ({ bar, beat, from, to, reason }) => `bar ${bar}, beat ${beat}: ${from} -> ${to.join(" ")}: ${reason}`,
  );
}

/** The numerals of each phrase on a line, with its keys, barlines and cadence. */
export function analysisLines(score: Score, { chords, cadences }: Analysis): string[] {
  const barOf = (time = 0): number => positionAt(score, Math.round(time * QUARTER)).bar;
  let opens = true;
  const words = chords.map(({ time, length, key, chord: numeral, symbol }, i) => {
    const chord = symbol ?? numeral;
    const before = chords[i - 1] as (typeof chords)[number] | undefined;
    const lead = opens ? `bar ${barOf(time)}: ` : barOf(time) === barOf(before?.time) ? " " : " | ";
    const named = opens || key !== before?.key ? `${key}:${chord}` : chord;
    const cadence = cadences.find((own) => own.time >= time && own.time < time + length);
    opens = !!cadence;
    return lead + named + (cadence ? `  (${cadence.kind} cadence)\n` : "");
  });
  return words.join("").split("\n").filter(Boolean);
}

export function table({ score, steps }: Harmonized): string {
  const rows = steps.map((step, i) => {
    const { bar, beat } = positionAt(score, Math.round(step.time * QUARTER));
    return [
      `${bar}`,
      `${beat}`,
      step.key === steps[i - 1]?.key ? "" : step.key,
      spanAt(score.chords, Math.round(step.time * QUARTER))?.symbol ?? step.chord,
      ...voicesOf(score).map((voice) => step[voice] ?? "r"),
    ];
  });
  const all = [["bar", "beat", "key", "chord", ...voicesOf(score)], ...rows];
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
