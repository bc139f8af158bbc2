import { signatureOf, type Key } from "../theory/key.ts";
import { midiOf, mod } from "../theory/pitch.ts";
import { rangeOf, voicesOf } from "./choir.ts";
import { soundingNotes } from "./notes.ts";
import type { Score } from "./score.ts";
import { bySemitones, type Transposition } from "./transpose.ts";

export interface KeyFit extends Transposition {
  readonly key: Key;
  /** How many notes lie outside their voice's range. */
  readonly outside: number;
}

/** Against a strain of 0 in the middle of a range and 1 at its ends: between two keys that lie alike, the easier to read. */
const COST_OF_ACCIDENTAL = 0.006;

/**
 * The twelve keys, best first: fewest notes out of range, and then the least time spent near the ends of the ranges.
 * Pinned notes are what is judged, since Harmonize writes the others to fit.
 */
export function keysForChoir(score: Score): KeyFit[] {
  const all = voicesOf(score).flatMap((voice) =>
    soundingNotes(score.voices[voice]).flatMap(({ pitch, length, pinned }) =>
      pitch ? { midi: midiOf(pitch), length, pinned, range: rangeOf(score, voice) } : [],
    ),
  );
  const notes = all.some(({ pinned }) => pinned) ? all.filter(({ pinned }) => pinned) : all;
  if (notes.length === 0) return [];
  const total = notes.reduce((sum, { length }) => sum + length, 0);
  const home = score.bars[0].key;
  const fits = Array.from({ length: 49 }, (_, i) => {
    const move = bySemitones(home, i - 24);
    const key = { ...home, tonic: home.tonic + move.fifths };
    let [outside, strain] = [0, COST_OF_ACCIDENTAL * Math.abs(signatureOf(key))];
    for (const { midi, length, range } of notes) {
      const [low, high] = range;
      const off = Math.abs(2 * (midi + move.semitones) - low - high);
      if (off > high - low) outside++;
      strain += (length / total) * (off / Math.max(high - low, 1)) ** 3;
    }
    return { fit: { ...move, key, outside }, strain };
  });
  const ranked = fits.sort((a, b) => a.fit.outside - b.fit.outside || a.strain - b.strain).map(({ fit }) => fit);
  return ranked.filter((fit) => ranked.find((other) => mod(other.semitones - fit.semitones, 12) === 0) === fit);
}
