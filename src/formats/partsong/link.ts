import { strToU8, Unzlib, zlibSync } from "fflate";
import type { Score } from "../../score/score.ts";
import { InputError } from "../../theory/input-error.ts";
import { asCharacters, fromCharacters, joined, slicesOf } from "../bytes.ts";
import { checkFileSize } from "../limits.ts";
import { readPartsong } from "./read.ts";
import { writePartsong } from "./write.ts";

const PREFIX = "#piece=";
const DAMAGED = "The link is cut short or damaged. Ask for it again, or for the piece as a file.";

/** A URL fragment that holds the whole piece: the .partsong text, deflated, in base64url. */
export function writeFragment(score: Score): string {
  const packed = zlibSync(strToU8(writePartsong(score)), { level: 9 });
  const base64 = btoa(asCharacters(packed));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function holdsPiece(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** zlib's checksum, which fflate writes but does not check. Without it a mistyped link could give wrong notes. */
function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (const byte of bytes) b = (b + (a = (a + byte) % 65521)) % 65521;
  return b * 65536 + a;
}

function unpack(packed: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((part) => {
    size += part.length;
    checkFileSize(size);
    parts.push(part);
  });
  for (const [slice, last] of slicesOf(packed)) stream.push(slice, last);
  const whole = joined(parts);
  if (adler32(whole) !== new DataView(packed.buffer).getUint32(packed.length - 4)) throw new InputError(DAMAGED);
  return whole;
}

export function readFragment(fragment: string): Score {
  let bytes: Uint8Array;
  try {
    // A link in a sentence often takes the full stop or the bracket with it.
    const [base64] = /^[\w-]*/.exec(fragment.slice(PREFIX.length)) ?? [""];
    const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    bytes = unpack(fromCharacters(binary));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
  return readPartsong(bytes);
}
