import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { constants } from "node:os";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { InputError } from "../theory/input-error.ts";
import { causeOf } from "./files.ts";

const STOPS = ["SIGINT", "SIGTERM"] as const;
/** A shell reports this plus the number of the signal. */
const KILLED = 128;

/** `writeOutput` for a file that is made as it is written. Ctrl+C leaves no part of it either. */
export async function writeStreamed(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  const discard = (): void => void (existsSync(draft) && rmSync(draft));
  const stop = (signal: (typeof STOPS)[number]): void => {
    discard();
    process.exit(KILLED + constants.signals[signal]);
  };
  for (const signal of STOPS) process.on(signal, stop);
  try {
    mkdirSync(dirname(path), { recursive: true });
    await pipeline(Readable.from(chunks, { objectMode: false }), createWriteStream(draft));
    renameSync(draft, path);
  } catch (error) {
    discard();
    throw new InputError(`${path} cannot be written: ${causeOf(error)}.`);
  } finally {
    for (const signal of STOPS) process.off(signal, stop);
  }
}
