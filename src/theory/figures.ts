import type { Chord } from "./chord.ts";
import { InputError, quote } from "./input-error.ts";
import { AUGMENTED_UNISON, lettersIn } from "./interval.ts";
import { inSignature } from "./key.ts";
import { alterOf, type Tone } from "./pitch.ts";

/** One figure: an interval above the bass, within the octave, and "", "#", "b" or "n". */
interface Figure {
  readonly number: number;
  readonly sign: string;
}

/** What the figures that are written leave unsaid. */
const IN_FULL = new Map(
  Object.entries({
    "53": ["", "3", "5", "53"],
    "63": ["6", "63"],
    "64": ["64"],
    "753": ["7", "73", "75", "753"],
    "653": ["65", "653"],
    "643": ["43", "643"],
    "642": ["2", "42", "62", "642"],
    "54": ["4", "54"],
    "52": ["52"],
    "754": ["74", "754"],
  }).flatMap(([full, short]) => short.map((written) => [written, full] as const)),
);

function parse(text: string): Figure[] {
  const plain = text
    .replace(/[♯+\\]/g, "#")
    .replace(/♭/g, "b")
    .replace(/♮/g, "n")
    .normalize("NFKC");
  const figures = plain
    .split(/[\s,/]+/)
    // A sign belongs to the number after it, unless it ends a lone figure, as in 6#.
    .flatMap((word) => word.replace(/^(\d)([#bn])$/, "$2$1").match(/[#bn]?\d|./g) ?? [])
    .map((word) => {
      const [, sign, number] = /^([#bn]?)([2-8]?)$/.exec(word) ?? [];
      if (sign === undefined) {
        throw new InputError(`${quote(text)} is not figured bass: write figures such as 6, 6/4, 7, #, b6 or 6/b5.`);
      }
      return { sign, number: Number(number || 3) };
    })
    .filter(({ number }) => number !== 8)
    .sort((a, b) => b.number - a.number);
  if (!IN_FULL.has(numbersOf(figures))) {
    throw new InputError(`The figures ${quote(text)} do not stand for a triad, a seventh chord or a 4 over the bass.`);
  }
  return figures;
}

function numbersOf(figures: readonly Figure[]): string {
  return figures.map(({ number }) => number).join("");
}

function written(figures: readonly Figure[]): string[] {
  return figures.map(({ number, sign }) => (sign && number === 3 ? sign : sign + number));
}

export function isFigures(text: string): boolean {
  // "n6" is the Neapolitan; a natural sixth is written 6n.
  return /^[\d#bn♯♭♮+\\/,\s–-]+$/.test(text.normalize("NFKC")) && text.trim() !== "n6";
}

/** Reads figured bass as people type it (65, 6/5, 6+, ♯, 7/#), and gives it as the document stores it: "6 5". */
export function readFigures(text: string): string {
  return written(parse(text)).join(" ") || "5 3";
}

/** The tones that figures call for, the bass first. Without a sign, a figure follows the signature. */
export function tonesOfFigures(text: string, bass: Tone, signature: number): Tone[] {
  const figures = parse(text);
  const upper = [...(IN_FULL.get(numbersOf(figures)) ?? "")].map(Number).map((number) => {
    const plain = inSignature(bass + 2 * (number - 1), signature);
    const sign = figures.find((figure) => figure.number === number)?.sign;
    // As in old prints, a sharp raises the signature's note and a flat lowers it.
    return plain + AUGMENTED_UNISON * (sign === "#" ? 1 : sign === "b" ? -1 : sign === "n" ? -alterOf(plain) : 0);
  });
  return [bass, ...upper];
}

const ABBREVIATED: Readonly<Record<string, string | undefined>> = {
  "53": "",
  "63": "6",
  "753": "7",
  "653": "65",
  "643": "43",
  "642": "42",
  "54": "4",
  "754": "74",
};

/** A chord's figures from the top down, as in ["7", "#"] for V7 in A minor. A plain triad has none. */
export function figuresOf({ tones, bass }: Chord, signature: number): string[] {
  const figures = tones
    .filter((tone) => tone !== bass)
    .map((tone) => {
      const change = tone - inSignature(tone, signature);
      const sign = change === 0 ? "" : alterOf(tone) === 0 ? "n" : change > 0 ? "#" : "b";
      return { number: lettersIn(tone - bass) + 1, sign };
    })
    .sort((a, b) => b.number - a.number);
  const shown = ABBREVIATED[numbersOf(figures)] ?? numbersOf(figures);
  return written(figures.filter(({ number, sign }) => sign || shown.includes(`${number}`)));
}
