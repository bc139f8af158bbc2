import { Option, type Command } from "commander";
import { commonestFaults, counted, csvOf, percentOf, type Row } from "../exercises/marks/class.ts";
import { checkExercise } from "../exercises/marks/mark.ts";
import { rowOf } from "../exercises/marks/row.ts";
import { weightsOf } from "../exercises/marks/scheme.ts";
import { handedIn, linksIn, type HandedIn } from "../formats/handed-in.ts";
import type { Score } from "../score/score.ts";
import { at, InputError, messageOf } from "../theory/input-error.ts";
import { BAD_INPUT, SUCCESS } from "./batch.ts";
import { readInput } from "./files.ts";
import { partsOf, repeatable } from "./settings-flags.ts";

interface Flags {
  readonly exercise?: string;
  readonly weight?: readonly string[];
  readonly json?: boolean;
  readonly csv?: boolean;
}

const MOST_COMMON = 5;

/** An argument is a file, or else a link, which goes by `name`. */
async function piecesIn(argument: string, name: string): Promise<HandedIn[]> {
  if (linksIn(argument).length > 0) return handedIn(name, new TextEncoder().encode(argument));
  try {
    return await handedIn(argument, readInput(argument));
  } catch (error) {
    return [{ file: argument, error: messageOf(error) }];
  }
}

async function readExercise(argument: string): Promise<Score> {
  const [piece] = await piecesIn(argument, "link");
  return at(`--exercise ${piece.file}`, () => {
    if ("error" in piece) throw new InputError(piece.error);
    checkExercise(piece.score);
    return piece.score;
  });
}

/** Names are the students' own text, and must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

function linesOf(row: Row): string[] {
  if ("error" in row) return [];
  const { file, student, points, outOf, flags, deductions } = row;
  return [
    printable(`${file}${student ? ` (${student})` : ""}: ${points} of ${outOf}, ${percentOf(row)}%`),
    ...flags.map(({ message }) => `  ! ${message}`),
    ...deductions.map(({ points: lost, bar, beat, message }) => `  -${lost} bar ${bar}, beat ${beat}: ${message}`),
  ];
}

function summaryOf(rows: readonly Row[]): string[] {
  const faults = commonestFaults(rows).slice(0, MOST_COMMON);
  const { length } = counted(rows);
  if (length < 2 || faults.length === 0) return [];
  return [
    "",
    "Commonest faults:",
    ...faults.map(({ title, answers }) => `  ${title}: ${answers} of ${length} answers`),
  ];
}

export function addMarkCommand(program: Command): void {
  program
    .command("mark")
    .description("mark answers to an exercise")
    .argument("<answer...>", "files of any format, links, or text files of links")
    .option(
      "--exercise <file>",
      "the teacher's own (default: each answer's numerals or figures, or else free part-writing)",
    )
    .option(
      "--weight <name=value>",
      "points for a chord, connection or numeral, or the share for voicing or slip; may be repeated",
      repeatable,
    )
    .addOption(new Option("--json", "one line of JSON for each answer").conflicts("csv"))
    .option("--csv", "a table for a spreadsheet")
    .addHelpText(
      "after",
      "\nExamples:\n  partsong mark homework.musicxml\n  partsong mark class/* --exercise week3.partsong --csv > marks.csv",
    )
    .action(async (answers: string[], flags: Flags) => {
      const named = partsOf(flags.weight, /^(\w+)=([\d.]+)$/, "--weight", "connection=3");
      const weights = Object.fromEntries(named.map(([name, value]) => [name, Number(value)]));
      weightsOf(weights);
      const exercise = flags.exercise === undefined ? undefined : await readExercise(flags.exercise);
      const rows: Row[] = [];
      for (const [i, argument] of answers.entries()) {
        for (const answer of await piecesIn(argument, `link ${i + 1}`)) {
          const row = rowOf(answer, exercise, weights);
          const say = (message: string): void => console.error(printable(`${row.file}: ${message}`));
          rows.push(row);
          if ("notices" in answer) answer.notices.forEach(say);
          if ("score" in answer && answer.score.exercise && !exercise)
            say("This answers an exercise. To mark it as that, name the teacher's file with --exercise.");
          if ("error" in row) say(row.error);
          if (flags.json)
            console.log(JSON.stringify("error" in row ? { file: row.file, status: "error", message: row.error } : row));
          else if (!flags.csv) linesOf(row).forEach((line) => console.log(line));
        }
      }
      if (flags.csv) process.stdout.write(csvOf(rows));
      else if (!flags.json) summaryOf(rows).forEach((line) => console.log(line));
      process.exitCode = rows.some((row) => "error" in row) ? BAD_INPUT : SUCCESS;
    });
}
