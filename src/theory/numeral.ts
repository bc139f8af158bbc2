import { InputError, quote } from "./input-error.ts";
import { entry } from "./once.ts";
import { plainAccidentals } from "./pitch.ts";

export type Quality = "major" | "minor" | "diminished" | "augmented";
export type Seventh = "diatonic" | "major" | "minor" | "diminished";
export type ChordName = "N" | "It" | "Fr" | "Ger" | "Cad";

/** A triad on a degree of the scale: ♭VI is `{ accidental: -1, degree: 6, quality: "major" }`. */
export interface Triad {
  readonly accidental: number;
  readonly degree: number;
  readonly quality: Quality;
}

export interface Numeral extends Triad {
  readonly seventh: Seventh | null;
  /** The chord member in the bass: 0 for the root, up to 3 for the seventh. */
  readonly inversion: number;
  /** The chord that an applied chord leads to: the second V of V7/V. */
  readonly of: Triad | null;
  /** Set where the second or the fourth stands in place of the third. */
  readonly sus?: 2 | 4;
  /** Set for chords that go by a name instead of a degree. */
  readonly name: ChordName | null;
}

export const ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII"];
const TRIAD_FIGURES = ["", "6", "64"];
const SEVENTH_FIGURES = ["7", "65", "43", "42"];
const FULL_FIGURES = new Map(
  Object.entries({ 5: "", 53: "", 63: "6", 753: "7", 75: "65", 653: "65", 643: "43", 642: "42", 2: "42" }),
);

const PLAIN = { accidental: 0, quality: "major", seventh: null, of: null } as const;
const NAMED: readonly (readonly [RegExp, Numeral])[] = [
  [/^N$/i, { ...PLAIN, name: "N", accidental: -1, degree: 2, inversion: 0 }],
  [/^N6$/i, { ...PLAIN, name: "N", accidental: -1, degree: 2, inversion: 1 }],
  [/^It(\+?6)?$/i, { ...PLAIN, name: "It", accidental: 1, degree: 4, inversion: 1 }],
  [/^Fr(\+?(6|43))?$/i, { ...PLAIN, name: "Fr", degree: 2, seventh: "minor", inversion: 2 }],
  [/^Ger(\+?65?)?$/i, { ...PLAIN, name: "Ger", accidental: 1, degree: 4, seventh: "diminished", inversion: 1 }],
  [/^Cad(64)?$/i, { ...PLAIN, name: "Cad", degree: 1, inversion: 2 }],
];

const parsed = new Map<string, Numeral>();

/** Reads a numeral as people type it: V65, V6/5, V7b, vii°7, viio7, viiø7, V7/V, ♭VI, N6, Ger65, Cad64. */
export function parseNumeral(text: string): Numeral {
  return parsed.get(text) ?? entry(parsed, text, () => parseAnew(text));
}

function parseAnew(text: string): Numeral {
  const fail = (reason: string): never => {
    throw new InputError(`${quote(text)} is not a chord: ${reason}`);
  };
  const plain = plainAccidentals(text.replace(/[°º˚]/g, "o").normalize("NFKC"))
    .replace(/\s+/g, "")
    .replace(/(\d)\/(?=\d)/g, "$1")
    .replace(/\/o|[Ø%]/g, "ø");
  const [chord, target, ...more] = plain.split("/");
  if (more.length > 0) fail("it can be applied to one chord only, as in V7/V.");
  const numeral = NAMED.find(([pattern]) => pattern.test(chord))?.[1] ?? parseSuspended(chord, fail);
  if (target === undefined) return numeral;

  const { accidental, degree, quality, seventh, inversion } = parseFigured(target, fail);
  if (seventh || inversion > 0 || (quality !== "major" && quality !== "minor")) {
    fail("after the slash comes a major or minor triad without figures, as in V7/ii.");
  }
  return { ...numeral, of: { accidental, degree, quality } };
}

function parseSuspended(text: string, fail: (reason: string) => never): Numeral {
  const [, chord, sus] = /^(.*?)(sus[24]?)?$/s.exec(text) ?? [];
  const numeral = parseFigured(chord, fail);
  if (!sus) return numeral;
  if (numeral.quality !== "major" && numeral.quality !== "minor") fail("a suspended chord has a perfect fifth.");
  return { ...numeral, sus: sus === "sus2" ? 2 : 4 };
}

