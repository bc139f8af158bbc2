import type { Command } from "commander";
import { existsSync, statSync } from "node:fs";
import { extname } from "node:path";
import { choirImpliedBy } from "../formats/implied-choir.ts";
import { contentsOf } from "../formats/open.ts";
import { arrange, type Opened } from "../formats/reading/arrange.ts";
import { summariesOf, usualChoices, type Choices } from "../formats/reading/choices.ts";
import type { FileMusic } from "../formats/reading/file-music.ts";
import { octavesToFit } from "../formats/reading/octaves.ts";
import type { WriteOptions } from "../formats/writing/options.ts";
import { accompanied } from "../harmonize/accompanied.ts";
import { partOf, voicesOf } from "../score/choir.ts";
import { parseChoir } from "../score/choirs.ts";
import { parseRange } from "../score/range.ts";
import { parseVoice, type Voice } from "../score/voice.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import {
  accompanimentNotices,
  accompanimentOf,
  addAccompanimentOptions,
  type AccompanimentFlags,
} from "./accompaniment-flags.ts";
import { identity, readInput, SCORE_EXTENSIONS, writeScore } from "./files.ts";
import { addPageOptions, pdfOptionsOf, writeOptionsOf, type PageFlags } from "./page-flags.ts";

interface ConvertFlags extends PageFlags, AccompanimentFlags {
  readonly tune?: string;
  readonly choir?: string;
  readonly voices?: string;
  readonly fitRange?: boolean;
  readonly list?: boolean;
  readonly force?: boolean;
}

export function addConvertCommand(program: Command): void {
  addPageOptions(addAccompanimentOptions(program.command("convert")))
    .description("convert between MusicXML, ABC, MIDI and Partsong files, or to PDF or LilyPond, without harmonizing")
    .argument("<in>", "a MusicXML, ABC, MIDI, Partsong or typed text file")
    .argument("[out]", `its extension picks the format: ${SCORE_EXTENSIONS.join(", ")}`)
    .option("--list", "list the tunes and lines of the input, and write nothing")
    .option("--tune <n|title>", "which tune of an ABC tunebook, by its place or a part of its title (default: 1)")
    .option(
      "--choir <choir>",
      "which choir the lines are for, such as SAB or soprano,alto,alto2 (default: as they seem)",
    )
    .option("--voices <voice=line,...>", "which lines become which voices, such as soprano=2,bass=5")
    .option("--fit-range", "move each line by octaves into its voice's range")
    .option("--force", "allow OUT to be the input itself")
    .addHelpText(
      "after",
      `
Examples:
  partsong convert hymn.abc hymn.musicxml --open-score
  partsong convert hymn.mxl hymn.pdf --paper letter --pages 1
  partsong convert hymn.mxl piano.pdf --accompaniment broken --introduction
  partsong convert song.mid --list
  partsong convert song.mid tune.abc --voices soprano=2 --fit-range
  partsong convert duet.mid duet.musicxml --choir SA`,
    )
    .action(convert);
}

