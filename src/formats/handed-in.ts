import type { Score } from "../score/score.ts";
import { messageOf } from "../theory/input-error.ts";
import { decodeText } from "./decode.ts";
import { kindOf } from "./kinds.ts";
import { checkFileSize } from "./limits.ts";
import { contentsOf } from "./open.ts";
import { readFragment } from "./partsong/link.ts";
import { arrange } from "./reading/arrange.ts";

/** A piece that was handed in, or why it cannot be read. */
export type HandedIn = { readonly file: string } & (
  { readonly score: Score; readonly notices: readonly string[] } | { readonly error: string }
);

export function linksIn(text: string): string[] {
  return text.match(/#piece=[\w-]*/g) ?? [];
}

function fromLink(file: string, link: string): HandedIn {
  try {
    return { file, score: readFragment(link), notices: [] };
  } catch (error) {
    return { file, error: messageOf(error) };
  }
}

/** The piece in a file of any format, or each piece in a text with links. It never throws. */
export async function handedIn(file: string, bytes: Uint8Array): Promise<HandedIn[]> {
  try {
    checkFileSize(bytes.length);
    const links = kindOf(bytes) === "text" ? linksIn(decodeText(bytes)) : [];
    if (links.length > 0) return links.map((link, i) => fromLink(links.length > 1 ? `${file} (${i + 1})` : file, link));
    const contents = await contentsOf(bytes);
    const { score, notices } = "opened" in contents ? contents.opened : arrange(contents.musicOf(0));
    return [{ file, score, notices }];
  } catch (error) {
    return [{ file, error: messageOf(error) }];
  }
}
