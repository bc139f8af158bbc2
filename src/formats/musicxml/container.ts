import { gzipSync, strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { attempt, InputError, messageOf } from "../../theory/input-error.ts";
import { joined, slicesOf } from "../bytes.ts";
import { decodeText } from "../decode.ts";
import { MAX_UNPACKED_MB, MB } from "../limits.ts";
import { find, parseXml } from "../xml.ts";
import { tag, xmlDocument } from "../xml-text.ts";

const CONTAINER = "META-INF/container.xml";

function checkUnpacked(bytes: number): void {
  if (bytes > MAX_UNPACKED_MB * MB) {
    throw new InputError(`The file unpacks to more than the limit of ${MAX_UNPACKED_MB} MB.`);
  }
}

/** The stated size of each file in an archive, by name. */
function statedSizes(archive: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipSync(archive, {
    filter({ name, originalSize }) {
      // A damaged index can claim billions of entries.
      if (sizes.has(name)) throw new Error("its index is unreadable");
      return !sizes.set(name, originalSize);
    },
  });
  return sizes;
}

/**
 * One wrong bit can unpack to other notes, and fflate neither checks an archive's CRC-32 nor tells it. It does end a gzip
 * file with one, and those four bytes must stand in the archive too.
 */
function verified(file: Uint8Array, archive: Uint8Array): Uint8Array {
  const checksum = gzipSync(file, { level: 0 }).subarray(-8, -4);
  for (let at = archive.indexOf(checksum[0]); at >= 0; at = archive.indexOf(checksum[0], at + 1)) {
    if (checksum.every((byte, i) => archive[at + i] === byte)) return file;
  }
  throw new Error("a file in it does not match its checksum");
}

/** Unpacks a slice at a time, because the size that an archive states may be false. */
function extract(archive: Uint8Array, wanted: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let done = false;
  const unzip = new Unzip((file) => {
    if (file.name !== wanted) return;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      checkUnpacked((size += chunk.length));
      chunks.push(chunk);
      done = final;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (const [slice, last] of slicesOf(archive)) {
    unzip.push(slice, last);
    if (done) return verified(joined(chunks), archive);
  }
  throw new Error("a file in it is incomplete");
}

function scorePath(archive: Uint8Array, names: readonly string[]): string {
  const text = names.includes(CONTAINER) ? decodeText(extract(archive, CONTAINER)).trimStart() : "";
  // Many containers are broken, most often by an apostrophe in the name of the score.
  const stated = find(
    attempt(() => parseXml(text)),
    "rootfiles/rootfile",
  )?.attributes["full-path"];
  const scores = names.filter((name) => /\.(musicxml|xml)$/i.test(name) && !/^(META-INF|__MACOSX)\//.test(name));
  const path = names.find((name) => name === stated) ?? scores.find((name) => text.includes(name)) ?? scores.at(0);
  if (!path) throw new InputError("This is a zip archive with no MusicXML in it.");
  return path;
}

/** The score within an .mxl file. */
export function unpack(archive: Uint8Array): Uint8Array {
  try {
    const sizes = statedSizes(archive);
    const path = scorePath(archive, [...sizes.keys()]);
    checkUnpacked(sizes.get(path) ?? 0);
    return extract(archive, path);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`The compressed file is damaged or cut short (${messageOf(error)}).`);
  }
}

/** Compresses MusicXML into an .mxl file. */
export function pack(xml: string): Uint8Array {
  const rootfile = tag("rootfile", null, {
    "full-path": "score.musicxml",
    "media-type": "application/vnd.recordare.musicxml+xml",
  });
  const files = {
    [CONTAINER]: strToU8(xmlDocument(tag("container", tag("rootfiles", rootfile)))),
    "score.musicxml": strToU8(xml),
  };
  // The format wants the type first and uncompressed. A fixed date makes the same score give the same bytes.
  return zipSync(
    { mimetype: [strToU8("application/vnd.recordare.musicxml"), { level: 0 }], ...files },
    { mtime: "2000-01-02" },
  );
}
