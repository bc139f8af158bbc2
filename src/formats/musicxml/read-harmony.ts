import { keyWithSignature, parseMode } from "../../theory/key.ts";
import { ROMAN } from "../../theory/numeral.ts";
import { NO_CHORD_TEXT, transposedSymbol } from "../../theory/symbol.ts";
import type { Label } from "../reading/file-music.ts";
import { find, textAt, type XmlElement } from "../xml.ts";
import { KIND_SUFFIXES } from "./chord-kinds.ts";
import { symbolAt } from "./read-symbol.ts";
import { numberAt } from "./values.ts";

type Harmony = Omit<Label, "start" | "length">;

const NAMED = new Map(Object.entries({ Neapolitan: "N6", Italian: "It6", French: "Fr43", German: "Ger65" }));

function sign(alter: number): string {
  return alter < 0 ? "b" : alter > 0 ? "#" : "";
}

/** One chord of a `<harmony>`: the elements from one `<numeral>` or `<function>` to the next. */
function numeralOf(chord: XmlElement): string {
  const kind = find(chord, "kind");
  const kindName = kind?.text.trim() ?? "";
  const root = find(chord, "numeral/numeral-root");
  const written = (root ? root.attributes.text : textAt(chord, "function")) ?? "";
  const [, accidental, roman] = /^([b#♭♯]?)([IViv]+)$/.exec(written) ?? [];
  // A function may hold the whole numeral, with its figures.
  if (!root && !roman) return written;
  const named = NAMED.get(kindName);
  if (named) return named;
  const head = roman ?? ROMAN[Number(root?.text) - 1] ?? "?";
  const altered = accidental || sign(numberAt(chord, "numeral/numeral-alter", 0));
  const suffix = KIND_SUFFIXES.get(kindName);
  const shown = kind?.attributes.text ?? "";
  if (suffix === undefined || (roman && /^[o°ø+]?(\d{1,2})?\/|^[o°ø+]?\d/.test(shown))) return altered + head + shown;

  const minor = /^(m(?!aj)|dim)/.test(suffix) || (roman !== undefined && roman === roman.toLowerCase());
  const mark = /b5/.test(suffix) ? "ø" : /dim/.test(suffix) ? "o" : /\+|#5/.test(suffix) ? "+" : "";
  const figures = /7/.test(suffix) ? ["7", "65", "43", "42"] : /\d/.test(suffix) ? [suffix] : ["", "6", "64"];
  const inversion = figures[numberAt(chord, "inversion", 0)] ?? "?";
  const seventh = /maj7/.test(suffix) ? "M" : "";
  return altered + (minor ? head.toLowerCase() : head) + mark + seventh + inversion;
}

/** A chord symbol or numeral. `fifths` takes a transposing part's chords to concert pitch. */
export function readHarmony(harmony: XmlElement, fifths: number): Harmony | undefined {
  if (harmony.attributes.type === "alternate" && !find(harmony, "root")) return undefined;
  const chords: XmlElement[] = [];
  for (const child of harmony.children) {
    if (child.name === "numeral" || child.name === "function") chords.push({ ...harmony, children: [] });
    chords.at(-1)?.children.push(child);
  }
  const generated = harmony.attributes.type === "implied";
  // Several chords in one harmony are applied to each other, as in V/V.
  const text = chords.map(numeralOf).join("/");
  if (text !== "" && !find(harmony, "root")) {
    const stated = find(harmony, "numeral/numeral-key");
    const mode = parseMode(textAt(stated, "numeral-mode")?.split(" ").at(-1) ?? "") ?? "major";
    const signature = stated ? Math.round(numberAt(stated, "numeral-fifths")) + fifths : NaN;
    const key = Math.abs(signature) <= 7 ? keyWithSignature(signature, mode) : undefined;
    return { kind: "numeral", text, key, generated };
  }
  if (textAt(harmony, "kind") === "none" && harmony.attributes["print-object"] !== "no") {
    return { kind: "symbol", text: NO_CHORD_TEXT };
  }
  if (textAt(harmony, "kind") === "none" || !find(harmony, "root")) return { kind: "none", text: "" };
  const symbol = symbolAt(harmony);
  return { kind: "symbol", text: fifths === 0 ? symbol : transposedSymbol(symbol, fifths), generated };
}
