import { gcd } from "../../score/rhythm.ts";
import { QUARTER, WHOLE, type Bar } from "../../score/score.ts";
import { keyWithSignature, MODES } from "../../theory/key.ts";
import { alterOf, letterOf, midiOf, spell, staffStepOf, toneOf, type Pitch, type Tone } from "../../theory/pitch.ts";

/** Twelve fifths on is the same key of the piano. */
const ENHARMONIC = 12;

/** LilyPond has no triple sharp or flat. */
function writable(tone: Tone): Tone {
  return Math.abs(alterOf(tone)) > 2 ? writable(tone - ENHARMONIC * Math.sign(tone)) : tone;
}

export function writablePitch(pitch: Pitch): Pitch {
  return spell(midiOf(pitch), writable(toneOf(pitch)));
}

/** In LilyPond's English: `fs`, `bf`. */
export function toneText(tone: Tone): string {
  const alter = alterOf(writable(tone));
  return letterOf(writable(tone)).toLowerCase() + (alter < 0 ? "f" : "s").repeat(Math.abs(alter));
}

function inOctave(pitch: Pitch, octaves: number): string {
  return toneText(toneOf(pitch)) + (octaves < 0 ? "," : "'").repeat(Math.abs(octaves));
}

/** As `\relative` reads it: in the octave nearest to the pitch before, or with none before, by middle C as `c'`. */
export function pitchText(pitch: Pitch, before?: Pitch): string {
  return inOctave(pitch, before ? Math.round((staffStepOf(pitch) - staffStepOf(before)) / 7) : pitch.octave - 3);
}

export function fraction(top: number, bottom: number): string {
  const common = gcd(top, bottom);
  return bottom === common ? `${top / common}` : `${top / common}/${bottom / common}`;
}

export function ticksOf(value: number, dots: number): number {
  return (WHOLE / value) * (2 - 2 ** -dots);
}

/** Any length as one duration: `2.`, or `4*5`. */
export function durationText(ticks: number): string {
  for (const value of [1, 2, 4, 8, 16, 32, 64])
    for (const dots of [0, 1, 2]) if (ticksOf(value, dots) === ticks) return value + ".".repeat(dots);
  return ticks % WHOLE === 0 ? `1*${ticks / WHOLE}` : `4*${fraction(ticks, QUARTER)}`;
}

/** LilyPond ties the signature to the key, so G minor under one flat is written as G Dorian. */
export function keyText({ key, signature }: Bar): string {
  const mode = MODES.find((some) => keyWithSignature(signature, some).tonic === key.tonic) ?? "major";
  return `\\key ${toneText(keyWithSignature(signature, mode).tonic)} \\${mode}`;
}
