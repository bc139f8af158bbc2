import { strToU8, Unzlib, zlibSync } from "fflate";
import { forSingers } from "../../score/for-singers.ts";
import type { Score } from "../../score/score.ts";
import { InputError } from "../../theory/input-error.ts";
import { asCharacters, fromCharacters, joined, slicesOf } from "../bytes.ts";
import { checkFileSize } from "../limits.ts";
import { pageAt, PREFIX, SINGERS_PAGE } from "./link-address.ts";
import { MOST_CHARACTERS, packJson, unpackJson } from "./link-code/code.ts";
import { readPartsong } from "./read.ts";
import { writePartsong } from "./write.ts";

// A link holds the .partsong text in base64url. A short one has the number of its code in front and a checksum behind.
// One that starts with a letter is deflated, as all were in version 1.

const CODE = "1";
/** In base 36, so that no link ends in a sign that a chat program would take for punctuation. */
const CHECKSUM_DIGITS = 7;
const DAMAGED = "The link is cut short or damaged. Ask for it again, or for the piece as a file.";

function toBase64(bytes: Uint8Array): string {
  return btoa(asCharacters(bytes)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array {
  return fromCharacters(atob(text.replaceAll("-", "+").replaceAll("_", "/")));
}

/** zlib's checksum, which fflate writes but does not check. Without it a mistyped link could give wrong notes. */
function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (const byte of bytes) b = (b + (a = (a + byte) % 65521)) % 65521;
  return b * 65536 + a;
}

function sealed(text: string): string {
  return text + adler32(fromCharacters(text)).toString(36).padStart(CHECKSUM_DIGITS, "0");
}

/** A URL fragment that holds the whole piece. */
export function writeFragment(score: Score): string {
  const text = writePartsong(score);
  if (text.length > MOST_CHARACTERS) return PREFIX + toBase64(zlibSync(strToU8(text), { level: 9 }));
  return PREFIX + sealed(CODE + toBase64(packJson(text)));
}

/** Opens the singer's view of a piece, for the app at `address`. See `othersCanReach` for whether it is of use. */
export function practiceLink(score: Score, address: string): string {
  return pageAt(address, SINGERS_PAGE) + writeFragment(forSingers(score));
}

function inflated(packed: Uint8Array): Uint8Array {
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

function unpacked(text: string): Uint8Array | string {
  if (!/^\d/.test(text)) return inflated(fromBase64(text));
  const body = text.slice(0, -CHECKSUM_DIGITS);
  if (body === "" || sealed(body) !== text) throw new InputError(DAMAGED);
  if (body[0] !== CODE) throw new InputError("The link was made by a newer Partsong. Update Partsong to open it.");
  return unpackJson(fromBase64(body.slice(1)));
}

export function readFragment(fragment: string): Score {
  let contents: Uint8Array | string;
  try {
    // A link in a sentence often takes the full stop or the bracket with it.
    const [text] = /^[\w-]*/.exec(fragment.slice(PREFIX.length)) ?? [""];
    contents = unpacked(text);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
  return readPartsong(contents);
}
