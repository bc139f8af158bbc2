import type { Span } from "../../score/score.ts";
import { chordOf } from "../../theory/chord.ts";
import { C_MAJOR, type Key } from "../../theory/key.ts";
import { numeralParts, parseNumeral, type Numeral } from "../../theory/numeral.ts";
import { alterOf, letterOf, type Tone } from "../../theory/pitch.ts";
import { NO_CHORD_TEXT, symbolIn } from "../../theory/symbol.ts";
import type { WrittenLabel } from "../writing/labels.ts";
import { tag, type Content, type Markup } from "../xml-text.ts";
import { kindFor } from "./chord-kinds.ts";
import { figureElements } from "./write-figures.ts";
import { CAPO_MARK } from "./record.ts";

/** In tenths of a space above the staff. */
const SHAPE_HEIGHT = 55;

/** MusicXML's chord kinds, by third, fifth and seventh as fifths above the root. */
const KINDS: Readonly<Record<string, string>> = {
  "4,1": "major",
  "-3,1": "minor",
  "-3,-6": "diminished",
  "4,8": "augmented",
  "4,1,-2": "dominant",
  "4,1,5": "major-seventh",
  "-3,1,-2": "minor-seventh",
  "-3,1,5": "major-minor",
  "-3,-6,-2": "half-diminished",
  "-3,-6,-9": "diminished-seventh",
  "4,8,-2": "augmented-seventh",
  "-1,1": "suspended-fourth",
  "2,1": "suspended-second",
};
const NAMED_KINDS = { N: "Neapolitan", It: "Italian", Fr: "French", Ger: "German", Cad: undefined };

function kindOf(numeral: Numeral, key: Key): string {
  const [root, ...others] = chordOf(numeral, key).tones;
  return (numeral.name && NAMED_KINDS[numeral.name]) ?? KINDS[others.map((tone) => tone - root).join()] ?? "other";
}

const RAISED = "⁰¹²³⁴⁵⁶⁷";
const LOWERED = "₀₁₂₃₄₅₆₇";

/** Tenths of a staff space from the top line, low enough to clear the bass's stems. */
const BASELINE = -105;

/** A chord that Partsong chose is "implied" by the notes, and does not come back as a pin. */
function typeOf({ generated }: WrittenLabel): string | undefined {
  return generated ? "implied" : undefined;
}

/**
 * A numeral twice over: as words to be read, and as a hidden `<harmony>` for programs. MuseScore 3 calls a file with
 * 4.0's `<numeral>` invalid and prints no `<function>`, and this pair is valid in both versions and shows in all.
 */
function numeralElements(label: WrittenLabel, place: Content): Content {
  const { text, prefix, key = C_MAJOR } = label;
  const numeral = parseNumeral(text);
  const { head, figures, applied } = numeralParts(numeral);
  const stacked = [...figures].map((figure, i) => (i === 0 ? RAISED : LOWERED)[Number(figure)]).join("");
  const harmony = [
    tag("function", text),
    tag("kind", kindOf(numeral, key), { text: "" }),
    numeral.inversion > 0 && tag("inversion", numeral.inversion),
    place,
  ];
  const words = tag("words", (prefix ? `${prefix} ` : "") + head + stacked + applied, { "default-y": BASELINE });
  return [
    tag("harmony", harmony, { type: typeOf(label), "print-object": "no", placement: "below" }),
    tag("direction", [tag("direction-type", words), place], { placement: "below" }),
  ];
}

function toneElement(name: "root" | "bass", tone: Tone): Markup {
  return tag(name, [tag(`${name}-step`, letterOf(tone)), alterOf(tone) !== 0 && tag(`${name}-alter`, alterOf(tone))]);
}

/** The kind's text shows the whole suffix as it was written, so the degrees are for programs alone. */
function symbolElement(label: WrittenLabel, place: Content): Markup {
  const symbol = symbolIn(label.text);
  if (!symbol) {
    const noRoot = tag("root", tag("root-step", "C", { text: "" }));
    return tag("harmony", [noRoot, tag("kind", "none", { text: NO_CHORD_TEXT }), place]);
  }
  const { root, suffix, degrees, bass, optional } = symbol;
  const { kind, changes } = kindFor(degrees);
  const changed = changes.map(({ type, number, alter }) =>
    tag("degree", [tag("degree-value", number), tag("degree-alter", alter), tag("degree-type", type)], {
      "print-object": "no",
    }),
  );
  return tag(
    "harmony",
    [
      toneElement("root", root),
      tag("kind", kind, { text: suffix }),
      bass !== null && toneElement("bass", bass),
      changed,
      place,
    ],
    { type: optional ? "alternate" : typeOf(label) },
  );
}

/** The elements that stand before a head, for the labels that start within it. */
export function labelElements(
  labels: readonly WrittenLabel[],
  head: Span,
  ticksPerDivision: number,
  staff?: number,
): Content {
  const chords = labels.map((label) => {
    const delay = label.start > head.start && tag("offset", (label.start - head.start) / ticksPerDivision);
    const place = [delay, staff !== undefined && tag("staff", staff)];
    if (label.kind === "numeral") return numeralElements(label, place);
    if (label.kind === "symbol") return [symbolElement(label, place), capoElement(label, place)];
    const nothing = [tag("function", ""), tag("kind", "none", { text: "" }), place];
    return label.kind === "none" && tag("harmony", nothing, { "print-object": "no" });
  });
  const figures = labels.filter(({ kind }) => kind === "figures");
  return [chords, figureElements(figures, head, ticksPerDivision)];
}

/** The symbol stays the chord that sounds, so its shape is only text, one line higher. */
function capoElement({ capo, start }: WrittenLabel, place: Content): Content {
  const words = !!capo && tag("direction-type", tag("words", capo, { "default-y": SHAPE_HEIGHT }));
  return words && tag("direction", [words, place], { placement: "above", id: `${CAPO_MARK}${start}` });
}
