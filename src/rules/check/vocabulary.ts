import { numeralOver } from "../../theory/chord-symbol.ts";
import { FIFTH } from "../../theory/chord.ts";
import { PERFECT_FIFTH } from "../../theory/interval.ts";
import { hasMinorThird, keyName, type Key } from "../../theory/key.ts";
import { numeralText, parseNumeral } from "../../theory/numeral.ts";
import { pitchClassOf, type Tone } from "../../theory/pitch.ts";
import { fittedNumerals } from "../fitted/chord-classes.ts";
import { harmoniesOf, type Harmony } from "../harmony.ts";
import { priceOf, textbookNumerals } from "../styles/textbook-chords.ts";

/** Stands in where too few voices are written to tell the chord. */
export const NO_CHORD: Harmony = {
  ...harmoniesOf("I", { tonic: 0, mode: "major" })[0],
  id: -1,
  label: "",
  sound: "",
  tones: [],
  root: NaN,
  bass: NaN,
};

/** A chord made ready for matching against notes. */
export interface Known {
  readonly harmony: Harmony;
  /** Its pitch classes, one bit each. */
  readonly mask: number;
  /** The same without a fifth that may be left out. */
  readonly essential: number;
  /** For each pitch class, which member of the chord it is, or `NON_CHORD_TONE`. */
  readonly members: readonly number[];
  /** How unusual it is. */
  readonly price: number;
}

const chords = new Map<Harmony, Known>();

export function known(harmony: Harmony): Known {
  let chord = chords.get(harmony);
  if (!chord) {
    const classes = harmony.tones.map(pitchClassOf);
    const members = Array.from({ length: 12 }, (_, pitchClass) => classes.indexOf(pitchClass));
    const mask = classes.reduce((bits, pitchClass) => bits | (1 << pitchClass), 0);
    const spare = harmony.bass === harmony.root && harmony.tones[FIFTH] === harmony.root + PERFECT_FIFTH;
    const essential = spare ? mask & ~(1 << classes[FIFTH]) : mask;
    chords.set(harmony, (chord = { harmony, mask, essential, members, price: priceOf(harmony) >> 1 }));
  }
  return chord;
}

function inEveryPosition(text: string): string[] {
  const numeral = parseNumeral(text);
  return (numeral.seventh ? [0, 1, 2, 3] : [0, 1, 2]).map((inversion) => numeralText({ ...numeral, inversion }));
}

const vocabularies = new Map<string, readonly Known[]>();

/** Every chord that any style writes in a key, in every position, and the cadential six-fours of the keys nearby. */
export function chordsKnownIn(key: Key): readonly Known[] {
  let all = vocabularies.get(keyName(key));
  if (!all) {
    const minor = hasMinorThird(key);
    const goals = minor ? ["III", "iv", "v", "VI", "VII"] : ["ii", "iii", "IV", "V", "vi"];
    const numerals = [
      ...[...textbookNumerals(key), ...fittedNumerals(key), ...(minor ? ["I", "III+"] : [])].flatMap(inEveryPosition),
      ...["N6", "N", "It6", "Fr43", "Ger65"],
      ...goals.map((goal) => `Cad64/${goal}`),
    ];
    all = [...new Set(numerals)].flatMap((text) => harmoniesOf(text, key).map(known));
    vocabularies.set(keyName(key), all);
  }
  return all;
}

/** A chord from farther afield, if the tones spell one. */
export function remoteChord(tones: readonly Tone[], bass: Tone, key: Key): Known[] {
  const numeral = numeralOver(tones, bass, key);
  return numeral && !numeral.includes("sus") ? harmoniesOf(numeral, key).map(known) : [];
}
