import type { Command } from "commander";
import { check } from "../advice/check.ts";
import { repair } from "../advice/repair/repair.ts";
import { setKey } from "../score/bar-edits.ts";
import { QUARTER, type Score } from "../score/score.ts";
import { positionLabel } from "../score/timeline.ts";
import { tailoredStyle } from "../styles/tailor.ts";
import { parseKey } from "../theory/key.ts";
import { pitchName } from "../theory/pitch.ts";
import { eachInput, FAULTY, SUCCESS, type Say } from "./batch.ts";
import { outputPaths, readScore, writeScore } from "./files.ts";
import { analysisLines, findingLines, tally } from "./report.ts";
import { addSettingsOptions, settingsOf, voicesNamed, type SettingsFlags } from "./settings-flags.ts";

interface Flags extends SettingsFlags {
  readonly json?: boolean;
}

/** A file of Partsong's own is taken with the pins and settings that it was written under. */
async function open(file: string, { key }: Flags, say: Say): Promise<Score> {
  const { score, asWritten = score, notices } = await readScore(file);
  notices.forEach((notice) => say(notice));
  return key === undefined ? asWritten : setKey(asWritten, parseKey(key));
}

/** Checks the flags once, before any file is read. */
function eachFile(
  files: readonly string[],
  flags: Flags,
  run: Parameters<typeof eachInput<string>>[1],
): Promise<number> {
  tailoredStyle(settingsOf(flags));
  return eachInput(files, run, (file, message) => {
    if (flags.json) console.log(JSON.stringify({ file, status: "error", message, findings: [] }));
  });
}

export function addCheckCommand(program: Command): void {
  addSettingsOptions(
    program.command("check").description("analyse four-part scores, and list their faults").argument("<file...>"),
  )
    .option("--json", "one line of JSON for each file")
    .addHelpText(
      "after",
      "\nExamples:\n  partsong check exercise.musicxml\n  partsong check class/*.mxl --rule overlap=allowed --json",
    )
    .action(async (files: string[], flags: Flags) => {
      process.exitCode = await eachFile(files, flags, async (file, say) => {
        const score = await open(file, flags, say);
        const analysis = check(score, settingsOf(flags));
        const { findings } = analysis;
        const lines = (): string[] => [
          `${file}: ${tally(findings)}`,
          ...analysisLines(score, analysis),
          ...findingLines(findings),
          "",
        ];
        console.log(flags.json ? JSON.stringify({ file, ...analysis }) : lines().join("\n"));
        return findings.some(({ severity }) => severity === "error") ? FAULTY : SUCCESS;
      });
    });
}

export function addRepairCommand(program: Command): void {
  addSettingsOptions(
    program.command("repair").description("mend errors by changing the fewest notes").argument("<file...>"),
  )
    .option("--keep <voices>", "the voices that must not change", "soprano")
    .option(
      "--out <path>",
      "where the mended score goes; with several inputs, a folder. Without it, the changes are only listed",
    )
    .option("--json", "one line of JSON for each file")
    .addHelpText("after", "\nExample:\n  partsong repair exercise.musicxml --keep bass --out mended.musicxml")
    .action(async (files: string[], flags: Flags & { keep: string; out?: string }) => {
      const keep = voicesNamed(flags.keep, "--keep");
      const outs = flags.out === undefined ? [] : outputPaths(files, flags.out);
      process.exitCode = await eachFile(files, flags, async (file, say, index) => {
        const { score, changes, left } = repair(await open(file, flags, say), keep, settingsOf(flags));
        if (outs[index]) await writeScore(outs[index], score);
        const listed = changes.map(({ start, voice, from, to }) => ({
          time: start / QUARTER,
          voice,
          from: pitchName(from),
          to: pitchName(to),
        }));
        const lines = [
          `${file}: ${changes.length} ${changes.length === 1 ? "note" : "notes"} changed, ${tally(left)} left`,
          ...listed.map(
            ({ voice, from, to }, i) => `${positionLabel(score, changes[i].start)}: ${voice} ${from} to ${to}`,
          ),
          ...findingLines(left),
        ];
        console.log(flags.json ? JSON.stringify({ file, changes: listed, findings: left }) : `${lines.join("\n")}\n`);
        return left.length > 0 ? FAULTY : SUCCESS;
      });
    });
}
