import { InputError, quote } from "./input-error.ts";
import { alterOf, mod, parseTone, toneLabel, toneName, toneOf, type Letter, type Tone } from "./pitch.ts";

/** Fifths from the major key of the same signature up to each mode's tonic. */
const MODE_PLACE = { major: 0, minor: 3, dorian: 2, phrygian: 4, lydian: -1, mixolydian: 1 } as const;

export type Mode = keyof typeof MODE_PLACE;
export const MODES = Object.keys(MODE_PLACE) as Mode[];

export interface Key {
  readonly tonic: Tone;
  readonly mode: Mode;
}

/** From seven flats to seven sharps. */
export const SIGNATURES = Array.from({ length: 15 }, (_, i) => i - 7);

export const C_MAJOR: Key = { tonic: 0, mode: "major" };

/** Sharps (positive) or flats (negative): 2 for D major, B minor and E Dorian. */
export function signatureOf(key: Key): number {
  return key.tonic - MODE_PLACE[key.mode];
}

export function keyWithSignature(signature: number, mode: Mode): Key {
  return { tonic: signature + MODE_PLACE[mode], mode };
}

export function hasMinorThird(key: Key): boolean {
  return MODE_PLACE[key.mode] >= 2;
}

/** A number that stands for a key in a map. */
export function keyNumber({ tonic, mode }: Key): number {
  return MODES.length * tonic + MODES.indexOf(mode);
}

export function sameKey(a: Key, b: Key): boolean {
  return a.tonic === b.tonic && a.mode === b.mode;
}

/** The form that a tone's letter takes under a signature: any F is F♯ under one sharp. */
export function inSignature(tone: Tone, signature: number): Tone {
  return signature - 1 + mod(tone - signature + 1, 7);
}

export function alterInSignature(letter: Letter, signature: number): number {
  return alterOf(inSignature(toneOf({ letter, alter: 0 }), signature));
}

/** The tone on a degree (1 to 7) of the key's scale. Minor is the natural minor. */
export function scaleTone(key: Key, degree: number): Tone {
  return inSignature(key.tonic + 2 * (degree - 1), signatureOf(key));
}

/** Reads a mode's name or its first three letters, in any case. */
export function parseMode(text: string): Mode | null {
  const name = text.toLowerCase();
  const named = (mode: string): boolean => name === mode || name === mode.slice(0, 3);
  if (named("ionian")) return "major";
  if (named("aeolian")) return "minor";
  return MODES.find(named) ?? null;
}

/** Reads "G", "Em", "Bb", "F# minor" or "D dorian". A lone lower-case letter is minor, as in analysis. */
export function parseKey(text: string): Key {
  const [, name = "", suffix = ""] = /^([A-Ga-g][#b♯♭]?)[\s-]*([A-Za-z]*)$/.exec(text.trim()) ?? [];
  const tonic = parseTone(name);
  const short: Record<string, Mode> = { "": /^[a-g]/.test(name) ? "minor" : "major", m: "minor", M: "major" };
  const mode = suffix.length < 2 ? short[suffix] : parseMode(suffix);
  if (tonic === null || !mode) {
    throw new InputError(`${quote(text)} is not a key. Write it as G, Em, Bb or "D dorian".`);
  }
  const key = { tonic, mode };
  const signature = signatureOf(key);
  if (Math.abs(signature) > 7) {
    const respelled = keyLabel({ tonic: tonic - 12 * Math.sign(signature), mode });
    throw new InputError(`${keyLabel(key)} needs more than seven sharps or flats. Use ${respelled}.`);
  }
  return key;
}

/** "Bb", "Em" or "D dorian", as `parseKey` reads them. */
export function keyName({ tonic, mode }: Key): string {
  return toneName(tonic) + (mode === "major" ? "" : mode === "minor" ? "m" : ` ${mode}`);
}

export function modeLabel(mode: Mode): string {
  return mode === "major" || mode === "minor" ? mode : mode[0].toUpperCase() + mode.slice(1);
}

/** "B♭ major" or "D Dorian". */
export function keyLabel({ tonic, mode }: Key): string {
  return `${toneLabel(tonic)} ${modeLabel(mode)}`;
}

/** The key as it stands before a row of numerals: "B♭:" for major, "g:" for minor. */
export function keyPrefix(key: Key): string {
  const label = toneLabel(key.tonic);
  return `${hasMinorThird(key) ? label.toLowerCase() : label}:`;
}
