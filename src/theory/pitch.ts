import { InputError, quote } from "./input-error.ts";

export const LETTERS = ["C", "D", "E", "F", "G", "A", "B"] as const;
export type Letter = (typeof LETTERS)[number];

/** A spelled pitch. Middle C is `{ letter: "C", alter: 0, octave: 4 }`. */
export interface Pitch {
  readonly letter: Letter;
  readonly alter: number;
  readonly octave: number;
}

/**
 * A spelled pitch without its octave, as its place on the line of fifths: F is -1, C is 0, G is 1, F♯ is 6.
 * Transposing is then adding, and G♭ (-6) is not F♯.
 */
export type Tone = number;

const BY_FIFTHS: readonly Letter[] = ["F", "C", "G", "D", "A", "E", "B"];
const SEMITONES: Record<Letter, number> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };

export function mod(value: number, size: number): number {
  return ((value % size) + size) % size;
}

export function toneOf({ letter, alter }: Pick<Pitch, "letter" | "alter">): Tone {
  return BY_FIFTHS.indexOf(letter) - 1 + 7 * alter;
}

export function letterOf(tone: Tone): Letter {
  return BY_FIFTHS[mod(tone + 1, 7)];
}

export function alterOf(tone: Tone): number {
  return Math.floor((tone + 1) / 7);
}

/** Semitones above C, from 0 to 11. */
export function pitchClassOf(tone: Tone): number {
  return mod(7 * tone, 12);
}

export function midiOf({ letter, alter, octave }: Pitch): number {
  return 12 * (octave + 1) + SEMITONES[letter] + alter;
}

/** Lines and spaces above C0. C4 and C♯4 are both 28. */
export function staffStepOf({ letter, octave }: Pitch): number {
  return 7 * octave + LETTERS.indexOf(letter);
}

export function pitchOnStep(step: number, alter: number): Pitch {
  return { letter: LETTERS[mod(step, 7)], alter, octave: Math.floor(step / 7) };
}

/** Spells a MIDI number as the given tone: 60 as B♯ is B♯3. */
export function spell(midi: number, tone: Tone): Pitch {
  const letter = letterOf(tone);
  const alter = alterOf(tone);
  return { letter, alter, octave: Math.round((midi - alter - SEMITONES[letter]) / 12) - 1 };
}

export function samePitch(a: Pitch | null, b: Pitch | null): boolean {
  return a !== null && b !== null && a.letter === b.letter && a.alter === b.alter && a.octave === b.octave;
}

/** From A0 to C8. */
export function isOnPiano(midi: number): boolean {
  return midi >= 21 && midi <= 108;
}

/** Whether a pitch lies on the piano and needs no more than a double sharp or flat. */
export function isWritable(pitch: Pitch): boolean {
  return isOnPiano(midiOf(pitch)) && Math.abs(pitch.alter) <= 2;
}

/** Reads "F#", "Bb", "e♭" or "Cx". */
export function parseTone(text: string): Tone | null {
  const match = /^([A-Ga-g])(#{0,2}|b{1,2}|x|n)$/.exec(plainAccidentals(text));
  if (!match) return null;
  const signs = match[2].replace("x", "##").replace("n", "");
  const alter = signs.startsWith("b") ? -signs.length : signs.length;
  return toneOf({ letter: match[1].toUpperCase() as Letter, alter });
}

/** Reads "C4" or "F#3". */
export function parsePitch(text: string): Pitch {
  const tone = /\d$/.test(text) ? parseTone(text.slice(0, -1)) : null;
  if (tone === null) {
    throw new InputError(
      `${quote(text)} is not a pitch. Write a letter, any accidental and an octave, as in C4 or F#3.`,
    );
  }
  const pitch = { letter: letterOf(tone), alter: alterOf(tone), octave: Number(text.at(-1)) };
  if (!isWritable(pitch)) throw new InputError(`${quote(text)} lies outside A0 to C8.`);
  return pitch;
}

export function plainAccidentals(text: string): string {
  return text.replaceAll("♯", "#").replaceAll("♭", "b").replaceAll("♮", "n");
}

/** "F#" for typing and data. */
export function toneName(tone: Tone): string {
  const alter = alterOf(tone);
  return letterOf(tone) + (alter < 0 ? "b" : "#").repeat(Math.abs(alter));
}

/** "F♯" for reading. */
export function toneLabel(tone: Tone): string {
  return toneName(tone).replaceAll("#", "♯").replaceAll("b", "♭");
}

export function pitchName(pitch: Pitch): string {
  return toneName(toneOf(pitch)) + pitch.octave;
}

export function pitchLabel(pitch: Pitch): string {
  return toneLabel(toneOf(pitch)) + pitch.octave;
}

/** Spells a MIDI number as the signature has it, or else with a sharp or a flat. */
export function spellInSignature(midi: number, signature: number, sharp: boolean): Pitch {
  const flattest = signature - (sharp ? 1 : 6);
  return spell(midi, flattest + mod(7 * midi - flattest, 12));
}

/** Sharps going up and flats going down. An octave keeps the spelling. */
export function transposeBySemitones(pitch: Pitch, semitones: number, signature: number): Pitch {
  const midi = midiOf(pitch) + semitones;
  return semitones % 12 === 0 ? spell(midi, toneOf(pitch)) : spellInSignature(midi, signature, semitones > 0);
}
