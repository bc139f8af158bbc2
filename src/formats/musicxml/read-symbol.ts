import { plainAccidentals, toneOf, type Tone } from "../../theory/pitch.ts";
import { degreesOf, intervalOf, symbolText, type Degree } from "../../theory/symbol.ts";
import { childrenOf, find, textAt, type XmlElement } from "../xml.ts";
import { degreesAfter, KIND_SUFFIXES, standsFor, suffixFor, type DegreeChange } from "./chord-kinds.ts";
import { letterAt, numberAt } from "./values.ts";

const ROOT_ALONE = "(no3,no5)";

function toneAt(harmony: XmlElement, name: "root" | "bass"): Tone {
  const alter = Math.max(-2, Math.min(2, Math.round(numberAt(harmony, `${name}/${name}-alter`, 0))));
  return toneOf({ letter: letterAt(harmony, `${name}/${name}-step`), alter });
}

function changeIn(degree: XmlElement): DegreeChange {
  const type = textAt(degree, "degree-type");
  return {
    type: type === "alter" || type === "subtract" ? type : "add",
    number: Math.max(Math.round(numberAt(degree, "degree-value")), 1),
    alter: Math.round(numberAt(degree, "degree-alter", 0)),
  };
}

function printed({ type, number, alter }: DegreeChange): string {
  const sign = alter > 0 ? "#" : alter < 0 ? "b" : "";
  return type === "subtract" ? `no${number}` : (sign || "add") + number;
}

/** The degrees decide what the chord is. The file's own text is kept wherever it says the same. */
function suffixOf(harmony: XmlElement): string {
  const kind = find(harmony, "kind");
  const name = kind?.text.trim() ?? "major";
  const shown = plainAccidentals(kind?.attributes.text?.trim() ?? "");
  const changes = childrenOf(harmony, "degree").map(changeIn);
  // A kind of "other" is made of its added degrees, or else has only its text.
  const usual = KIND_SUFFIXES.get(name) ?? (shown || (changes.length > 0 ? ROOT_ALONE : undefined));
  if (usual === undefined) return name === "other" ? "?" : name;
  if (!degreesOf(usual) && changes.length === 0) return usual;

  const degrees = degreesAfter(degreesOf(usual) ? usual : ROOT_ALONE, changes);
  const words = changes.map(printed);
  const inFull = kind?.attributes["parentheses-degrees"] === "yes" ? `(${words.join(",")})` : words.join("");
  const asWritten = shown === "" ? undefined : [shown, shown + inFull].find((text) => standsFor(text, degrees));
  return asWritten ?? suffixFor(degrees, usual) ?? `${usual}(${words.join(",")})`;
}

/** The text of a `<harmony>` that has a root. */
export function symbolAt(harmony: XmlElement): string {
  const root = toneAt(harmony, "root");
  const suffix = suffixOf(harmony);
  const inverted: Degree | undefined = degreesOf(suffix)?.[Math.round(numberAt(harmony, "inversion", 0))];
  const inversion = inverted && inverted.number > 1 ? root + intervalOf(inverted) : null;
  const bass = find(harmony, "bass") ? toneAt(harmony, "bass") : inversion;
  return symbolText({ root, suffix, bass, optional: harmony.attributes.type === "alternate" });
}
