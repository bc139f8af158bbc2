#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import { DEFAULT_STYLE, STYLE_IDS } from "../rules/styles/styles.ts";
import { VOICES } from "../score/score.ts";
import { messageOf } from "../theory/input-error.ts";
import { BAD_INPUT, harmonizeCommand, type HarmonizeFlags } from "./harmonize-command.ts";
import { serve } from "./serve.ts";

const program = new Command("partsong")
  .description("Writes four-part harmony.")
  .version(version)
  .showHelpAfterError("Run partsong --help for the commands and their options.")
  .exitOverride();

program
  .command("serve", { isDefault: true })
  .description("serve the app on 127.0.0.1 (the default command)")
  .option("--port <n>", "the port; 0 picks a free one (default: 4173, or a free one if that is taken)")
  .allowExcessArguments()
  .action(({ port }: { port?: string }, { args }: Command) => {
    if (args.length > 0) program.error(`error: unknown command '${args[0]}'`);
    return serve(port);
  });

const harmonize = program
  .command("harmonize")
  .description("harmonize MusicXML files, or pins typed as options")
  .argument("[file...]", ".musicxml, .xml or .mxl files")
  .addOption(new Option("--style <name>", "rule set and costs").choices(STYLE_IDS).default(DEFAULT_STYLE))
  .option("--key <key>", 'G, Em, Bb or "D dorian"; overrides the key of a file')
  .option("--meter <meter>", "such as 3/4; rebars a file")
  .option("--pickup <quarters>", "the length of the first bar of typed pins");
for (const voice of VOICES) harmonize.option(`--${voice} <notes>`, `pinned ${voice} notes`);
harmonize
  .option("--chords <chords>", "pinned numerals or chord symbols; D:V7 or D:* also pins the local key")
  .option("--keep <voices>", "the voices of a file that stay pinned, such as soprano,bass (default: all)")
  .option(
    "--range <voice=low-high>",
    "a voice's range, such as bass=F2-D4; may be repeated",
    (range: string, all: string[] = []) => [...all, range],
  )
  .option("--decoration <0-3>", "Chorale style: how much the lower voices are ornamented; 0 is none (default: 2)")
  .option("--max-leap <semitones>", "Article style: z_max (default: 6)")
  .option("--feasibility-only", "Article style: any lawful setting, not the smoothest")
  .addOption(
    new Option("--formulation <name>", "Article style: xyz is the article's own program").choices(["flow", "xyz"]),
  )
  .option("--time-limit <seconds>", "how long HiGHS may take (default: 60)")
  .option("--out <path>", "a .musicxml, .xml, .mxl or .lp file; with several inputs, a folder")
  .option("--json", "one line of JSON for each result, in place of the table")
  .addHelpText(
    "after",
    `
Notes are typed "C4 G4:2 * r F#4:0.5": :n is a length in quarter notes, * is left to the solver, r is a rest.

Examples:
  partsong harmonize tune.musicxml --out setting.musicxml
  partsong harmonize hymns/*.mxl --keep soprano --out settings
  partsong harmonize --key G --meter 3/4 --soprano "G4:2 B4 D5:2 C5 B4:2 A4 G4:3"
  partsong harmonize --style article --chords "* * vi * * I64 * I" --json`,
  )
  .action(async (files: string[], flags: HarmonizeFlags) => {
    process.exitCode = await harmonizeCommand(files, flags);
  });

// A reader such as `head` may close the pipe early, and that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(`partsong: ${messageOf(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
