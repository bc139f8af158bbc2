import { parseMeter } from "../../score/meter.ts";
import type { Meter } from "../../score/score.ts";
import { InputError } from "../../theory/input-error.ts";
import { sum } from "../../theory/lists.ts";
import { isWritable, midiOf, spell, toneOf, type Pitch } from "../../theory/pitch.ts";
import { MAX_PASSES } from "../limits.ts";
import type { Notice } from "./notices.ts";

// Turns what any format may write into what a score can hold.

/** From written to sounding pitch. */
export interface Transposition {
  readonly semitones: number;
  readonly fifths: number;
}

export const CONCERT_PITCH: Transposition = { semitones: 0, fifths: 0 };

export function soundingPitch(written: Pitch, { semitones, fifths }: Transposition, notice: Notice): Pitch {
  let tone = toneOf(written) + fifths;
  if (tone < -15 || tone > 19) {
    notice("Triple sharps and flats were respelled");
    tone %= 12;
  }
  const pitch = spell(midiOf(written) + semitones, tone);
  if (!isWritable(pitch)) throw new InputError("a note lies outside A0 to C8.");
  return pitch;
}

export function soundingSignature(written: number, { fifths }: Transposition, notice: Notice): number {
  const signature = written + fifths;
  if (Math.abs(signature) <= 7) return signature;
  notice("A signature of more than seven sharps or flats was respelled");
  return signature - 12 * Math.round(signature / 12);
}

/** Stands for the meter where a file gives none. Its bars may have any length. */
export const FREE_METER: Meter = { count: 4, unit: 4 };

/** The meter that fractions add up to, as in 3+2/8 or 3/8 + 2/4. */
export function meterOf(fractions: readonly Meter[], notice: Notice): Meter {
  if (fractions.length > 1) notice("An additive meter was written as its sum");
  const finest = fractions.reduce((unit, fraction) => Math.max(unit, fraction.unit), 0);
  const count = sum(fractions, (fraction) => (fraction.count * finest) / fraction.unit);
  if (finest <= 32 || !Number.isInteger(Math.log2(finest))) return parseMeter(`${count}/${finest}`);
  notice("A meter that counts 64ths or shorter notes was written in 32nds");
  return parseMeter(`${Math.ceil((count * 32) / finest)}/32`);
}

/** The passes that an ending names, as in "1, 3" or "1-3". */
export function passesOf(numbers: string): number[] {
  const ranges = [...numbers.matchAll(/(\d+)(?:\s*[-–]\s*(\d+))?/g)];
  const passes = Array.from({ length: MAX_PASSES }, (_, i) => i + 1).filter((pass) =>
    ranges.some(([, first, last = first]) => pass >= Number(first) && pass <= Number(last)),
  );
  return passes.length > 0 ? passes : [1];
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
