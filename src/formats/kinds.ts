import { InputError } from "../theory/input-error.ts";
import { asCharacters } from "./bytes.ts";
import { decodeText } from "./decode.ts";
import { checkFileSize } from "./limits.ts";

export const KIND_NAMES = {
  xml: "XML",
  zip: "a zip archive",
  midi: "a MIDI file",
  abc: "an ABC file",
  json: "a Partsong file",
  text: "plain text",
  pdf: "a PDF, which holds only a picture of the music",
  picture: "a picture",
  recording: "a recording",
  program: "a notation program's own file. Export it from there as MusicXML",
  binary: "a file of some other kind",
} as const;

export type Kind = keyof typeof KIND_NAMES;

const MARKS: readonly (readonly [RegExp, Kind])[] = [
  [/^(MThd|RIFF.{4}RMID)/s, "midi"],
  [/^PK\p{Cc}/u, "zip"],
  [/^%PDF/, "pdf"],
  [/^(.PNG|GIF8|ÿØÿ)/, "picture"],
  [/^(ID3|RIFF|OggS|fLaC)/, "recording"],
  [/^(.SIBELIUS|ENIGMA)/s, "program"],
];

/** ABC has a key line or a tune number, and typed music has neither. */
export function looksLikeAbc(text: string): boolean {
  return /^[ \t]*(X:[ \t]*\d|K:)/m.test(text);
}

/** What a file is. Its contents decide, never its extension. */
export function kindOf(bytes: Uint8Array): Kind {
  checkFileSize(bytes.length);
  const start = asCharacters(bytes.subarray(0, 16));
  const marked = MARKS.find(([mark]) => mark.test(start));
  if (marked) return marked[1];
  const text = decodeText(bytes).trimStart();
  if (text === "") throw new InputError("The file is empty.");
  if (text.startsWith("<")) return "xml";
  if (text.startsWith("{")) return "json";
  return looksLikeAbc(text) ? "abc" : text.includes("\0") ? "binary" : "text";
}
