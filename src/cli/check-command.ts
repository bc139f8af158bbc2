import type { Command } from "commander";
import { check } from "../advice/check.ts";
import { repair } from "../advice/repair/repair.ts";
import { whatIsMissing } from "../advice/unfinished.ts";
import { chosenChoir } from "../harmonize/prepare.ts";
import { setKey } from "../score/bar-edits.ts";
import { choirOf, voicesOf, type Choir } from "../score/choir.ts";
import { mapVoices, QUARTER, withChoir, type Score } from "../score/score.ts";
import { positionLabel } from "../score/timeline.ts";
import { tailoredStyle } from "../styles/tailor.ts";
import { InputError } from "../theory/input-error.ts";
import { parseKey } from "../theory/key.ts";
import { pitchName } from "../theory/pitch.ts";
import { eachInput, FAULTY, SUCCESS, type Say } from "./batch.ts";
import { outputPaths, readScore, writeScore } from "./files.ts";
import { analysisLines, findingLines, tally } from "./report.ts";
import {
  addSettingsOptions,
  choirOptionsOf,
  forVoicesOf,
  settingsOf,
  voiceIn,
  voicesNamed,
  type SettingsFlags,
} from "./settings-flags.ts";

interface Flags extends SettingsFlags {
  readonly json?: boolean;
}

/** A file of Partsong's own is taken with the pins and settings that it was written under. */
async function open(file: string, flags: Flags, say: Say): Promise<Score> {
  const { score, asWritten = score, notices } = await readScore(file);
  notices.forEach((notice) => say(notice));
  const sung = sungBy(asWritten, chosenChoir(choirOf(asWritten), choirOptionsOf(flags)));
  return flags.key === undefined ? sung : setKey(sung, parseKey(flags.key));
}

/** The same notes as another choir's. Its voices take the written ones from the top down, or else their namesakes. */
function sungBy(score: Score, choir: Choir): Score {
  const written = voicesOf(score).filter((voice) => score.voices[voice].length > 0);
  const voices = voicesOf({ choir });
  if (written.length === voices.length)
    return { ...withChoir(score, choir), voices: mapVoices({ choir }, (_, i) => score.voices[written[i]]) };
  if (written.every((voice) => voices.includes(voice))) return withChoir(score, choir);
  throw new InputError(`--choir: ${choir.name} has ${voices.join(", ")}, but the file has ${written.join(", ")}.`);
}

/** Checks the flags once, before any file is read. */
function eachFile(
  files: readonly string[],
  flags: Flags,
  run: Parameters<typeof eachInput<string>>[1],
): Promise<number> {
  tailoredStyle(settingsOf(flags));
  choirOptionsOf(flags);
  return eachInput(files, run, (file, message) => {
    if (flags.json) console.log(JSON.stringify({ file, status: "error", message, findings: [] }));
  });
}

export function addCheckCommand(program: Command): void {
  addSettingsOptions(
    program.command("check").description("analyse scores, and list their faults").argument("<file...>"),
  )
    .option("--json", "one line of JSON for each file")
    .addHelpText(
      "after",
      "\nExamples:\n  partsong check exercise.musicxml\n  partsong check class/*.mxl --rule overlap=allowed --json",
    )
    .action(async (files: string[], flags: Flags) => {
      process.exitCode = await eachFile(files, flags, async (file, say) => {
        const score = await open(file, flags, say);
        const analysis = check(score, forVoicesOf(choirOf(score), settingsOf(flags)));
        const { findings, unfinished } = analysis;
        const lines = (): string[] => [
          unfinished.length > 0
            ? `${file}: unfinished: ${whatIsMissing(score, unfinished)}. In what is written: ${tally(findings)}`
            : `${file}: ${tally(findings)}`,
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
    .option("--keep <voices>", "the voices that must not change (default: the melody)")
    .option(
      "--out <path>",
      "where the mended score goes; with several inputs, a folder. Without it, the changes are only listed",
    )
    .option("--json", "one line of JSON for each file")
    .addHelpText("after", "\nExample:\n  partsong repair exercise.musicxml --keep bass --out mended.musicxml")
    .action(async (files: string[], flags: Flags & { keep?: string; out?: string }) => {
      const named = flags.keep === undefined ? undefined : voicesNamed(flags.keep, "--keep");
      const outs = flags.out === undefined ? [] : outputPaths(files, flags.out);
      process.exitCode = await eachFile(files, flags, async (file, say, index) => {
        const piece = await open(file, flags, say);
        const choir = choirOf(piece);
        const keep = named?.map((voice) => voiceIn(choir, voice, "--keep")) ?? [choir.melody];
        const { score, changes, left } = repair(piece, keep, forVoicesOf(choir, settingsOf(flags)));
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
