import { choirOf } from "../score/choir.ts";
import { withDescant } from "../score/choirs.ts";
import { withChoir } from "../score/score.ts";
import { parseVoice, VOICE_IDS } from "../score/voice.ts";
import { InputError, quote } from "../theory/input-error.ts";
import { decodeText } from "./decode.ts";
import { choirImpliedBy } from "./implied-choir.ts";
import { KIND_NAMES, kindOf } from "./kinds.ts";
import { checkTuneSize } from "./limits.ts";
import { typedPieceIn } from "./pasted.ts";
import type { Opened } from "./reading/arrange.ts";
import type { FileMusic } from "./reading/file-music.ts";
import { readText } from "./text.ts";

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
  const opened = kind === "text" && readTyped(decodeText(bytes));
  if (opened) return { opened };
  const cause =
    kind === "text" ? `it is text that starts with ${quote(firstLine(bytes))}` : `it is ${KIND_NAMES[kind]}`;
  const hint = kind === "text" ? ' ABC needs a key line such as "K:G", and typed notes look like "E4 D4 C4:2".' : "";
  throw new InputError(`This is not MusicXML, ABC or MIDI: ${cause}.${hint}`);
}

function firstLine(bytes: Uint8Array): string {
  return /\S[^\r\n]{0,50}/.exec(decodeText(bytes))?.[0] ?? "";
}

function readTyped(text: string): Opened | null {
  // The first line tells typed music from prose, which is not to be refused for its length.
  if (!/--\w/.test(text) && !typedPieceIn(/\S.{0,999}/.exec(text)?.[0] ?? "")) return null;
  checkTuneSize(text.length);
  const typed = typedPieceIn(text);
  if (!typed) return null;
  const { piece, notices } = typed;
  const voices = VOICE_IDS.filter((voice) => piece[voice] !== undefined);
  const melody = piece.melody === undefined ? [] : [parseVoice(piece.melody)];
  // Beside the name of another voice for the melody, notes for the soprano alone are just the tune.
  const named = melody.length > 0 && `${voices}` === "soprano" ? melody : [...voices, ...melody];
  const read = readText(piece, piece.choir === undefined ? choirImpliedBy(named) : undefined);
  const score = voices.includes("descant") ? withChoir(read, withDescant(choirOf(read), true)) : read;
  return { score: { ...score, title: piece.title ?? "" }, notices };
}