async function convert(input: string, out: string | undefined, flags: ConvertFlags): Promise<void> {
  if (!flags.list) checkOutput(input, out, flags);
  const asked = accompanimentOf(flags);
  const pages = pdfOptionsOf(flags, out);
  const { opened, shown } = await read(input, flags).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${input}: ${error.message}`) : error;
  });
  if (!opened || out === undefined) return;
  const score = accompanied(opened.asWritten ?? opened.score, asked);
  for (const notice of [...opened.notices, ...accompanimentNotices(score, asked)]) console.error(`${input}: ${notice}`);
  const labels = score.capo ? { ...shown, symbols: true, ...(asked.capo && { numerals: false }) } : shown;
  await writeScore(out, score, writeOptionsOf(flags, labels), pages);
}

function checkOutput(input: string, out: string | undefined, { force }: ConvertFlags): void {
  if (out === undefined) throw new InputError("convert needs a file to write: partsong convert IN OUT.");
  if (existsSync(out) && statSync(out).isDirectory()) throw new InputError(`${out} is a folder. Name a file in it.`);
  if (!SCORE_EXTENSIONS.includes(extname(out).toLowerCase())) {
    const inApp = /\.wav$/i.test(out) ? " The app exports WAV." : "";
    throw new InputError(
      `${out}: the extension picks the format, and must be one of ${SCORE_EXTENSIONS.join(", ")}.${inApp}`,
    );
  }
  if (!force && identity(out) !== null && identity(out) === identity(input)) {
    throw new InputError(`This would overwrite the input ${input}. Choose another place, or add --force.`);
  }
}

/** The score, unless the input was only to be listed, and the kinds of label that the input shows. */
async function read(input: string, flags: ConvertFlags): Promise<{ opened?: Opened; shown?: WriteOptions }> {
  const contents = await contentsOf(readInput(input));
  if ("opened" in contents) {
    if (!flags.list && !flags.choir && !flags.voices && !flags.tune && !flags.fitRange) return contents;
    throw new InputError("--list, --tune, --choir, --voices and --fit-range are for MusicXML, ABC and MIDI files.");
  }
  const { tunes, musicOf } = contents;
  const tune = tuneNamed(flags.tune ?? "1", tunes);
  if (flags.list && tunes.length > 1)
    tunes.forEach((title, i) => console.log(`Tune ${i + 1}: ${title || "(untitled)"}`));
  const music = musicOf(tune);
  const choices = choicesFor(music, flags);
  if (flags.list) {
    summariesOf(music).forEach(({ name, pitches }, i) => {
      const voice = voicesOf(choices).find((some) => choices.voices[some]?.line === i) ?? "left out";
      console.log(`Line ${i + 1}: ${name}, ${pitches.length} notes (${voice})`);
    });
    console.log(
      `Choir: ${choices.choir.name} (${voicesOf(choices).join(", ")}), with the melody in the ${choices.choir.melody}`,
    );
    return {};
  }
  const opened = arrange(music, choices);
  const book =
    tunes.length > 1 && !flags.tune ? [`Only the first of ${tunes.length} tunes was read. Choose with --tune.`] : [];
  const symbols = music.labels.some(({ kind }) => kind === "symbol");
  const numerals = !symbols || music.labels.some(({ kind }) => kind === "numeral");
  return {
    opened: { ...opened, notices: [...book, ...opened.notices] },
    shown: { symbols, numerals },
  };
}

function tuneNamed(text: string, titles: readonly string[]): number {
  const index = /^\d+$/.test(text)
    ? Number(text) - 1
    : titles.findIndex((title) => title.toLowerCase().includes(text.toLowerCase()));
  if (index >= 0 && index < titles.length) return index;
  throw new InputError(`--tune: there is no tune ${quote(text)} among the ${titles.length} of this file. See --list.`);
}

/** The voice and the index of its line, for each pair of `--voices`. */
function pairsIn(text: string, lines: number): (readonly [Voice, number])[] {
  return text.split(",").map((pair) => {
    const [name, number] = pair.split("=");
    const voice = at(`--voices ${quote(pair)}`, () => parseVoice(name));
    const line = Number(number) - 1;
    if (Number.isInteger(line) && line >= 0 && line < lines) return [voice, line];
    throw new InputError(`--voices ${quote(pair)}: give a voice and a line from 1 to ${lines}, as in soprano=1.`);
  });
}

function choicesFor(music: FileMusic, { choir: typed, ...flags }: ConvertFlags): Choices {
  const lines = summariesOf(music);
  const given = typed === undefined ? undefined : at("--choir", () => parseChoir(typed));
  const usual = usualChoices(music, given);
  const named = flags.voices === undefined ? undefined : pairsIn(flags.voices, lines.length);
  const choir =
    named && !given
      ? at("--voices", () =>
          choirImpliedBy(
            named.map(([voice]) => voice),
            usual.choir,
          ),
        )
      : usual.choir;
  const pairs = named ?? Object.entries(usual.voices).map(([voice, { line }]) => [voice as Voice, line] as const);
  const voices = pairs.map(([voice, line]) => {
    const { range } = at("--voices", () => partOf(choir, voice));
    const octaves = flags.fitRange ? octavesToFit(lines[line], parseRange(range)) : 0;
    return [voice, { line, pinned: true, octaves }] as const;
  });
  return { choir, voices: Object.fromEntries(voices), chords: true };
}
