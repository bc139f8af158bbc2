import { chordOf, isAugmentedSixth, keyOfNumeral, ROOT, THIRD, type Chord } from "../theory/chord.ts";
import * as Interval from "../theory/interval.ts";
import type { Key } from "../theory/key.ts";
import { numeralText, parseNumeral, type Numeral } from "../theory/numeral.ts";
import { entry } from "../theory/once.ts";
import type { Tone } from "../theory/pitch.ts";

/** A six-four's use depends on the chords on both sides, so each use is a harmony of its own. */
export type SixFour = "cadential" | "pedal" | "passing up" | "passing down";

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
}

const known = new Map<string, readonly Harmony[]>();
let nextId = 0;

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
    const shared = {
      ...chord,
      key: { tonic: key.tonic, mode: key.mode },
      numeral,
      label: numeralText(numeral),
      sound: `${chord.tones}/${chord.bass}`,
      root: chord.tones[ROOT],
      leadingTone,
    };
    return usesOf(numeral).map((sixFour) => ({ ...shared, id: nextId++, sixFour }));
  });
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
