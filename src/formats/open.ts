import { InputError, quote } from "../theory/input-error.ts";
import { decodeText } from "./decode.ts";
import { KIND_NAMES, kindOf } from "./kinds.ts";
import type { Opened } from "./reading/arrange.ts";
import type { FileMusic } from "./reading/file-music.ts";
import { openTyped } from "./typed/open.ts";

/** What a file holds: a finished score, or music whose lines are still to be given to the voices. */
export type Contents =
  | { readonly opened: Opened }
  | {
      /** The title of each tune of a tunebook; one entry for any other file. */
      readonly tunes: readonly string[];
      readonly musicOf: (tune: number) => FileMusic;
    };

/** Looks into a file of any format. A reader is loaded only when it is needed. */
export async function contentsOf(bytes: Uint8Array): Promise<Contents> {
  const kind = kindOf(bytes);
  if (kind === "xml" || kind === "zip") {
    const { musicInMusicXml } = await import("./musicxml/read.ts");
    return { tunes: [""], musicOf: () => musicInMusicXml(bytes) };
  }
  if (kind === "midi") {
    const { musicInMidi } = await import("./midi/read.ts");
    return { tunes: [""], musicOf: () => musicInMidi(bytes) };
  }
  if (kind === "abc") {
    const { musicInAbc, tunesIn } = await import("./abc/read.ts");
    const tunes = tunesIn(decodeText(bytes));
    return { tunes: tunes.map(({ title }) => title), musicOf: (tune) => musicInAbc(tunes[tune]) };
  }
  if (kind === "json") {
    const { readPartsong } = await import("./partsong/read.ts");
    const score = readPartsong(bytes);
    return { opened: { score, notices: [], asWritten: score } };
  }
  const opened = kind === "text" && openTyped(decodeText(bytes));
  if (opened) return { opened };
  const cause =
    kind === "text" ? `it is text that starts with ${quote(firstLine(bytes))}` : `it is ${KIND_NAMES[kind]}`;
  const hint = kind === "text" ? ' ABC needs a key line such as "K:G", and typed notes look like "E4 D4 C4:2".' : "";
  throw new InputError(`This is not MusicXML, ABC or MIDI: ${cause}.${hint}`);
}

function firstLine(bytes: Uint8Array): string {
  return /\S[^\r\n]{0,50}/.exec(decodeText(bytes))?.[0] ?? "";
}
