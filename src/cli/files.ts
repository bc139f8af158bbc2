import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join, parse } from "node:path";
import { checkFileSize, pack } from "../formats/musicxml/container.ts";
import { readMusicXml, type Opened } from "../formats/musicxml/read.ts";
import { writeMusicXml } from "../formats/musicxml/write.ts";
import type { Score } from "../score/score.ts";
import { InputError, messageOf } from "../theory/input-error.ts";

const EXTENSIONS = [".musicxml", ".xml", ".mxl", ".lp"];
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EEXIST: "a file stands where its folder should be",
  ENOTDIR: "a file stands where its folder should be",
  ENOSPC: "the disk is full",
};

function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

function readInput(path: string): Uint8Array {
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

export async function readScore(path: string): Promise<Opened> {
  return readMusicXml(readInput(path));
}

/** The extension picks the format. */
export async function writeScore(path: string, score: Score): Promise<void> {
  const xml = writeMusicXml(score);
  writeOutput(path, /\.mxl$/i.test(path) ? pack(xml) : xml);
}

function identity(path: string): string | null {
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
