import { shortName, stavesOf, type Choir, type ChoirStaff } from "../../score/choir.ts";
import { PIANO_NAME } from "../../score/piano.ts";
import type { Piano } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";

/** A part of a written score: one staff of singers, or both staves of a keyboard. */
export interface WrittenPart {
  /** A line for each voice. */
  readonly name: string;
  readonly abbreviation: string;
  readonly staves: readonly ChoirStaff[];
  readonly voices: readonly Voice[];
  readonly played: boolean;
}

export const KEYBOARD_NAME = "Keyboard";

/** "Choir Aahs" and "Acoustic Grand Piano" in General MIDI, counted from 1. */
export const PROGRAMS = { sung: 53, played: 1 };

function isPlayed({ keyboard }: Choir, voice: Voice): boolean {
  return !!keyboard && voice !== "descant";
}

export function programOf(choir: Choir, voice: Voice): number {
  return isPlayed(choir, voice) ? PROGRAMS.played : PROGRAMS.sung;
}

/** From the top down. */
export function writtenParts(choir: Choir, open: boolean): WrittenPart[] {
  const staves = stavesOf(choir, open);
  const hands = staves.filter(({ voices }) => isPlayed(choir, voices[0]));
  const sung = staves
    .filter((staff) => !hands.includes(staff))
    .map((staff) => ({
      name: staff.parts.map(({ name }) => name).join("\n"),
      abbreviation: staff.parts.map((part) => shortName(part, choir)).join("\n"),
      staves: [staff],
      voices: staff.voices,
      played: false,
    }));
  const voices = hands.flatMap((staff) => staff.voices);
  const keyboard = { name: KEYBOARD_NAME, abbreviation: "Kbd.", staves: hands, voices, played: true };
  return hands.length > 0 ? [...sung, keyboard] : sung;
}

/** The accompaniment, which comes last and has none of the voices. */
export function pianoPart({ clefs }: Piano): WrittenPart {
  const staves = clefs.map((clef) => ({ parts: [], voices: [], clef }));
  return { name: PIANO_NAME.full, abbreviation: PIANO_NAME.short, staves, voices: [], played: true };
}

/** The parts that a bracket joins. A descant stands above it, a keyboard has its brace, and one staff needs none. */
export function bracketed(parts: readonly WrittenPart[]): WrittenPart[] {
  const choir = parts.filter(({ played, voices }) => !played && voices[0] !== "descant");
  return choir.length > 1 ? choir : [];
}
