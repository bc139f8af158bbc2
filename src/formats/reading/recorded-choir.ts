import type { Choir } from "../../score/choir.ts";
import type { Voice } from "../../score/voice.ts";
import { quote } from "../../theory/input-error.ts";
import { choirInRecord } from "../partsong/choir.ts";
import { withoutIllegalCharacters } from "../xml-text.ts";
import { Notices } from "./notices.ts";

/** The choir that Partsong recorded in a file, and the voices that each of the file's parts holds. */
export interface Recorded {
  readonly choir: Choir;
  readonly voices: readonly (readonly Voice[] | undefined)[];
}

/**
 * Reads the record of a file's choir. `voicesIn` finds the choir's voices in the file's parts, and gives nothing if
 * the file has since been arranged for others. The record then counts for nothing.
 */
export function recordedChoir(
  record: string | undefined,
  voicesIn: (choir: Choir) => Recorded["voices"] | undefined,
  notices: Notices,
): Recorded | undefined {
  if (record === undefined) return undefined;
  const choir = choirInRecord(record);
  const voices = choir && voicesIn(choir);
  if (choir && voices) return { choir, voices };
  const cause = choir ? `The parts are no longer those of ${quote(choir.name)}` : "The record of the choir is damaged";
  notices.add(`${cause}, so the choir was read from the parts`);
  return undefined;
}

/** A name as any format gives it back. */
function plainName(name: string): string {
  return withoutIllegalCharacters(name).replace(/[\s\p{Cc}]/gu, "");
}

/** The voices in each of a file's parts, if it has all the parts that were written. It may have gained others. */
export function voicesByPartName(
  names: readonly string[],
  written: readonly { readonly name: string; readonly voices: readonly Voice[] }[],
): Recorded["voices"] | undefined {
  const unmet = [...written];
  const voices = names.map((name) => {
    const index = unmet.findIndex((part) => plainName(part.name) === plainName(name));
    return index < 0 ? undefined : unmet.splice(index, 1)[0].voices;
  });
  return unmet.length === 0 ? voices : undefined;
}
