import { hasMinorThird, inSignature, keyWithSignature, MODES, signatureOf, type Key, type Mode } from "./key.ts";
import { lettersIn } from "./interval.ts";
import type { Tone } from "./pitch.ts";

export interface HeardNote {
  readonly tone: Tone;
  /** Length in quarter notes. */
  readonly quarters: number;
}

/** Roughly how a tune divides its time among the seven degrees. */
const DEGREE_SHARE = [0.22, 0.16, 0.18, 0.12, 0.18, 0.07, 0.06];
/** All in log-odds. */
const MODE_PRIOR: Record<Mode, number> = {
  major: 0,
  minor: -0.3,
  dorian: -1,
  mixolydian: -2.5,
  phrygian: -3.5,
  lydian: -6,
};
const FINAL_DEGREE = [6, -1, 2, -2, 1.5, -2, -2];
const FIRST_DEGREE = [1, -1, 0.5, -1, 1, -1, -1];
const FINAL_BASS = 8;
const OTHER_SIGNATURE = -2.5;
/** A long tune repeats itself, so it counts as no more than this many notes of evidence. */
const EVIDENCE = 24;

function share(tone: Tone, key: Key): number {
  const degree = lettersIn(tone - key.tonic);
  const change = tone - inSignature(tone, signatureOf(key));
  if (change === 0) return DEGREE_SHARE[degree];
  if (change !== 7) return 0.002;
  if (hasMinorThird(key)) return degree === 6 && key.mode !== "phrygian" ? 0.05 : degree === 5 ? 0.01 : 0.002;
  return degree === 3 ? 0.01 : 0.002;
}

function fit(melody: readonly HeardNote[], key: Key): number {
  const weight = (note: HeardNote): number => Math.min(note.quarters, 2);
  const total = melody.reduce((sum, note) => sum + weight(note), 0);
  const likelihood = melody.reduce((sum, note) => sum + weight(note) * Math.log(share(note.tone, key)), 0);
  const degree = (note: HeardNote): number => lettersIn(note.tone - key.tonic);
  const ends = FIRST_DEGREE[degree(melody[0])] + FINAL_DEGREE[degree(melody[melody.length - 1])];
  return (likelihood / total) * Math.min(melody.length, EVIDENCE) + ends + MODE_PRIOR[key.mode];
}

/**
 * The likeliest tonic and mode for a melody under a signature. The notes can outweigh the signature: old prints
 * write G minor with one flat, and some files have none at all.
 */
export function detectKey(melody: readonly HeardNote[], signature: number, finalBass?: Tone): Key {
  let best = { key: keyWithSignature(signature, "major"), score: -Infinity };
  if (melody.length === 0) return best.key;
  for (let other = -7; other <= 7; other++) {
    for (const mode of MODES) {
      const key = keyWithSignature(other, mode);
      const distance = Math.sqrt(Math.abs(other - signature));
      const score = fit(melody, key) + OTHER_SIGNATURE * distance + (finalBass === key.tonic ? FINAL_BASS : 0);
      if (score > best.score) best = { key, score };
    }
  }
  return best.key;
}
