import { numeralOfSymbol, type ChordNames } from "../theory/chord-symbol.ts";
import { chordOf, isAugmentedSixth, keyOfNumeral, ROOT, SEVENTH, THIRD, type Chord } from "../theory/chord.ts";
import * as Interval from "../theory/interval.ts";
import type { Key } from "../theory/key.ts";
import { numeralText, parseNumeral, type Numeral } from "../theory/numeral.ts";
import { entry, oncePer } from "../theory/once.ts";
import { packed } from "../theory/packed.ts";
import type { Tone } from "../theory/pitch.ts";
import { chordOfSymbol, symbolIn } from "../theory/symbol.ts";

/** A six-four's use depends on the chords on both sides, so each use is a harmony of its own. */
export type SixFour = "cadential" | "pedal" | "passing up" | "passing down" | "arpeggiated";

/** A chord in a key. Equal harmonies are the same object. */
export interface Harmony extends Chord {
  readonly id: number;
  readonly key: Key;
  readonly numeral: Numeral;
  /** The numeral as text: "V65/V". */
  readonly label: string;
  /** The same for every name of one chord in one position, whatever the key. */
  readonly sound: string;
  readonly root: Tone;
  /** The tone that must rise a semitone, in a chord that works as a dominant. */
  readonly leadingTone: Tone | null;
  readonly sixFour: SixFour | null;
  /** Set for the chord of a written symbol. Its numeral is then only that of the triad or seventh within it. */
  readonly symbol: WrittenSymbol | null;
}

export interface WrittenSymbol {
  readonly text: string;
  /** It names its bass, as C/E does. Otherwise it only prefers its root there. */
  readonly hasBass: boolean;
}

const known = new Map<string, readonly Harmony[]>();
let nextId = 0;

/** Field by field, so that all harmonies have one shape: see "Shapes" in docs/performance.md. */
function newHarmony(parts: Omit<Harmony, "id">): Harmony {
  const { tones, bass, key, numeral, label, sound, root, leadingTone, sixFour, symbol } = parts;
  const { accidental, degree, quality, seventh, inversion, of, sus, name } = numeral;
  return {
    id: nextId++,
    tones: packed(tones),
    bass,
    key: { tonic: key.tonic, mode: key.mode },
    numeral: { accidental, degree, quality, seventh, inversion, of, sus, name },
    label,
    sound,
    root,
    leadingTone,
    sixFour,
    symbol,
  };
}

function leadingToneOf(numeral: Numeral, { tones }: Chord, key: Key): Tone | null {
  const { tonic } = keyOfNumeral(numeral, key);
  if (isAugmentedSixth(numeral.name)) return tonic + Interval.AUGMENTED_FOURTH;
  const tone = numeral.degree === 5 ? tones[THIRD] : numeral.degree === 7 ? tones[ROOT] : null;
  return tone === tonic + Interval.MAJOR_SEVENTH ? tone : null;
}

function usesOf({ name, degree, inversion, seventh }: Numeral): (SixFour | null)[] {
  if (name === "Cad") return ["cadential"];
  if (inversion !== 2 || seventh) return [null];
  return [...(degree === 1 ? (["cadential"] as const) : []), "pedal", "passing up", "passing down"];
}

/** What a numeral can stand for in a key: one harmony, or one for each use of a six-four. */
export function harmoniesOf(text: string, key: Key): readonly Harmony[] {
  return entry(known, `${key.tonic} ${key.mode} ${text}`, (): readonly Harmony[] => {
    const numeral = parseNumeral(text);
    const chord = chordOf(numeral, key);
    const leadingTone = leadingToneOf(numeral, chord, key);
    const [{ tones, bass }, label] = [chord, numeralText(numeral)];
    const [sound, root] = [`${tones}/${bass}`, tones[ROOT]];
    return usesOf(numeral).map((sixFour) =>
      newHarmony({ tones, bass, key, numeral, label, sound, root, leadingTone, sixFour, symbol: null }),
    );
  });
}

/** A symbol's chord over each bass that it may take: the written one, or else its root and then its other notes. */
function harmoniesOfSymbol(text: string, key: Key): readonly Harmony[] {
  return entry(known, `${key.tonic} ${key.mode} symbol ${text}`, (): readonly Harmony[] => {
    const written = symbolIn(text);
    const [tonic] = harmoniesOf("I", key);
    const symbol = { text, hasBass: !!written && written.bass !== null };
    if (!written) return [newHarmony({ ...tonic, tones: [], label: "", sound: text, symbol })];

    const { tones, bass: lowest } = chordOfSymbol(written);
    const { degrees, root } = written;
    const numbers = degrees.map(({ number }) => number);
    const basses = symbol.hasBass
      ? [lowest]
      : tones.filter((_, member) => numbers[member] % 2 === 1 && numbers[member] <= 7);
    return basses.map((bass): Harmony => {
      const label = numeralOfSymbol({ ...written, bass }, key);
      const core = label ? harmoniesOf(label, key)[0] : tonic;
      const numeral: Numeral = {
        ...core.numeral,
        inversion: tones.indexOf(bass),
        seventh: numbers[SEVENTH] === 7 ? (core.numeral.seventh ?? "minor") : null,
      };
      const leadingTone = tones.find((tone) => tone === core.leadingTone) ?? null;
      const sound = `${tones}/${bass}`;
      return newHarmony({ tones, bass, key, numeral, label, sound, root, leadingTone, sixFour: null, symbol });
    });
  });
}

/** A six-four that the score names may also lie between two positions of its own chord. Unnamed, that is one chord held. */
const withArpeggiated = oncePer((uses: readonly Harmony[]): readonly Harmony[] =>
  uses.some(({ sixFour }) => sixFour === "pedal")
    ? [...uses, newHarmony({ ...uses[0], sixFour: "arpeggiated" })]
    : uses,
);

/** What a chord of the score can stand for. "N.C." is a harmony with no tones. */
export function harmoniesOfMark({ numeral, symbol }: ChordNames, key: Key): readonly Harmony[] {
  return symbol === undefined ? withArpeggiated(harmoniesOf(numeral, key)) : harmoniesOfSymbol(symbol, key);
}

export function hasSeventhAt({ numeral }: Harmony, member: number): boolean {
  return member === SEVENTH && numeral.seventh !== null;
}

/** Whether two harmonies are one chord, but for inversion or an added seventh. */
export function sameChord(a: Harmony, b: Harmony): boolean {
  return a.root === b.root && a.tones[1] === b.tones[1] && a.tones[2] === b.tones[2];
}

/** Remembers a function of two harmonies: a piece meets each pair many times. */
export function oncePerPair(cost: (from: Harmony, to: Harmony) => number): (from: Harmony, to: Harmony) => number {
  const rows = new Map<number, Map<number, number>>();
  return (from, to) => {
    let row = rows.get(to.id);
    if (!row) rows.set(to.id, (row = new Map()));
    let value = row.get(from.id);
    if (value === undefined) row.set(from.id, (value = cost(from, to)));
    return value;
  };
}

/** A numeral in root position and in each inversion. */
export function inEveryPosition(text: string): string[] {
  const numeral = parseNumeral(text);
  return (numeral.seventh ? [0, 1, 2, 3] : [0, 1, 2]).map((inversion) => numeralText({ ...numeral, inversion }));
}

/** Whether one chord can be sung for another: it is the same but for its bass, or for a root or seventh left out. */
export function standsIn(sung: Harmony, meant: Harmony): boolean {
  return sung.tones.every((tone) => meant.tones.includes(tone));
}
