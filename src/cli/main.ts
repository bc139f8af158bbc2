import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { messageOf } from "../theory/input-error.ts";
import { BAD_INPUT } from "./batch.ts";
import { addCheckCommand, addRepairCommand } from "./check-command.ts";
import { addConvertCommand } from "./convert-command.ts";
import { addExerciseCommand } from "./exercise-command.ts";
import { addHarmonizeCommand } from "./harmonize-command.ts";
import { addMarkCommand } from "./mark-command.ts";
import { serve } from "./serve.ts";
import { addTrackCommands } from "./tracks-command.ts";

const EXAMPLES = `
Examples:
  partsong
  partsong harmonize tune.musicxml --style chorale --out setting.musicxml
  partsong harmonize --key G --soprano "G4 A4 B4 A4 G4:2"
  partsong check exercise.musicxml
  partsong convert hymn.abc hymn.mid
  partsong tracks hymn.musicxml --out tracks.zip
  partsong exercise --kind figured-bass --level 2 --out week3.partsong
  partsong mark class/* --exercise week3.partsong --csv

Each command has its own --help. The exit status is 0 for success, 1 for a piece that cannot keep the rules or has
errors, and 2 for bad input.`;

const program = new Command("partsong")
  .description("Writes harmony for any choir.")
  .version(version)
  .addHelpText("after", EXAMPLES)
  .showHelpAfterError("Run partsong --help for the commands and their options.")
  .exitOverride();

program
  .command("serve", { isDefault: true })
  .description("serve the app on 127.0.0.1 (the default command)")
  .option("--port <n>", "the port; 0 picks a free one (default: 4173, or a free one if that is taken)")
  .addHelpText("after", "\nExample:\n  partsong serve --port 8080")
  .allowExcessArguments()
  .action(({ port }: { port?: string }, { args }: Command) => {
    if (args.length > 0) program.error(`error: unknown command '${args[0]}'`);
    return serve(port);
  });

addHarmonizeCommand(program);
addCheckCommand(program);
addRepairCommand(program);
addConvertCommand(program);
addExerciseCommand(program);
addMarkCommand(program);
addTrackCommands(program);

// A reader such as `head` may close the pipe early, and that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) console.error(`partsong: ${messageOf(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
});
