import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join, parse } from "node:path";
import { checkFileSize } from "../formats/limits.ts";
import { contentsOf } from "../formats/open.ts";
import { arrange, type Opened } from "../formats/reading/arrange.ts";
import { isExtension, WRITERS } from "../formats/save.ts";
import type { WriteOptions } from "../formats/writing/options.ts";
import type { Score } from "../score/score.ts";
import { InputError, messageOf } from "../theory/input-error.ts";
import { writePdf, writeSvg, type PdfOptions } from "../write-pages.ts";

export const SCORE_EXTENSIONS = [...Object.keys(WRITERS), "pdf", "svg"].map((extension) => `.${extension}`);
const EXTENSIONS = [...SCORE_EXTENSIONS, ".lp"];
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EEXIST: "a file stands where its folder should be",
  ENOTDIR: "a file stands where its folder should be",
  ENOSPC: "the disk is full",
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

export function readInput(path: string): Uint8Array {
  try {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`It cannot be read: ${causeOf(error)}.`);
  }
}

/** Writes beside the target and then renames, so that a failure leaves no half-written file. */
export function writeOutput(path: string, data: string | Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, data);
    renameSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new InputError(`${path} cannot be written: ${causeOf(error)}.`);
  }
}

/** Opens a file of any format, with the usual choice of tune and voices. */
export async function readScore(path: string): Promise<Opened> {
  const contents = await contentsOf(readInput(path));
  if ("opened" in contents) return contents.opened;
  const opened = arrange(contents.musicOf(0));
  const { length } = contents.tunes;
  const book = `Only the first of ${length} tunes was read. "partsong convert --tune" takes out another.`;
  return length > 1 ? { ...opened, notices: [book, ...opened.notices] } : opened;
}

/** The extension picks the format. A PDF and a picture follow `pages`, and any other file `options`. */
export async function writeScore(
  path: string,
  score: Score,
  options: WriteOptions = {},
  pages: PdfOptions = {},
): Promise<void> {
  const extension = extname(path).slice(1).toLowerCase();
  if (extension === "svg") return writeOutput(path, await writeSvg(score, pages));
  if (extension === "pdf") {
    const { bytes, notices } = await writePdf(score, pages);
    writeOutput(path, bytes);
    return notices.forEach((notice) => console.error(`${path}: ${notice}`));
  }
  const performed = score.accompaniment
    ? (await import("../arranging/accompaniment/accompaniment.ts")).asPerformed(score)
    : score;
  writeOutput(path, await WRITERS[isExtension(extension) ? extension : "musicxml"](performed, options));
}

/** The same for every name and link of one file; null where there is none. */
export function identity(path: string): string | null {
  const stats = existsSync(path) ? statSync(path, { bigint: true }) : null;
  return stats && `${stats.dev} ${stats.ino}`;
}

/** Where the result of each input goes; `inputs` is empty for typed pins. Refuses to lose an input or a result. */
export function outputPaths(inputs: readonly string[], out: string): string[] {
  const extension = extname(out).toLowerCase();
  const isFolder = /[\\/]$/.test(out) || (existsSync(out) ? statSync(out).isDirectory() : extension === "");
  if (inputs.length > 1 && !isFolder && EXTENSIONS.includes(extension)) {
    throw new InputError(`With several inputs --out is a folder, but ${out} names a file.`);
  }
  const toFolder = inputs.length > 1 || (isFolder && inputs.length === 1);
  if (!toFolder && (isFolder || !EXTENSIONS.includes(extension))) {
    throw new InputError(`--out ${out}: the extension picks the format, and must be one of ${EXTENSIONS.join(", ")}.`);
  }
  const paths = toFolder ? inputs.map((input) => join(out, `${parse(input).name}.musicxml`)) : [out];
  const sources = new Set(inputs.map(identity).filter(Boolean));
  paths.forEach((path, i) => {
    if (sources.has(identity(path)))
      throw new InputError(`--out would overwrite the input ${path}. Choose another place.`);
    const twin = paths.indexOf(path);
    if (twin < i) throw new InputError(`${inputs[twin]} and ${inputs[i]} would both be written to ${path}.`);
  });
  return paths;
}
