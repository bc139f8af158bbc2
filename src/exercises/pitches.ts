import type { Chord } from "../theory/chord.ts";
import { tonesOfFigures } from "../theory/figures.ts";
import { lettersIn, MAJOR_THIRD } from "../theory/interval.ts";
import { letterOf, pitchClassOf, spell, type Pitch, type Tone } from "../theory/pitch.ts";

/** Some tones in every octave between two MIDI numbers, from the bottom up. */
export function pitchesOn(tones: readonly Tone[], low: number, high: number): Pitch[] {
  return Array.from({ length: high - low + 1 }, (_, i) => low + i).flatMap((midi) =>
    tones.filter((tone) => pitchClassOf(tone) === midi % 12).map((tone) => spell(midi, tone)),
  );
}

/** The chord that figures call for, stacked in thirds. Its root is the tone that has no other a third below it. */
export function chordOfFigures(figures: string, bass: Tone, signature: number): Chord {
  const tones = tonesOfFigures(figures, bass, signature);
  const root = tones.find((tone) => !tones.map(letterOf).includes(letterOf(tone - MAJOR_THIRD))) ?? bass;
  return { bass, tones: tones.toSorted((a, b) => lettersIn(a - root) - lettersIn(b - root)) };
}
