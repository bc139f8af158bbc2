import { readChord } from "../../theory/chord-symbol.ts";
import { attempt } from "../../theory/input-error.ts";
import { parseKey, type Key } from "../../theory/key.ts";
import { numeralText, parseNumeral } from "../../theory/numeral.ts";
import { parseTone, plainAccidentals, toneName } from "../../theory/pitch.ts";

const LONGEST_LABEL = 32;
const SYMBOL =
  /^([A-G](?:##|bb|[#b])?)((?:maj|min|ma|mi|dim|aug|sus|add|alt|omit|no|6\/9|[-+mM°ºoøØΔ∆△^#b\d(), ])*)(?:\/([A-Ga-g](?:##|bb|[#b])?))?$/;

function symbolParts(text: string): { root: string; suffix: string; bass?: string } | undefined {
  const plain = plainAccidentals(text.trim()).replace(/Maj|MAJ|Min|Dim|Aug|Sus/, (word) => word.toLowerCase());
  const [, root, suffix, bass] = (plain.length <= LONGEST_LABEL && SYMBOL.exec(plain)) || [];
  return root ? { root, suffix, bass: bass && bass[0].toUpperCase() + bass.slice(1) } : undefined;
}

/** True of "F#m7b5/A", and not of "Fine" or "D.C.". */
export function looksLikeSymbol(text: string): boolean {
  return symbolParts(text) !== undefined;
}

/** Moves a symbol along the line of fifths, as from a transposing part to concert pitch. */
export function transposeSymbol(text: string, fifths: number): string {
  const parts = symbolParts(text);
  if (!parts || fifths === 0) return text;
  const moved = (name: string): string => toneName((parseTone(name) ?? 0) + fifths);
  return moved(parts.root) + parts.suffix + (parts.bass ? `/${moved(parts.bass)}` : "");
}

/** The seventh chord and the triad within a richer chord: "7" and "" for "13b9". */
function coresOf(suffix: string): string[] {
  const rest = suffix.replace(/(add|omit|no)[#b]?\d+|6\/?9/g, "");
  const triad = /^(dim|[°ºo]|(m|mi|min|-)\d*\(?b5)|[øØ]/.test(rest)
    ? "dim"
    : /^(m(?!a)|-)/.test(rest)
      ? "m"
      : /^(aug|\+)/.test(rest)
        ? "+"
        : "";
  const sus = /sus2/.test(rest) ? "sus2" : /sus/.test(rest) ? "sus4" : "";
  if (!/7|9|11|13|[øØΔ∆△]/.test(rest)) return [triad + sus, triad];
  const major = /maj|ma|M|[Δ∆△^]/.test(rest);
  const seventh = triad === "dim" ? (/^(dim|[°ºo])/.test(rest) ? "dim7" : "m7b5") : triad + (major ? "maj7" : "7");
  return [seventh + sus, seventh, triad];
}

export interface SymbolRead {
  readonly numeral: string;
  /** Set when a ninth, an added note or a foreign bass had to go. */
  readonly reduced: boolean;
  /** The symbol names its bass note. */
  readonly hasBass: boolean;
}

/** The numeral for a chord symbol, or for as much of it as four voices sing. */
export function readSymbol(text: string, key: Key): SymbolRead | undefined {
  const parts = symbolParts(text);
  if (!parts) return undefined;
  const { root, suffix, bass } = parts;
  const plain = suffix.replace(/^(maj?|M)$/, "").replace(/^(mi|min|-)(?![a-z])/, "m");
  const suffixes = [plain, ...coresOf(suffix)];
  for (const over of bass ? [`/${bass}`, ""] : [""]) {
    for (const [i, core] of suffixes.entries()) {
      const numeral = attempt(() => readChord(root + core + over, key));
      if (numeral) return { numeral, reduced: (i > 0 && core !== plain) || (!!bass && !over), hasBass: over !== "" };
    }
  }
  return undefined;
}

/** Reads a numeral with any key before it, as in "V⁶₅/V", "g: i" or "D.V7". */
export function readKeyedNumeral(text: string): { numeral: string; key?: Key } | undefined {
  if (text.length > LONGEST_LABEL) return undefined;
  const [, name, rest] = /^(?:([A-Ga-g][#b♯♭]?m?)\s*[:.]\s*)?(.*)$/s.exec(text.trim()) ?? [];
  const numeral = attempt(() => numeralText(parseNumeral(rest.replace(/\^/, "M").replace(/(?<=[iv])0/, "ø"))));
  const key = name ? attempt(() => parseKey(name)) : undefined;
  return numeral ? { numeral, key } : undefined;
}
