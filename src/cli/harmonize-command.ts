import { readText, withTypedPins, type TypedScore } from "../formats/text.ts";
import { setKey, setMeter } from "../score/bar-edits.ts";
import { parseMeter } from "../score/meter.ts";
import { pinsOnly } from "../score/note-edits.ts";
import { VOICES, type Score, type Voice } from "../score/score.ts";
import { articleLpFile, harmonize } from "../solver/harmonize.ts";
import { styleFor, type HarmonizeOptions } from "../solver/options.ts";
import { InputError, messageOf, quote } from "../theory/input-error.ts";
import { parseKey } from "../theory/key.ts";
import { outputPaths, readScore, writeOutput, writeScore } from "./files.ts";
import { jsonLine, summary, table, type Outcome } from "./report.ts";

const INFEASIBLE = 1;
export const BAD_INPUT = 2;

export interface HarmonizeFlags
  extends TypedScore, Pick<HarmonizeOptions, "style" | "feasibilityOnly" | "formulation"> {
  readonly keep?: string;
  readonly range?: readonly string[];
  readonly decoration?: string;
  readonly maxLeap?: string;
  readonly timeLimit?: string;
  readonly out?: string;
  readonly json?: boolean;
}

/** Harmonizes each input in turn, and gives the exit status: the worst of theirs. */
export async function harmonizeCommand(files: readonly string[], flags: HarmonizeFlags): Promise<number> {
  const options = optionsOf(flags);
  const keep = flags.keep
    ?.split(",")
    .filter(Boolean)
    .map((name) => voiceNamed(name, "--keep"));
  if (files.length > 0 && flags.pickup !== undefined)
    throw new InputError("--pickup is for typed pins; a file has its own bars.");
  if (files.length === 0 && keep)
    throw new InputError("--keep chooses among the voices of a file, and no file is given.");
  const outs = flags.out === undefined ? [] : outputPaths(files, flags.out);

  let status = 0;
  for (const [i, file] of (files.length > 0 ? files : [null]).entries()) {
    const say = (message: string): void =>
      console.error(`${files.length > 1 ? `[${i + 1}/${files.length}] ` : ""}${file ?? "partsong"}: ${message}`);
    let outcome: Outcome;
    try {
      // The Article style has only major keys, so detecting a minor one would only refuse the pins.
      const key = flags.key ?? (flags.style === "article" ? "C" : undefined);
      outcome = await solveAndWrite(
        file === null ? readText({ ...flags, key }) : await open(file, flags, keep, say),
        options,
        outs[i],
      );
    } catch (error) {
      outcome = { status: "error", message: messageOf(error) };
    }
    if (flags.json) console.log(jsonLine(file, outcome));
    if (outcome.status === "error") say(outcome.message);
    else if (outcome.status === "infeasible") say(outcome.conflict.message);
    else if (!flags.json) console.log(`${file ? `${file}: ` : ""}${summary(outcome)}\n${table(outcome)}\n`);
    status = Math.max(
      status,
      outcome.status === "error" ? BAD_INPUT : outcome.status === "infeasible" ? INFEASIBLE : 0,
    );
  }
  return status;
}

async function open(
  file: string,
  flags: HarmonizeFlags,
  keep: readonly Voice[] | undefined,
  say: (message: string) => void,
): Promise<Score> {
  const opened = await readScore(file);
  opened.notices.forEach((notice) => say(notice));
  const missing = keep?.find((voice) => opened.score.voices[voice].length === 0);
  if (missing) {
    const present = VOICES.filter((voice) => opened.score.voices[voice].length > 0);
    throw new InputError(`--keep names the ${missing}, but the file has only: ${present.join(", ")}.`);
  }
  let score = pinsOnly(opened.score, keep);
  if (flags.key !== undefined) score = setKey(score, parseKey(flags.key));
  if (flags.meter !== undefined) score = setMeter(score, parseMeter(flags.meter));
  return withTypedPins(score, flags);
}

async function solveAndWrite(score: Score, options: HarmonizeOptions, out: string | undefined): Promise<Outcome> {
  const isProgram = out !== undefined && /\.lp$/i.test(out);
  if (isProgram) writeOutput(out, await articleLpFile(score, options));
  const result = await harmonize(score, options);
  if (out !== undefined && !isProgram && result.status !== "infeasible") await writeScore(out, result.score);
  return result;
}

function voiceNamed(name: string, flag: string): Voice {
  const voice = VOICES.find((candidate) => candidate === name.trim().toLowerCase());
  if (!voice) throw new InputError(`${flag}: ${quote(name)} is not a voice. The voices are ${VOICES.join(", ")}.`);
  return voice;
}

/** Checks the flags once, so that a batch does not repeat one mistake for every file. */
function optionsOf(flags: HarmonizeFlags): HarmonizeOptions {
  const ranges = flags.range?.map((text): [Voice, [string, string]] => {
    const match = /^(\w+)=([^-]+)-([^-]+)$/.exec(text);
    if (!match) throw new InputError(`--range ${quote(text)}: write it as bass=F2-D4.`);
    return [voiceNamed(match[1], "--range"), [match[2], match[3]]];
  });
  const number = (text?: string): number | undefined =>
    text === undefined ? undefined : text.trim() ? Number(text) : NaN;
  const options: HarmonizeOptions = {
    style: flags.style,
    feasibilityOnly: flags.feasibilityOnly,
    formulation: flags.formulation,
    ranges: Object.fromEntries(ranges ?? []),
    decoration: number(flags.decoration),
    maxLeap: number(flags.maxLeap),
    timeLimit: number(flags.timeLimit),
  };
  styleFor(options);
  return options;
}
