import { Option, type Command } from "commander";
import { existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { briefOf } from "../exercises/brief.ts";
import { anySeed, drawExercise } from "../exercises/drawing/draw.ts";
import { exerciseIn } from "../exercises/sheet.ts";
import { HELP, KINDS, type Help, type Kind } from "../score/exercise.ts";
import { InputError, quote } from "../theory/input-error.ts";
import { SCORE_EXTENSIONS, writeScore } from "./files.ts";
import { addPaperOptions, pdfOptionsOf, type PageFlags } from "./page-flags.ts";
import { numberOf } from "./settings-flags.ts";

interface Flags extends PageFlags {
  readonly kind: Kind;
  readonly level?: string;
  readonly key?: string;
  readonly seed?: string;
  readonly count?: string;
  readonly allow?: string;
  readonly numerals?: boolean;
  readonly out: string;
}

const MOST_EXERCISES = 1000;
/** The formats that keep the locks, the instructions and the course. */
const KEEPING = [".partsong", ".musicxml", ".xml", ".mxl"];

function helpNamed(list: string): Help[] {
  const names = list.split(",").filter((name) => name !== "" && name !== "none");
  const unknown = names.find((name) => !HELP.includes(name as Help));
  if (unknown !== undefined)
    throw new InputError(`--allow: ${quote(unknown)} is not one of ${HELP.join(", ")} or none.`);
  return names as Help[];
}

/** In a folder, each exercise is named after what it was drawn from. Several under one file's name are numbered. */
function namer({ out, kind, level = "1" }: Flags, count: number): (seed: number, index: number) => string {
  const extension = extname(out);
  const isFolder = /[\\/]$/.test(out) || (existsSync(out) ? statSync(out).isDirectory() : extension === "");
  if (isFolder) return (seed) => join(out, `${kind}-level-${Number(level)}-seed-${seed}.musicxml`);
  if (!SCORE_EXTENSIONS.includes(extension.toLowerCase()))
    throw new InputError(
      `--out ${out}: the extension picks the format, and must be one of ${SCORE_EXTENSIONS.join(", ")}.`,
    );
  if (![...KEEPING, ".pdf", ".svg"].includes(extension.toLowerCase()))
    console.error(
      `partsong: ${extension} does not keep an exercise's instructions, locks or course. ${KEEPING.join(", ")} do.`,
    );
  return (_, index) => (count === 1 ? out : `${out.slice(0, -extension.length)}-${index + 1}${extension}`);
}

export function addExerciseCommand(program: Command): void {
  addPaperOptions(program.command("exercise"))
    .description("draw new exercises, each proved to have a faultless answer")
    .addOption(new Option("--kind <kind>", "what the student is given").choices(KINDS).makeOptionMandatory())
    .option("--level <1..5>", "from root-position triads to chromatic harmony (default: 1)")
    .option("--key <key>", "a major or minor key, such as Eb or F#m (default: one that suits the level)")
    .option("--seed <n>", "the same seed gives the same exercise (default: by chance)")
    .option("--count <n>", "how many, with seeds that count up (default: 1)")
    .option("--allow <help>", `some of ${HELP.join(",")}, or none (default: all but answer)`)
    .option("--numerals", "the student must name every chord")
    .requiredOption("--out <path>", "a file, whose extension picks the format, or a folder")
    .addHelpText(
      "after",
      "\nExamples:\n  partsong exercise --kind figured-bass --level 2 --seed 7 --out week3.partsong\n  partsong exercise --kind melody --count 10 --out practice/",
    )
    .action(async (flags: Flags) => {
      const { kind, key } = flags;
      const [count, first] = [numberOf(flags.count) ?? 1, numberOf(flags.seed) ?? anySeed()];
      if (!Number.isInteger(count) || count < 1 || count > MOST_EXERCISES)
        throw new InputError(`--count is a whole number from 1 to ${MOST_EXERCISES}.`);
      const help = flags.allow === undefined ? undefined : helpNamed(flags.allow);
      const pages = pdfOptionsOf(flags, flags.out);
      const pathOf = namer(flags, count);
      for (let i = 0; i < count; i++) {
        const seed = first + i;
        const score = await drawExercise({
          kind,
          key,
          seed,
          help,
          level: numberOf(flags.level),
          asksNumerals: flags.numerals,
        });
        await writeScore(pathOf(seed, i), score, {}, pages);
        console.log(`${pathOf(seed, i)}: ${score.title}. ${briefOf(exerciseIn(score))}`);
      }
    });
}
