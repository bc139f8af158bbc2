import * as Interval from "./interval.ts";
import { hasMinorThird, inSignature, scaleTone, signatureOf, type Key } from "./key.ts";
import type { Numeral, Quality, Triad } from "./numeral.ts";
import type { Tone } from "./pitch.ts";

export const ROOT = 0;
export const THIRD = 1;
export const FIFTH = 2;
export const SEVENTH = 3;

export interface Chord {
  /** Root, third, fifth and any seventh. */
  readonly tones: readonly Tone[];
  readonly bass: Tone;
}

const TRIADS: Record<Quality, readonly number[]> = {
  major: [0, Interval.MAJOR_THIRD, Interval.PERFECT_FIFTH],
  minor: [0, Interval.MINOR_THIRD, Interval.PERFECT_FIFTH],
  diminished: [0, Interval.MINOR_THIRD, Interval.DIMINISHED_FIFTH],
  augmented: [0, Interval.MAJOR_THIRD, Interval.AUGMENTED_FIFTH],
};
const SEVENTHS = {
  major: Interval.MAJOR_SEVENTH,
  minor: Interval.MINOR_SEVENTH,
  diminished: Interval.DIMINISHED_SEVENTH,
};

/** Above the tonic, alike in major and minor. */
const AUGMENTED_SIXTHS = {
  It: [Interval.AUGMENTED_FOURTH, Interval.MINOR_SIXTH, 0],
  Fr: [Interval.MAJOR_SECOND, Interval.AUGMENTED_FOURTH, Interval.MINOR_SIXTH, 0],
  Ger: [Interval.AUGMENTED_FOURTH, Interval.MINOR_SIXTH, 0, Interval.MINOR_THIRD],
};

export function isAugmentedSixth(name: Numeral["name"]): name is keyof typeof AUGMENTED_SIXTHS {
  return name !== null && name in AUGMENTED_SIXTHS;
}

/**
 * Numerals count from the major or the minor scale, whatever the mode, so Mixolydian has ♭VII and Phrygian ♭II.
 * In minor, VI and VII stand on the natural degrees, and vi and vii on the raised ones.
 */
function rootOf({ accidental, degree, quality }: Triad, key: Key): Tone {
  const minor = hasMinorThird(key);
  const natural = scaleTone({ tonic: key.tonic, mode: minor ? "minor" : "major" }, degree);
  if (!minor || degree < 6) return natural + Interval.AUGMENTED_UNISON * accidental;
  const raised = accidental === 0 ? quality === "minor" || quality === "diminished" : accidental > 0;
  return natural + (raised ? Interval.AUGMENTED_UNISON : 0);
}

/** The key that a numeral is read in: G major for V7/V in C. */
export function keyOfNumeral({ of }: Numeral, key: Key): Key {
  return of ? { tonic: rootOf(of, key), mode: of.quality === "minor" ? "minor" : "major" } : key;
}

/** Spells a numeral in a key: V65 in C is G B D F over B. */
export function chordOf(numeral: Numeral, homeKey: Key): Chord {
  const tones = tonesOf(numeral, keyOfNumeral(numeral, homeKey));
  if (numeral.sus) tones[THIRD] = tones[ROOT] + (numeral.sus === 2 ? Interval.MAJOR_SECOND : Interval.PERFECT_FOURTH);
  return { tones, bass: tones[numeral.inversion] };
}

function tonesOf(numeral: Numeral, key: Key): Tone[] {
  const { name, seventh } = numeral;
  if (isAugmentedSixth(name)) return AUGMENTED_SIXTHS[name].map((interval) => key.tonic + interval);
  const root = rootOf(numeral, key);
  const quality = name === "Cad" && hasMinorThird(key) ? "minor" : numeral.quality;
  const triad = TRIADS[quality].map((interval) => root + interval);
  if (!seventh) return triad;
  if (seventh !== "diatonic") return [...triad, root + SEVENTHS[seventh]];
  // A plain 7 is major only over a major triad of the key whose scale has it so, as in I7 and IV7, and over the Neapolitan.
  const inKey = (tone: Tone): boolean => inSignature(tone, signatureOf(key)) === tone;
  const neapolitan = root === key.tonic + Interval.MINOR_SECOND;
  const major =
    quality === "major" && numeral.degree !== 5 && (neapolitan || [...triad, root + SEVENTHS.major].every(inKey));
  return [...triad, root + (major ? SEVENTHS.major : SEVENTHS.minor)];
}

/** A chord's degrees, most needed first. */
const BY_NEED = ["third", "seventh", "altered", "root", "highest", "fifth", "added"] as const;
export type Need = (typeof BY_NEED)[number];

/** The fifth, ninth, eleventh and thirteenth as a major scale has them. */
const UNALTERED = [Interval.PERFECT_FIFTH, Interval.MAJOR_SECOND, Interval.PERFECT_FOURTH, Interval.MAJOR_SIXTH];

/** What each tone does for its chord. The tones are stacked from the root, and a suspension stands for the third. */
export function needsOf({ tones }: Pick<Chord, "tones">): Need[] {
  return tones.map((tone, member) => {
    const interval = tone - tones[ROOT];
    if (member === ROOT) return "root";
    if (member === THIRD && interval !== Interval.PERFECT_FIFTH) return "third";
    if (Interval.lettersIn(interval) === Interval.lettersIn(Interval.MINOR_SEVENTH)) return "seventh";
    if (!UNALTERED.includes(interval)) return "altered";
    return interval === Interval.PERFECT_FIFTH ? "fifth" : member === tones.length - 1 ? "highest" : "added";
  });
}

/**
 * A chord's tones in the order in which voices take them: the bass, the third, the seventh, any altered tone, the root,
 * the highest added tone and the fifth. Four voices sing G13 as G B F E, and three sing G7 as G B F.
 */
export function tonesByNeed(chord: Chord): Tone[] {
  const needs = needsOf(chord);
  const ranked = BY_NEED.flatMap((need) => chord.tones.filter((_, member) => needs[member] === need));
  return [...new Set([chord.bass, ...ranked])];
}