/** In Britain an inversion is a letter: IVb is IV6, Ic is I64 and V7d is V42. */
function britishFigures(text: string, hasSeventh: boolean): string | undefined {
  const [, seventh, letter] = /^(7?)([a-d])$/.exec(text) ?? [];
  return letter ? (seventh || hasSeventh ? SEVENTH_FIGURES : TRIAD_FIGURES)["abcd".indexOf(letter)] : undefined;
}

function parseFigured(text: string, fail: (reason: string) => never): Numeral {
  const match = /^([b#]?)([IViv]+)(o|dim|ø|\+|aug)?(M|maj)?(.*)$/.exec(text);
  if (!match) return fail("write a numeral from I to VII, as in ii6 or V7/V, or a chord symbol such as G/B.");
  const [, sign, roman, mark, majorSeventh, typedFigures] = match;
  const degree = ROMAN.indexOf(roman.toUpperCase()) + 1;
  if (degree === 0) fail(`${quote(roman)} is not a numeral from I to VII.`);
  const upper = roman === roman.toUpperCase();
  if (!upper && roman !== roman.toLowerCase())
    fail("use capitals for a major chord and small letters for a minor one.");

  const figures =
    britishFigures(typedFigures, mark === "ø") ??
    FULL_FIGURES.get(typedFigures) ??
    (typedFigures || (mark === "ø" ? "7" : ""));
  const hasSeventh = SEVENTH_FIGURES.includes(figures);
  const inversion = (hasSeventh ? SEVENTH_FIGURES : TRIAD_FIGURES).indexOf(figures);
  if (inversion < 0) fail(`${quote(figures)} is not an inversion. The figures are 6, 64, 7, 65, 43 and 42.`);
  if (!hasSeventh && (mark === "ø" || majorSeventh))
    fail(`${majorSeventh ?? mark} needs the figures of a seventh chord.`);

  const raised = mark === "+" || mark === "aug";
  const quality = raised ? "augmented" : mark ? "diminished" : upper ? "major" : "minor";
  if (majorSeventh && quality === "diminished") fail("a diminished chord takes no major seventh.");
  const seventh = majorSeventh
    ? "major"
    : mark === "ø"
      ? "minor"
      : quality === "diminished"
        ? "diminished"
        : "diatonic";
  const accidental = sign === "b" ? -1 : sign === "#" ? 1 : 0;
  return { accidental, degree, quality, seventh: hasSeventh ? seventh : null, inversion, of: null, name: null };
}

function triadText({ accidental, degree, quality }: Triad, halfDiminished = false): string {
  const roman = ROMAN[degree - 1];
  const sign = accidental < 0 ? "b" : accidental > 0 ? "#" : "";
  if (quality === "major" || quality === "augmented") return sign + roman + (quality === "major" ? "" : "+");
  return sign + roman.toLowerCase() + (quality === "minor" ? "" : halfDiminished ? "ø" : "o");
}

/** A numeral in its three printed parts: viio65/V is "viio", "65" and "/V". A "sus4" goes in the last. */
export interface NumeralParts {
  readonly head: string;
  readonly figures: string;
  readonly applied: string;
}

function plainParts(numeral: Numeral): NumeralParts {
  const { name, seventh, inversion, of, sus } = numeral;
  return {
    head: name ?? triadText(numeral, seventh === "minor") + (seventh === "major" ? "M" : ""),
    figures: (seventh ? SEVENTH_FIGURES : TRIAD_FIGURES)[inversion],
    applied: (sus ? `sus${sus}` : "") + (of ? `/${triadText(of)}` : ""),
  };
}

/** The one spelling that the document and the command line use, such as "viio65/V". */
export function numeralText(numeral: Numeral): string {
  const { head, figures, applied } = plainParts(numeral);
  return head + figures + applied;
}

/** The parts with real signs (♭, ♯, °), for engraving. */
export function numeralParts(numeral: Numeral): NumeralParts {
  const { head, figures, applied } = plainParts(numeral);
  const signs = (text: string): string => text.replace("b", "♭").replace("#", "♯").replace("o", "°");
  return { head: signs(head), figures, applied: signs(applied) };
}
