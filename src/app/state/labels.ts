import { hasDescant, type Choir } from "../../score/choir.ts";
import type { Transposition } from "../../score/transpose.ts";

/** "SAB", or "SATB with descant". */
export function choirLabel(choir: Choir): string {
  return hasDescant(choir) ? `${choir.name} with descant` : choir.name;
}

const INTERVALS = [
  "a semitone",
  "a tone",
  "a minor third",
  "a major third",
  "a fourth",
  "a tritone",
  "a fifth",
  "a minor sixth",
  "a major sixth",
  "a minor seventh",
  "a major seventh",
  "an octave",
];

export function moveLabel({ semitones, fifths }: Transposition): string {
  if (semitones === 0) return fifths === 0 ? "As it is now" : "The same sound, respelled";
  return `${semitones > 0 ? "Up" : "Down"} ${INTERVALS[Math.abs(semitones) - 1] ?? `${Math.abs(semitones)} semitones`}`;
}

export function outsideLabel(outside: number): string {
  return outside === 0 ? "every note in range" : `${outside} ${outside === 1 ? "note" : "notes"} out of range`;
}
