import { format, parse } from "node:path";
import { Option, type Command } from "commander";
import { RICHNESSES, type Richness } from "../arranging/substitution/substitute.ts";
import type { TypedScore } from "../formats/text.ts";
import { usualLabels } from "../formats/writing/options.ts";
import { settingsFor, type HarmonizeResult } from "../harmonize/harmonize.ts";
import { withOtherChords } from "../harmonize/other-chords.ts";
import { chosenChoir, type HarmonizeOptions } from "../harmonize/prepare.ts";
import { reharmonizations } from "../harmonize/reharmonize.ts";
import { SATB } from "../score/choir.ts";
import { endOf, type Score, type Span } from "../score/score.ts";
import { TEXTURES, type Settings } from "../score/settings.ts";
import { timeline } from "../score/timeline.ts";
import { VOICE_IDS } from "../score/voice.ts";
import { articleLpFile } from "../solver/article/unaided.ts";
import { MOST_ALTERNATIVES, styleFor } from "../solver/options.ts";
import { problemOf } from "../solver/problem.ts";
import { AUTO, STYLES } from "../styles/styles.ts";
import { settingsOf as settingsOfPiece } from "../styles/tailor.ts";
import { InputError } from "../theory/input-error.ts";
import {
  accompanimentNotices,
  accompanimentOf,
  addAccompanimentOptions,
  type AccompanimentFlags,
} from "./accompaniment-flags.ts";
import { eachInput, FAULTY, SUCCESS, type Say } from "./batch.ts";
import { outputPaths, writeOutput, writeScore } from "./files.ts";
import { addPageOptions, pdfOptionsOf, writeOptionsOf, type PageFlags } from "./page-flags.ts";
import { spareMemoryFor } from "./memory.ts";
import { pieceFor } from "./piece.ts";
import { changeLines, findingLines, jsonLine, summary, table } from "./report.ts";
import {
  addSettingsOptions,
  choirOptionsOf,
  numberOf,
  partsOf,
  repeatable,
  settingsOf,
  voicesNamed,
  type SettingsFlags,
} from "./settings-flags.ts";

