import { strToU8, unzipSync, zipSync, type UnzipFileInfo } from "fflate";
import { InputError, messageOf } from "../../theory/input-error.ts";
import { decodeText } from "../decode.ts";
import { find, parseXml, tag, xmlDocument } from "../xml.ts";

const MB = 1024 * 1024;
const MAX_FILE_MB = 20;
const MAX_UNPACKED_MB = 50;
const CONTAINER = "META-INF/container.xml";

/** Refuses a file by its size alone, so that callers can do so before reading it. */
export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_MB * MB) throw new InputError(`The file is larger than the limit of ${MAX_FILE_MB} MB.`);
}

/** What people open by mistake, told by how it starts. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^MThd/, "a MIDI file"],
  [/^%PDF/, "a PDF, which holds only a picture of the music"],
  [/^(.PNG|GIF8|ÿØÿ)/, "a picture"],
  [/^(ID3|RIFF|OggS|fLaC)/, "a recording"],
  [/^(%abc|X:\s*\d)/m, "an ABC file"],
];

/** The XML of a MusicXML file, compressed or not. The contents decide, never the extension. */
export function unpack(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  const zipped = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x10;
  const text = decodeText(zipped ? scoreInArchive(bytes) : bytes).trimStart();
  if (text === "") throw new InputError("The file is empty.");
  if (text.startsWith("<")) return text;
  const kind = OTHER_KINDS.find(([start]) => start.test(text.slice(0, 4000)))?.[1];
  throw new InputError(
    `This is not MusicXML: ${kind ? `it is ${kind}` : "it does not start with an XML tag"}. Partsong opens .musicxml, .xml and .mxl files.`,
  );
}

function extract(archive: Uint8Array, wanted: (name: string) => boolean): Uint8Array | undefined {
  let taken = false;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (taken || !wanted(name)) return false;
    if (originalSize > MAX_UNPACKED_MB * MB)
      throw new InputError(`The file unpacks to more than the limit of ${MAX_UNPACKED_MB} MB.`);
    return (taken = true);
  };
  try {
    return Object.values(unzipSync(archive, { filter }))[0];
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`The compressed file is damaged or cut short (${messageOf(error)}).`);
  }
}

function scoreInArchive(archive: Uint8Array): Uint8Array {
  const container = extract(archive, (name) => name === CONTAINER);
  const path =
    container && find(parseXml(decodeText(container).trimStart()), "rootfiles/rootfile")?.attributes["full-path"];
  const score =
    extract(archive, (name) => name === path) ??
    extract(archive, (name) => /\.(musicxml|xml)$/i.test(name) && !/^(META-INF|__MACOSX)\//.test(name));
  if (!score) throw new InputError("This is a zip archive with no MusicXML in it.");
  return score;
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
