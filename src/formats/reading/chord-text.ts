import { attempt } from "../../theory/input-error.ts";
import { parseKey, type Key } from "../../theory/key.ts";
import { numeralText, parseNumeral } from "../../theory/numeral.ts";
import { isNoChord, symbolIn } from "../../theory/symbol.ts";

const LONGEST_LABEL = 32;

/** Directions that start with the name of a note. */
const WORD =
  /^(?![A-H][#b]?(maj|min|dim|aug|sus|add|alt))\p{L}{5,}|^(Fine|Fast|End|All|Bass|Echo|Coda|Alto?|Bis|D\.)|\s\p{L}{2}/iu;

/** Whether a text that stands where chords do was meant for one, even if it cannot be read: "G7b", but not "Gently". */
export function meantAsSymbol(text: string): boolean {
  if (isNoChord(text) || symbolIn(text)) return true;
  return /^\(?[A-H]|^[A-Z]m?\d+$|^[a-h][#b]?m?\d?$/.test(text) && text.length <= LONGEST_LABEL && !WORD.test(text);
}

/** Reads a numeral with any key before it, as in "V⁶₅/V", "g: i" or "D.V7". */
export function readKeyedNumeral(text: string): { numeral: string; key?: Key } | undefined {
  if (text.length > LONGEST_LABEL) return undefined;
  const [, name, rest] = /^(?:([A-Ga-g][#b♯♭]?m?)\s*[:.]\s*)?(.*)$/s.exec(text.trim()) ?? [];
  const numeral = attempt(() => numeralText(parseNumeral(rest.replace(/\^/, "M").replace(/(?<=[iv])0/, "ø"))));
  const key = name ? attempt(() => parseKey(name)) : undefined;
  return numeral ? { numeral, key } : undefined;
}