interface Flags
  extends
    Omit<TypedScore, "descant">,
    SettingsFlags,
    PageFlags,
    AccompanimentFlags,
    Pick<Settings, "feasibilityOnly" | "formulation" | "repeatedPhrases" | "texture"> {
  readonly descant?: boolean;
  readonly descantNotes?: string;
  readonly transpose?: string;
  readonly reharmonize?: Richness;
  readonly keep?: string;
  readonly bars?: string;
  readonly atLeast?: readonly string[];
  readonly atMost?: readonly string[];
  readonly alternatives?: string;
  readonly decoration?: string;
  readonly maxLeap?: string;
  readonly timeLimit?: string;
  readonly out?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Notes are typed "C4 G4:2 * r F#4:0.5": :n is a length in quarter notes, * is left to the solver, r is a rest.

Examples:
  partsong harmonize tune.musicxml --out setting.musicxml
  partsong harmonize hymns/*.mxl --keep soprano --out settings
  partsong harmonize hymn.mxl --choir SAB --transpose auto --out sab.musicxml
  partsong harmonize hymn.mxl --pages 1 --paper letter --out hymn.pdf
  partsong harmonize tune.abc --choir TTBB --melody tenor2 --out men.musicxml
  partsong harmonize song.mxl --style auto --texture oo --out song.musicxml
  partsong harmonize tune.abc --choir unison --accompaniment broken --introduction --out song.pdf
  partsong harmonize hymn.mxl --descant --out last-verse.musicxml
  partsong harmonize tune.abc --alternatives 3 --range tenor=D3-E4 --out setting.mid
  partsong harmonize --key G --meter 3/4 --soprano "G4:2 B4 D5:2 C5 B4:2 A4 G4:3"
  partsong harmonize --key C --bass "C3 E3 F3 G3:2 C3" --chords "5 6 65 4-3 5"
  partsong harmonize --style article --chords "* * vi * * I64 * I" --json`;

export function addHarmonizeCommand(program: Command): void {
  const command = addSettingsOptions(
    program
      .command("harmonize")
      .description("harmonize files, or pins typed as options")
      .argument("[file...]", "MusicXML, ABC, MIDI or .partsong files"),
  )
    .option("--meter <meter>", "such as 3/4; rebars a file")
    .option("--pickup <quarters>", "the length of the first bar of typed pins");
  for (const voice of VOICE_IDS)
    command.option(`--${voice === "descant" ? "descant-notes" : voice} <notes>`, `pinned ${voice} notes`);
  addPageOptions(addAccompanimentOptions(command))
    .option("--descant", "add a descant above the choir")
    .option("--no-descant", "leave out the descant of a file")
    .option("--transpose <auto|key|semitones>", "to the best key for the choir, to a key such as Eb, or by semitones")
    .option("--chords <chords>", "pinned numerals, chord symbols or figures; D:V7 or D:* also pins the local key")
    .option("--keep <voices>", "the voices of a file that stay pinned, such as soprano,bass (default: all)")
    .option("--bars <first-last>", "set only these bars of a finished file anew, such as 5-8")
    .addOption(
      new Option("--reharmonize <chords>", "make the chords one step richer or simpler, and list the changes").choices(
        RICHNESSES,
      ),
    )
    .option("--alternatives <n>", "this many clearly different results, best first")
    .addOption(
      new Option("--repeated-phrases <harmony>", "for a phrase that comes again").choices(["same", "different"]),
    )
    .option("--at-least <chord=n>", "use a chord at least so often, as in vi=2; may be repeated", repeatable)
    .option("--at-most <chord=n>", "use a chord at most so often, as in V7=1; may be repeated", repeatable)
    .option("--decoration <0-3>", "Chorale style: how much the lower voices are ornamented; 0 is none (default: 2)")
    .addOption(
      new Option(
        "--texture <name>",
        'Folk and Song: the lower voices sing the words, are moving under long notes too, or hold "oo" (default: moving)',
      ).choices(TEXTURES),
    )
    .option("--max-leap <semitones>", "Article style: z_max (default: 6)")
    .option("--feasibility-only", "Article style: any lawful setting, not the smoothest")
    .addOption(
      new Option("--formulation <name>", "Article style: xyz is the article's own program").choices(["flow", "xyz"]),
    )
    .option("--time-limit <seconds>", "how long each result may take (default: 60)")
    .option("--out <path>", "a file, whose extension picks the format; with several inputs, a folder")
    .option("--json", "one line of JSON for each result, in place of the table")
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: Flags) => {
      process.exitCode = await run(files, flags);
    });
}

async function run(files: readonly string[], flags: Flags): Promise<number> {
  const asked = optionsOf(flags);
  const pages = pdfOptionsOf(flags, flags.out);
  const keep = flags.keep === undefined ? undefined : voicesNamed(flags.keep, "--keep");
  const wanted = numberOf(flags.alternatives) ?? 1;
  if (!(Number.isInteger(wanted) && wanted >= 1 && wanted <= MOST_ALTERNATIVES))
    throw new InputError(`--alternatives takes a whole number from 1 to ${MOST_ALTERNATIVES}.`);
  if (wanted > 1 && flags.formulation === "xyz") throw new InputError("The x/y/z program gives one result only.");
  if (files.length > 0 && flags.pickup !== undefined)
    throw new InputError("--pickup is for typed pins; a file has its own bars.");
  if (files.length === 0 && keep)
    throw new InputError("--keep chooses among the voices of a file, and no file is given.");
  const outs = (flags.out === undefined ? [] : outputPaths(files, flags.out)).map((path) =>
    numbered(path, wanted, files),
  );
  const twice = outs.flat().find((path, i, all) => all.indexOf(path) < i);
  if (twice) throw new InputError(`Two results would both be written to ${twice}.`);

  async function solve(file: string | null, say: Say, index: number): Promise<number> {
    const { options, ...piece } = await pieceFor(file, { ...flags, descant: flags.descantNotes }, asked, keep, say);
    await spareMemoryFor(piece.score);
    const passage = flags.bars === undefined ? undefined : barsOf(piece.score, flags.bars);
    const other = flags.reharmonize && (await withOtherChords(piece.score, flags.reharmonize, options, passage));
    other?.notices.forEach((notice) => say(notice));
    const { score } = other ?? piece;
    const paths = outs[index] ?? [];
    const isProgram = /\.lp$/i.test(paths[0] ?? "");
    if (isProgram) writeOutput(paths[0], await articleLpFile(score, options));
    const results =
      passage && !other
        ? await reharmonizations(score, passage, options)
        : settingsFor(await problemOf(score, options));
    let [status, given] = [SUCCESS, 0];
    for (const result of results) {
      if (paths[given] && !isProgram && result.status !== "infeasible")
        await writeScore(
          paths[given],
          {
            ...result.score,
            settings: settingsOfPiece(score, {
              ...options,
              timeLimit: undefined,
            }),
          },
          writeOptionsOf(flags, { ...usualLabels(result.style), ...(score.capo && { symbols: true }) }),
          pages,
        );
      if (given === 0 && result.status !== "infeasible")
        [...result.notices, ...accompanimentNotices(result.score, asked)].forEach((notice) => say(notice));
      if (result.conflict && given === 0) say(result.conflict.message);
      print(file, result.status === "infeasible" ? result : { ...result, changes: other?.changes }, flags);
      if (result.status === "infeasible" || result.status === "relaxed") status = FAULTY;
      if (++given === wanted || result.status === "infeasible") return status;
    }
    if (given === 0) throw new InputError("The pins leave no clearly different setting of those bars.");
    say(`Only ${given} clearly different ${given === 1 ? "setting was" : "settings were"} found.`);
    return status;
  }

  return eachInput<string | null>(files.length > 0 ? files : [null], solve, (file, message) => {
    if (flags.json) console.log(jsonLine(file, { status: "error", message }));
  });
}

function print(file: string | null, result: HarmonizeResult, flags: Flags): void {
  if (flags.json) console.log(jsonLine(file, result));
  else if (result.status !== "infeasible")
    console.log(
      [
        `${file ? `${file}: ` : ""}${flags.style === AUTO ? `${STYLES[result.style].name}, ` : ""}${summary(result)}`,
        table(result),
        ...changeLines(result.changes ?? []),
        ...findingLines(result.findings),
        "",
      ].join("\n"),
    );
}

/** The second result of a.mxl goes to a-2.mxl. */
function numbered(path: string, count: number, inputs: readonly string[]): string[] {
  const { dir, name, ext } = parse(path);
  const later = Array.from({ length: count - 1 }, (_, i) => format({ dir, name: `${name}-${i + 2}`, ext }));
  for (const other of later) for (const input of inputs) outputPaths([input], other);
  return [path, ...later];
}

function barsOf(score: Score, text: string): Span {
  const [[first, last = first]] = partsOf([text], /^(\d+)(?:-(\d+))?$/, "--bars", "5-8");
  const bars = timeline(score).filter(({ number }) => number >= Number(first) && number <= Number(last));
  if (bars.length === 0) throw new InputError(`--bars ${text}: the piece has no such bars.`);
  return {
    start: bars[0].start,
    length: endOf(bars[bars.length - 1]) - bars[0].start,
  };
}

/** Checks the flags once, so that a batch does not repeat one mistake for every file. */
function optionsOf(flags: Flags): HarmonizeOptions {
  const counted = (texts: Flags["atLeast"], flag: string): string[][] => partsOf(texts, /^(.+)=(\d+)$/, flag, "vi=2");
  const counts = [
    ...counted(flags.atLeast, "--at-least").map(([chord, count]) => ({
      chord,
      atLeast: Number(count),
    })),
    ...counted(flags.atMost, "--at-most").map(([chord, count]) => ({
      chord,
      atMost: Number(count),
    })),
  ];
  const options: HarmonizeOptions = {
    ...settingsOf(flags),
    ...choirOptionsOf(flags),
    ...accompanimentOf(flags),
    descant: flags.descantNotes === undefined ? flags.descant : true,
    transpose: flags.transpose,
    repeatedPhrases: flags.repeatedPhrases,
    counts: counts.length > 0 ? counts : undefined,
    feasibilityOnly: flags.feasibilityOnly,
    formulation: flags.formulation,
    decoration: numberOf(flags.decoration),
    texture: flags.texture,
    maxLeap: numberOf(flags.maxLeap),
    timeLimit: numberOf(flags.timeLimit),
  };
  // A file may have a style of its own, to which a texture belongs.
  styleFor(
    { ...options, ...(!flags.style && { texture: undefined }) },
    flags.choir === undefined ? SATB : chosenChoir(SATB, options),
  );
  return options;
}
