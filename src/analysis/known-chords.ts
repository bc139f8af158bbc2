import { numeralOver } from "../theory/chord-symbol.ts";
import { FIFTH } from "../theory/chord.ts";
import { PERFECT_FIFTH } from "../theory/interval.ts";
import type { Key } from "../theory/key.ts";
import { pitchClassOf, type Tone } from "../theory/pitch.ts";
import { harmoniesOf, type Harmony } from "./harmony.ts";
import type { Moment } from "./moment.ts";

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
    chords.set(harmony, (chord = { harmony, mask, essential, members }));
  }
  return chord;
}

/** A chord from farther afield, if the tones spell one. */
export function remoteChord(tones: readonly Tone[], bass: Tone, key: Key): Known[] {
  const numeral = numeralOver(tones, bass, key);
  return numeral && !numeral.includes("sus") ? harmoniesOf(numeral, key).map(known) : [];
}

/** The chords that a listener expects. */
export interface Repertoire {
  /** Every note brings a chord of its own, and none lies outside it. */
  readonly chordPerNote: boolean;
  /** Those that the style would write at a moment. */
  readonly vocabulary: (moment: Moment) => readonly Harmony[];
  /** All that are at home in a key. */
  readonly chordsIn: (key: Key) => readonly Known[];
  /** How unusual a chord is. */
  readonly rarity: (harmony: Harmony) => number;
}
