import type { Chord } from "./chord.ts";
import { InputError, quote } from "./input-error.ts";
import * as Interval from "./interval.ts";
import { alterOf, parseTone, pitchClassOf, plainAccidentals, toneName, type Tone } from "./pitch.ts";

// Chord symbols as lead sheets write them. A symbol needs no key, and may have no numeral.
// It is read degree by degree, since a dictionary of chord types cannot hold all that MusicXML can say.

/** A chord's degrees, each with its alteration from the major scale: C7♭9 has 1, 3, 5, 7: -1 and 9: -1. */
export interface Degree {
  readonly number: number;
  readonly alter: number;
}

export interface ChordSymbol {
  readonly root: Tone;
  /** What stands between the root and any bass, as it was written. */
  readonly suffix: string;
  /** In the order of stacking. A suspended second or fourth comes where the third would. */
  readonly degrees: readonly Degree[];
  /** Null where none is written. */
  readonly bass: Tone | null;
  /** It stands in brackets, as a chord that may be left out. */
  readonly optional: boolean;
}

export const NO_CHORD_TEXT = "N.C.";
const LONGEST_SYMBOL = 40;

/** Each degree of the major scale, in fifths above the root. */
const MAJOR_SCALE = [
  0,
  Interval.MAJOR_SECOND,
  Interval.MAJOR_THIRD,
  Interval.PERFECT_FOURTH,
  Interval.PERFECT_FIFTH,
  Interval.MAJOR_SIXTH,
  Interval.MAJOR_SEVENTH,
];

export function intervalOf({ number, alter }: Degree): number {
  return MAJOR_SCALE[(number - 1) % 7] + Interval.AUGMENTED_UNISON * alter;
}

export function isNoChord(text: string): boolean {
  return /^\(?(n\.? ?\/?c\.?|no chord|tacet)\)?$/i.test(text.trim());
}

/** The ways to write one thing, each replaced by the one that the reader knows. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/[\s,]/g, ""],
  [/[–−]/g, "-"],
  [/6\/?9/, "6add9"],
  [/^(half-?dim7?|[øØ]7?)$/, "m7b5"],
  [/^[øØ](9|11|7)/, "m$1b5"],
  [/[Δ∆△^](?=\d)/, "maj"],
  [/[Δ∆△^]/, "maj7"],
  [/^[°º˚o](?!mit)/, "dim"],
  [/^(minor|min|mi|-)/, "m"],
  [/major|ma(?![jd])|MA|Ma(?![jd])|M|j(?<!maj)/, "maj"],
  [/^dom7?/, "7"],
  [/omit/g, "no"],
  [/^\+/, "aug"],
  [/\+(?![\d])/, "aug"],
  [/\+/g, "#"],
  [/-/g, "b"],
  [/[()[\]/]/g, ""],
];

const QUALITY = /^(?<triad>m(?!aj)|dim|aug)?(?<major>maj)?(?<top>13|11|9|7|6|5|4|2)?/;
const CHANGE = /^(?:(?<word>aug|alt)|sus(?<sus>2|4|7|9)?|(?<action>add|no)?(?<sign>maj|#|b)?(?<number>13|11|[1-79]))/;

function stacked(degrees: readonly Degree[]): Degree[] {
  const suspended = degrees.some(({ number }) => number === 3)
    ? undefined
    : [4, 2].find((own) => degrees.some(({ number }) => number === own));
  const place = ({ number }: Degree): number => (number === suspended ? 3 : number % 2 === 0 ? number + 7 : number);
  const distinct = new Map(degrees.map((degree) => [intervalOf(degree), degree]));
  return [...distinct.values()].sort((a, b) => place(a) - place(b) || a.alter - b.alter);
}

/** The degrees that a suffix stands for, or null if it cannot be read. */
export function degreesOf(suffix: string): Degree[] | null {
  let text = plainAccidentals(suffix).replace(/maj|dim|aug|sus|add|alt|omit|min|dom/gi, (word) => word.toLowerCase());
  const bracketed = /^\((\d+)\)$/.exec(text.replace(/^m/, ""));
  // C(9) adds a ninth, where C9 has a seventh too.
  if (bracketed && bracketed[1] !== "7") text = text.replace("(", "(add");
  for (const [pattern, plain] of SPELLINGS) text = text.replace(pattern, plain);
  const quality = QUALITY.exec(text) as RegExpExecArray;
  const { triad, major, top } = quality.groups as Record<string, string | undefined>;

  let degrees: Degree[] = [];
  const drop = (...numbers: number[]): unknown => (degrees = degrees.filter(({ number }) => !numbers.includes(number)));
  const add = (number: number, alter = 0): unknown => degrees.push({ number, alter });
  const height = Number(top ?? 0);
  add(1);
  if (height !== 4 && !(height === 5 && !triad)) add(3, triad === "m" || triad === "dim" ? -1 : 0);
  add(5, triad === "dim" ? -1 : triad === "aug" ? 1 : 0);
  if (height >= 7) add(7, major ? 0 : triad === "dim" ? -2 : -1);
  if (height >= 9) add(9);
  // A thirteenth chord leaves out its eleventh, unless it is minor.
  if (height === 11 || (height === 13 && triad === "m")) add(11);
  if (height === 13 || (height % 2 === 0 && height > 0)) add(height);

  for (let rest = text.slice(quality[0].length); rest !== "";) {
    const change = CHANGE.exec(rest);
    if (!change) return null;
    rest = rest.slice(change[0].length);
    const { word, sus, action, sign, number: digits } = change.groups as Record<string, string | undefined>;
    const number = Number(digits);
    if (word) {
      drop(5, ...(word === "alt" ? [7, 9] : []));
      add(5, 1);
      if (word === "alt") degrees.push({ number: 7, alter: -1 }, { number: 9, alter: -1 });
    } else if (!digits) {
      drop(3, 11);
      add(sus === "2" ? 2 : 4);
      if (Number(sus) >= 7) add(7, -1);
      if (sus === "9") add(9);
    } else if (action === "no") drop(number);
    else if (number === 7) {
      drop(7);
      add(7, sign === "maj" || sign === "#" ? 0 : -1);
    } else {
      // ♭9 and ♯9 may stand together, but either takes the place of the plain one.
      if (sign && action !== "add") degrees = degrees.filter((own) => own.number !== number || own.alter !== 0);
      add(number, sign === "#" ? 1 : sign === "b" ? -1 : 0);
    }
  }
  return stacked([{ number: 1, alter: 0 }, ...degrees]);
}

