import type { Key } from "../theory/key.ts";
import { oncePer } from "../theory/once.ts";
import { mod, pitchClassOf } from "../theory/pitch.ts";
import { symbolIn, symbolLabel, transposedSymbol, type ChordSymbol } from "../theory/symbol.ts";
import type { Score } from "./score.ts";
import { symbolRow } from "./symbol-row.ts";
import { barAt } from "./timeline.ts";
import { bySemitones } from "./transpose.ts";

export const HIGHEST_FRET = 11;
/** Above this fret a guitar sounds thin, and the hand has no room. */
const HIGHEST_SUGGESTED = 7;

/** How hard a shape is, where an open chord is 0. */
const EFFORT = { awkward: 1, smallBarre: 2, barre: 3, farBarre: 4 };
/** Of equally easy shapes, the lowest fret wins, and a capo must be worth putting on. For each chord played. */
const CAPO_EFFORT = { any: 0.15, eachFret: 0.03 };

type Family = "major" | "minor" | "seventh" | "minorSeventh" | "majorSeventh" | "suspended" | "other";

/** The roots, in semitones above C, of the shapes in first position. Any other needs a barre higher up. */
const [C, D, E, F, Fs, G, A, Bb, B] = [0, 2, 4, 5, 6, 7, 9, 10, 11];
const { awkward, smallBarre, barre } = EFFORT;
const SHAPES: Readonly<Record<Family, Readonly<Partial<Record<number, number>>>>> = {
  major: { [C]: 0, [D]: 0, [E]: 0, [G]: 0, [A]: 0, [F]: smallBarre, [Fs]: barre, [Bb]: barre, [B]: barre },
  minor: { [D]: 0, [E]: 0, [A]: 0, [B]: smallBarre, [Fs]: smallBarre, [F]: barre, [G]: barre, [C]: barre },
  seventh: { [C]: 0, [D]: 0, [E]: 0, [G]: 0, [A]: 0, [B]: awkward, [F]: barre, [Fs]: barre, [Bb]: barre },
  minorSeventh: { [D]: 0, [E]: 0, [A]: 0, [B]: awkward, [Fs]: smallBarre, [F]: barre, [G]: barre, [C]: barre },
  majorSeventh: { [C]: 0, [D]: 0, [F]: 0, [G]: 0, [A]: 0, [E]: awkward, [Bb]: barre },
  suspended: { [D]: 0, [E]: 0, [A]: 0, [C]: awkward, [G]: awkward, [F]: smallBarre, [B]: barre },
  other: {},
};

function familyOf({ degrees }: ChordSymbol): Family {
  const [third, fifth, seventh] = [3, 5, 7].map((own) => degrees.find(({ number }) => number === own)?.alter);
  if (fifth) return "other";
  if (third === undefined) return "suspended";
  if (seventh === undefined) return third < 0 ? "minor" : "major";
  return third < 0 ? "minorSeventh" : seventh < 0 ? "seventh" : "majorSeventh";
}

/** Diminished and augmented shapes slide up the neck, and are as hard in any key. */
function effortOf(symbol: ChordSymbol, fret: number): number {
  return SHAPES[familyOf(symbol)][mod(pitchClassOf(symbol.root) - fret, 12)] ?? EFFORT.farBarre;
}

/** The fret that gives the easiest shapes for the piece's chords, or 0 if they are easiest with no capo. */
export const suggestedCapo = oncePer((score: Score): number => {
  const played = symbolRow(score).flatMap(({ start, text }) => (start >= 0 && symbolIn(text)) || []);
  const efforts = Array.from({ length: HIGHEST_SUGGESTED + 1 }, (_, fret) => {
    const capo = fret > 0 ? CAPO_EFFORT.any + CAPO_EFFORT.eachFret * fret : 0;
    return played.reduce((sum, symbol) => sum + effortOf(symbol, fret) + capo, 0);
  });
  return efforts.indexOf(Math.min(...efforts));
});

/** The fret of the capo, or 0 for none. */
export function capoOf(score: Score): number {
  return score.capo === "auto" ? suggestedCapo(score) : (score.capo ?? 0);
}

/** The key whose shapes are played at a fret: C major for E♭ major at the third. */
export function keyOfShapes(key: Key, fret: number): Key {
  return { ...key, tonic: key.tonic + bySemitones(key, -fret).fifths };
}

/** What a guitarist fingers for a symbol at a time, with real signs: E♭ at the third fret is C. Null for "N.C.". */
function shapeFor(score: Pick<Score, "bars">, time: number, symbol: string, fret: number): string | null {
  if (!symbolIn(symbol)) return null;
  return symbolLabel(transposedSymbol(symbol, bySemitones(barAt(score, time).key, -fret).fifths));
}

export interface CapoShape {
  readonly start: number;
  /** As it is printed over the sounding chord: "(C)". */
  readonly shape: string;
  /** "Capo 3:" before the first of the piece. */
  readonly heading?: string;
  /** Both together. */
  readonly text: string;
}

/** The shapes to print over the row of symbols. There are none without a capo. */
export function capoRow(score: Score): CapoShape[] {
  const fret = capoOf(score);
  const shapes = (fret > 0 ? symbolRow(score) : []).flatMap(({ start, text }) => {
    const shape = shapeFor(score, start, text, fret);
    return shape ? { start, shape: shape.startsWith("(") ? shape : `(${shape})` } : [];
  });
  const heading = `Capo ${fret}:`;
  return shapes.map((own, i) =>
    i === 0 ? { ...own, heading, text: `${heading} ${own.shape}` } : { ...own, text: own.shape },
  );
}
