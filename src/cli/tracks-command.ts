import type { Command } from "commander";
import { existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { INSTRUMENT_NAMES } from "../audio/samples.ts";
import { MAX_VERSES } from "../score/limits.ts";
import type { Score } from "../score/score.ts";
import { parseVoice } from "../score/voice.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import { planTracks, TRACK_KINDS, USUAL_KINDS, type TrackOptions, type TrackPlan } from "../tracks/plan.ts";
import type { Streamed } from "../tracks/zip.ts";
import { identity, readScore } from "./files.ts";
import { addPaperOptions, pdfOptionsOf, type PageFlags } from "./page-flags.ts";
import { appFolder } from "./serve.ts";
import { writeStreamed } from "./streamed-output.ts";

interface TrackFlags {
  readonly out: string;
  readonly kinds?: string;
  readonly parts?: string;
  readonly verses?: string;
  readonly tempo?: string;
  readonly sound?: string;
}

function withTrackFlags(command: Command): Command {
  return command
    .argument("<in>", "a finished setting, in any format that convert reads")
    .requiredOption("--out <path>", "a .zip file, or a folder")
    .option("--kinds <list>", `some of ${TRACK_KINDS.join(", ")} (default: ${USUAL_KINDS.join(",")})`)
    .option("--parts <list>", "which voices get tracks, such as alto,tenor (default: all)")
    .option("--verses <list>", "such as 1,3-4 (default: all)")
    .option("--tempo <n>", "quarter notes a minute, or a share such as 80% (default: as written)")
    .option("--sound <name>", `${INSTRUMENT_NAMES.join(", ")} (default: piano)`);
}

export function addTrackCommands(program: Command): void {
  withTrackFlags(
    program.command("tracks").description("record MP3 rehearsal tracks, with a starting note and a count-in"),
  )
    .addHelpText(
      "after",
      `
Examples:
  partsong tracks hymn.musicxml --out tracks.zip
  partsong tracks hymn.partsong --kinds alone,without,ear --parts alto --verses 1 --tempo 80% --out alto/`,
    )
    .action(async (input: string, flags: TrackFlags) => {
      const { plan } = await planned(input, flags);
      await write(flags.out, await recorded(plan), input);
    });

  addPaperOptions(withTrackFlags(program.command("pack")))
    .description("make a choir pack: the PDF, the tracks, the singers' practice file and the MusicXML")
    .option("--qr <address>", "print a QR code of the practice link, for the app at this address")
    .addHelpText("after", "\nExample:\n  partsong pack hymn.partsong --paper letter --sound choir --out sunday.zip")
    .action(async (input: string, flags: TrackFlags & PageFlags) => {
      const pages = pdfOptionsOf(flags, "pack.pdf");
      const { score, plan } = await planned(input, flags);
      const [{ papersOf }, { packFiles }] = await Promise.all([import("./papers.ts"), import("../tracks/pack.ts")]);
      const { papers, notices } = await papersOf(score, pages, appFolder());
      for (const notice of notices) console.error(`${input}: ${notice}`);
      await write(flags.out, packFiles(papers, await recorded(plan)), input);
    });
}

function oneOf<Name extends string>(flag: string, text: string, names: readonly Name[]): Name {
  const name = names.find((own) => own === text.trim().toLowerCase());
  if (name) return name;
  throw new InputError(`${flag}: ${quote(text)} is not one of ${names.join(", ")}.`);
}

function versesIn(text: string): number[] {
  return text.split(",").flatMap((item) => {
    const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(item) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (from <= to && to <= MAX_VERSES) return Array.from({ length: to - from + 1 }, (_, i) => from + i);
    throw new InputError(`--verses: ${quote(item)} is not a verse or a run of them. Write it as 1,3-4.`);
  });
}

function tempoIn(text: string, written: number): number {
  const [, number, percent] = /^\s*(\d+(?:\.\d+)?)\s*(%?)\s*$/.exec(text) ?? [];
  if (number) return percent ? (written * Number(number)) / 100 : Number(number);
  throw new InputError(`--tempo: ${quote(text)} is not a tempo. Write it as 72 or 80%.`);
}

function optionsOf({ kinds, parts, verses, tempo, sound }: TrackFlags, score: Score): TrackOptions {
  return {
    kinds: kinds?.split(",").map((kind) => oneOf("--kinds", kind, TRACK_KINDS)),
    voices: parts?.split(",").map((voice) => at("--parts", () => parseVoice(voice))),
    verses: verses === undefined ? undefined : versesIn(verses),
    tempo: tempo === undefined ? undefined : tempoIn(tempo, score.tempo),
    sound: sound === undefined ? undefined : oneOf("--sound", sound, INSTRUMENT_NAMES),
  };
}

function isZip(out: string): boolean {
  return extname(out).toLowerCase() === ".zip";
}

async function planned(input: string, flags: TrackFlags): Promise<{ score: Score; plan: TrackPlan }> {
  const { out } = flags;
  const isFolder = /[\\/]$/.test(out) || (existsSync(out) ? statSync(out).isDirectory() : extname(out) === "");
  if (!isZip(out) && !isFolder) throw new InputError(`--out ${out}: name a .zip file or a folder.`);
  const opened = await readScore(input).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${input}: ${error.message}`) : error;
  });
  for (const notice of opened.notices) console.error(`${input}: ${notice}`);
  const { asPerformed } = await import("../arranging/accompaniment/accompaniment.ts");
  const score = opened.asWritten ?? opened.score;
  const options = optionsOf(flags, score);
  return { score, plan: at(input, () => planTracks(asPerformed(score), options)) };
}

async function recorded(plan: TrackPlan): Promise<Streamed[]> {
  const [{ bandIn }, { trackFiles }] = await Promise.all([import("./samples.ts"), import("../tracks/mp3.ts")]);
  const { length } = plan.tracks;
  return trackFiles(plan, await bandIn(appFolder(), plan), ({ done, track }) => {
    if (process.stderr.isTTY) process.stderr.write(`\rTrack ${track} of ${length}, ${Math.floor(100 * done)}%\r`);
  });
}

async function write(out: string, files: readonly Streamed[], input: string): Promise<void> {
  const { zipped } = await import("../tracks/zip.ts");
  const outputs = isZip(out)
    ? [{ name: out, chunks: () => zipped(files) }]
    : files.map((file) => ({ ...file, name: join(out, file.name) }));
  if (outputs.some(({ name }) => identity(name) === identity(input))) {
    throw new InputError(`--out would overwrite the input ${input}. Choose another place.`);
  }
  for (const { name, chunks } of outputs) {
    await writeStreamed(name, chunks());
    if (process.stderr.isTTY) process.stderr.clearLine(0);
    console.log(name);
  }
}
