import { Zip, ZipDeflate } from "fflate";

/** A file that is made as it is read. */
export interface Streamed {
  readonly name: string;
  readonly chunks: () => Iterable<Uint8Array>;
}

export function wholeFile(name: string, data: string | Uint8Array): Streamed {
  return { name, chunks: () => [typeof data === "string" ? new TextEncoder().encode(data) : data] };
}

/** A zip archive, piece by piece, so that no file is ever held whole. */
export function* zipped(files: readonly Streamed[]): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const { name, chunks } of files) {
    // Sound gains nothing from deflating. But a file that is only stored must give its size first, or Java refuses it.
    const entry = new ZipDeflate(name, { level: name.endsWith(".mp3") ? 0 : 6 });
    zip.add(entry);
    for (const chunk of chunks()) {
      entry.push(chunk);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
    yield* ready.splice(0);
  }
  zip.end();
  yield* ready;
}
