import { keyWithSignature, parseMode } from "../../theory/key.ts";
import { ROMAN } from "../../theory/numeral.ts";
import { toneName, toneOf } from "../../theory/pitch.ts";
import type { Label } from "../reading/file-music.ts";
import { childrenOf, find, textAt, type XmlElement } from "../xml.ts";
import { letterAt, numberAt } from "./values.ts";

type Harmony = Omit<Label, "start" | "length">;

/** How each `<kind>` is written after a chord symbol's root. */
const SUFFIXES = new Map(
  Object.entries({
    major: "",
    minor: "m",
    augmented: "+",
    diminished: "dim",
    dominant: "7",
    "dominant-seventh": "7",
    "major-seventh": "maj7",
    "minor-seventh": "m7",
    "diminished-seventh": "dim7",
    "augmented-seventh": "7#5",
    "half-diminished": "m7b5",
    "major-minor": "mM7",
    "major-sixth": "6",
    "minor-sixth": "m6",
    "dominant-ninth": "9",
    "major-ninth": "maj9",
    "minor-ninth": "m9",
    "dominant-11th": "11",
    "major-11th": "maj11",
    "minor-11th": "m11",
    "dominant-13th": "13",
    "major-13th": "maj13",
    "minor-13th": "m13",
    "suspended-second": "sus2",
    "suspended-fourth": "sus4",
    power: "5",
    Neapolitan: "",
    Italian: "7",
    German: "7",
    French: "7b5",
    Tristan: "m7b5",
  }),
);
const NAMED = new Map(Object.entries({ Neapolitan: "N6", Italian: "It6", French: "Fr43", German: "Ger65" }));

/** The root, third, fifth and seventh of a chord, in fifths above its root. */
function membersOf(suffix: string): number[] {
  const third = /^(m(?!aj)|dim)/.test(suffix) ? -3 : 4;
  const fifth = /dim|b5/.test(suffix) ? -6 : /\+|#5/.test(suffix) ? 8 : 1;
  return [0, third, fifth, /dim7/.test(suffix) ? -9 : /maj|M7/.test(suffix) ? 5 : -2];
}

function sign(alter: number): string {
  return alter < 0 ? "b" : alter > 0 ? "#" : "";
}

function toneAt(harmony: XmlElement, name: "root" | "bass", fifths: number): number {
  const alter = Math.max(-2, Math.min(2, Math.round(numberAt(harmony, `${name}/${name}-alter`, 0))));
  return toneOf({ letter: letterAt(harmony, `${name}/${name}-step`), alter }) + fifths;
}

function suffixOf(harmony: XmlElement): string {
  const kind = find(harmony, "kind");
  const base = SUFFIXES.get(kind?.text.trim() ?? "major") ?? (kind?.attributes.text || "?");
  const degrees = childrenOf(harmony, "degree").map((degree) => {
    const value = sign(numberAt(degree, "degree-alter", 0)) + numberAt(degree, "degree-value");
    const type = textAt(degree, "degree-type");
    return (type === "add" ? "add" : type === "subtract" ? "no" : "") + value;
  });
  // G7sus4 is written as a suspension with a seventh added, or as a seventh with its third replaced.
  return (base + degrees.join(""))
    .replace(/^(sus[24])addb?7/, "7$1")
    .replace(/^(sus[24])add#7/, "maj7$1")
    .replace(/no3add([24])|add([24])no3/, "sus$1$2");
}

function symbolOf(harmony: XmlElement, fifths: number): string {
  const root = toneAt(harmony, "root", fifths);
  const suffix = suffixOf(harmony);
  const inverted = membersOf(suffix)[numberAt(harmony, "inversion", 0)] ?? 0;
  const bass = find(harmony, "bass") ? toneAt(harmony, "bass", fifths) : root + inverted;
  return toneName(root) + suffix + (bass === root ? "" : `/${toneName(bass)}`);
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
  const suffix = SUFFIXES.get(kindName);
  const shown = kind?.attributes.text ?? "";
  if (suffix === undefined || (roman && /^[o°ø+]?(\d{1,2})?\/|^[o°ø+]?\d/.test(shown))) return altered + head + shown;

  const minor = /^(m(?!aj)|dim)/.test(suffix) || (roman !== undefined && roman === roman.toLowerCase());
  const mark = /b5/.test(suffix) ? "ø" : /dim/.test(suffix) ? "o" : /\+|#5/.test(suffix) ? "+" : "";
  const figures = /7/.test(suffix) ? ["7", "65", "43", "42"] : /\d/.test(suffix) ? [suffix] : ["", "6", "64"];
  const inversion = figures[numberAt(chord, "inversion", 0)] ?? "?";
  const seventh = /maj7|M7/.test(suffix) ? "M" : "";
  return altered + (minor ? head.toLowerCase() : head) + mark + seventh + inversion;
}

/** A chord symbol or numeral. `fifths` takes a transposing part's chords to concert pitch. */
export function readHarmony(harmony: XmlElement, fifths: number): Harmony | undefined {
  if (harmony.attributes.type === "alternate") return undefined;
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
  if (textAt(harmony, "kind") === "none" || !find(harmony, "root")) return { kind: "none", text: "" };
  return { kind: "symbol", text: symbolOf(harmony, fifths), generated };
}
