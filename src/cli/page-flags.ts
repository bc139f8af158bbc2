import { Option, type Command } from "commander";
import { extname } from "node:path";
import type { WriteOptions } from "../formats/writing/options.ts";
import { checkAddress, checkPageOptions, PAPERS, PRESETS, type PageOptions } from "../pages/options.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import type { PdfOptions } from "../write-pages.ts";
import { readInput } from "./files.ts";
import { numberOf } from "./settings-flags.ts";

export interface PageFlags extends Pick<PageOptions, "preset" | "paper" | "largePrint" | "piano"> {
  readonly openScore?: boolean;
  readonly labels?: string;
  readonly pages?: string;
  readonly versesUnder?: string;
  readonly versesAsText?: boolean;
  readonly qr?: string;
  readonly font?: string;
}

const LABELS = ["numerals", "symbols", "figures", "none"];

const inLowerCase = (text: string): string => text.toLowerCase();

function addForPdf(command: Command, options: readonly Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup("Options for a PDF:"));
  return command;
}

export function addPaperOptions(command: Command): Command {
  return addForPdf(command, [
    new Option("--paper <size>", `${PAPERS.join(" or ")} (default: a4)`).argParser(inLowerCase),
    new Option("--pages <n>", "make the music smaller or larger, to fill this many pages"),
    new Option("--large-print", "words of 16 points or more"),
  ]);
}

/** How the file that is written looks. */
export function addPageOptions(command: Command): Command {
  const options = [
    new Option("--preset <name>", `what to print: ${PRESETS.join(", ")} (default: choir)`).argParser(inLowerCase),
    new Option("--verses-as-text", "only the first verse under the notes, and the others below the music"),
    new Option("--verses-under <n>", "this many verses under the notes").conflicts("versesAsText"),
    new Option("--no-piano", "leave the accompaniment off the pages"),
    new Option("--qr <address>", "print a QR code of the practice link, for the app at this address"),
    new Option("--font <file>", "a TrueType or OpenType font for the words, as for Korean or Hebrew"),
  ];
  return addForPdf(addPaperOptions(command), options)
    .option("--open-score", "write a staff for each voice")
    .option("--labels <kinds>", `write ${LABELS.join(", ")}, or several with commas (default: what suits the piece)`);
}

function labelsNamed(text: string): WriteOptions {
  const kinds = text.split(",").map((kind) => kind.trim().toLowerCase());
  const unknown = kinds.find((kind) => !LABELS.includes(kind));
  if (unknown !== undefined) throw new InputError(`--labels: ${quote(unknown)} is not one of ${LABELS.join(", ")}.`);
  return {
    numerals: kinds.includes("numerals"),
    symbols: kinds.includes("symbols"),
    writtenSymbols: kinds.includes("symbols"),
    figures: kinds.includes("figures"),
  };
}

/** For a file that is not pages. `usual` has the labels that it gets unasked. */
export function writeOptionsOf({ openScore, labels }: PageFlags, usual?: WriteOptions): WriteOptions {
  return {
    open: openScore,
    ...(labels === undefined ? usual : labelsNamed(labels)),
  };
}

/** Checks the flags before any work is done. */
export function pdfOptionsOf(flags: PageFlags, out: string | undefined): PdfOptions {
  const { preset, paper, largePrint, qr: address, font } = flags;
  const given = (["preset", "paper", "pages", "largePrint", "versesAsText", "versesUnder", "qr", "font"] as const).find(
    (name) => flags[name] !== undefined,
  );
  const flag = given ? `--${given.replace(/[A-Z]/g, "-$&").toLowerCase()}` : flags.piano === false && "--no-piano";
  const extension = extname(out ?? "").toLowerCase();
  if (flag && extension !== ".pdf" && (extension !== ".svg" || flags.pages !== undefined))
    throw new InputError(`${flag} is for a PDF. Name a file that ends in .pdf.`);
  if (address !== undefined) at("--qr", () => checkAddress(address));
  const options: PdfOptions = {
    address,
    ...writeOptionsOf(flags),
    preset,
    paper,
    largePrint,
    piano: flags.piano,
    pages: numberOf(flags.pages),
    versesUnder: flags.versesAsText ? 1 : numberOf(flags.versesUnder),
    font: font === undefined ? undefined : at(`--font ${font}`, () => readInput(font)),
  };
  checkPageOptions(options);
  return options;
}
