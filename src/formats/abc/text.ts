import { ACCENTS, ENTITIES } from "../entities.ts";
import { oneLine } from "../reading/notation.ts";

const MARKS = new Map<string, string>(ACCENTS.map(([, sign, mark]) => [sign, mark]));
const LETTERS = new Map(
  Object.entries({ ss: "ß", AE: "Æ", ae: "æ", OE: "Œ", oe: "œ", AA: "Å", aa: "å", "/O": "Ø", "/o": "ø" }),
);

/** A backslash and what it escapes, or a named character. */
export const ESCAPE = /\\u[\da-fA-F]{4}|\\(?:ss|AE|ae|OE|oe|AA|aa|\/[Oo])|\\[`'^~="uvcoH.;][A-Za-z]|\\.|&#?\w{1,8};/;

function unescaped(escape: string): string {
  const body = escape.slice(1);
  if (escape[0] === "&") {
    const code = body[0] === "#" ? Number(body.slice(1, -1).replace(/^x/i, "0x")) : NaN;
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(body.slice(0, -1)) ?? escape);
  }
  if (body.length === 5) return String.fromCharCode(parseInt(body.slice(1), 16));
  if (body.length === 2) return LETTERS.get(body) ?? (body[1] + MARKS.get(body[0])).normalize();
  if (body === "t") return " ";
  return /\w/.test(body) && body !== "_" ? escape : body;
}

/** A title or syllable as it is meant: `caf\'e` and `caf&eacute;` are both "café". */
export function fromAbcText(text: string): string {
  return oneLine(text.replace(new RegExp(ESCAPE, "g"), unescaped));
}

function coded(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text that stays text on one line of ABC: it starts no comment, no escape and no new field. */
export function toAbcText(text: string): string {
  return oneLine(text.replace(/\p{Cc}/gu, " ")).replace(/[\\%]|&(?=#?\w+;)/g, (sign) =>
    sign === "%" ? "\\%" : coded(sign),
  );
}

/** Text that can stand between quotation marks. */
export function toAbcName(text: string): string {
  return toAbcText(text).replace(/"/g, coded);
}

/** Text that can stand in a field between brackets. */
export function toAbcInline(text: string): string {
  return toAbcText(text).replace(/["[\]|:]/g, coded);
}

/** In a line of words, more signs have a meaning. */
export function toAbcSyllable(text: string): string {
  return toAbcText(text)
    .replace(/[_*|~]/g, coded)
    .replaceAll("-", "\\-")
    .replaceAll(" ", "~");
}