const SHAPE = /^(?<root>[A-H](?:##|bb|#|b)?)(?<suffix>.*?)(?:\s*\/\s*(?<bass>[A-Ha-h](?:##|bb|[#b+-])?))?$/s;

/** H is the German B. Some folk collections mark a bass with + and - for sharp and flat. */
function toneNamed(name: string): Tone | null {
  return parseTone(name.replace(/^h/i, "B").replace("+", "#").replace("-", "b"));
}

/** Null for a text that is no chord symbol, as "Fine" and "D.C." are not. */
export function symbolIn(text: string): ChordSymbol | null {
  const plain = plainAccidentals(text.trim());
  const optional = /^\(.*\)$/.test(plain);
  const parts = plain.length <= LONGEST_SYMBOL && SHAPE.exec(optional ? plain.slice(1, -1).trim() : plain)?.groups;
  const degrees = parts && degreesOf(parts.suffix);
  if (!parts || !degrees) return null;
  const [root, bass] = [toneNamed(parts.root) as Tone, parts.bass ? toneNamed(parts.bass) : null];
  return { root, suffix: parts.suffix.trim(), degrees, bass, optional };
}

/** A text with one slip of the fingers put right, in each way: two letters swapped, or one too many. The root stays. */
function withoutASlip(text: string): string[] {
  const [root = text] = /^\(?[A-H][#b]*/.exec(text) ?? [];
  const places = Array.from(text.slice(root.length), (_, i) => root.length + i);
  return [
    ...places.map((i) => text.slice(0, i) + text.charAt(i + 1) + text[i] + text.slice(i + 2)),
    ...places.toReversed().map((i) => text.slice(0, i) + text.slice(i + 1)),
  ].filter((mended) => !/^[#b]|\/$/.test(mended.slice(root.length)));
}

/** The readable symbol that is one slip away, or else is left when the least is cut from its suffix. Null if there is none. */
export function nearestSymbol(text: string): string | null {
  const plain = plainAccidentals(text.trim())
    .replace(/^[a-h]/, (letter) => letter.toUpperCase())
    .slice(0, LONGEST_SYMBOL);
  const mended = [plain, ...withoutASlip(plain)].map(symbolIn).find(Boolean);
  if (mended) return symbolText(mended);
  const slash = /\/[A-Ha-h][#b]?$/.exec(plain)?.[0] ?? "";
  for (let end = plain.length - slash.length; end > 0; end--) {
    const symbol = symbolIn(plain.slice(0, end).replace(/[(/,\s]+$/, "") + slash);
    if (symbol) return symbolText(symbol);
  }
  return null;
}

export function parseSymbol(text: string): ChordSymbol {
  const symbol = symbolIn(text);
  if (symbol) return symbol;
  const nearest = nearestSymbol(text);
  const advice = nearest
    ? `The nearest that can be read is ${nearest}.`
    : "Write a symbol such as Em7 or G/B, or a numeral such as V7.";
  throw new InputError(`${quote(text)} is not a chord. ${advice}`);
}

/** As the document stores it: "F#m7b5/A". */
export function symbolText({ root, suffix, bass, optional }: Omit<ChordSymbol, "degrees">): string {
  const text = toneName(root) + suffix + (bass === null ? "" : `/${toneName(bass)}`);
  return optional ? `(${text})` : text;
}

/** A stored symbol with real signs: "F♯m7♭5/A". */
export function symbolLabel(text: string): string {
  return text.replaceAll("#", "♯").replace(/(?<=[A-G]b?)b|b(?=\d)/g, "♭");
}

/** Moves a stored symbol along the line of fifths. A root never gets a double sharp or flat, which nobody would read. */
export function transposedSymbol(text: string, fifths: number): string {
  const symbol = symbolIn(text);
  if (!symbol) return text;
  const respelling = (tone: Tone): number => (Math.abs(alterOf(tone)) > 1 ? -12 * Math.sign(tone) : 0);
  const by = fifths + respelling(symbol.root + fifths);
  const bass = symbol.bass === null ? null : symbol.bass + by + respelling(symbol.bass + by);
  return symbolText({ ...symbol, root: symbol.root + by, bass });
}

/** The notes of a symbol. A bass from outside the chord comes last among its tones. */
export function chordOfSymbol({ root, degrees, bass }: ChordSymbol): Chord {
  const own = degrees.map((degree) => root + intervalOf(degree));
  // Lead sheets spell a bass as is easiest to read, so D/Gb is D over its third.
  const member = bass === null ? root : own.find((tone) => pitchClassOf(tone) === pitchClassOf(bass));
  return member === undefined ? { tones: [...own, bass as Tone], bass: bass as Tone } : { tones: own, bass: member };
}
