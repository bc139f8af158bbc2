import { QUARTER } from "../../score/score.ts";
import type { HeardNote } from "../../theory/key-detection-cues.ts";
import { detectKey } from "../../theory/key-detection.ts";
import { hasMinorThird, signatureOf, type Key } from "../../theory/key.ts";
import { cheapest, sum } from "../../theory/lists.ts";
import { mod, spell, type Pitch, type Tone } from "../../theory/pitch.ts";
import type { Quantized } from "./quantize.ts";

/** The tone of a MIDI number among the twelve from `flattest` up the line of fifths. */
function toneFrom(flattest: Tone, midi: number): Tone {
  return flattest + mod(7 * midi - flattest, 12);
}

/** The share of the time that lies outside a signature's scale. */
export function misfit(notes: readonly Quantized[], signature: number): number {
  const weight = ({ length }: Quantized): number => Math.min(length, 2 * QUARTER);
  const outside = notes.filter(({ midi }) => toneFrom(signature - 1, midi) > signature + 5);
  return sum(outside, weight) / sum(notes, weight);
}

/** The plainest of the signatures that fit the notes best. */
export function likeliestSignature(notes: readonly Quantized[]): number {
  return cheapest([0, 1, -1, 2, -2, 3, -3, 4, -4, -5, 5, -6], (signature) => misfit(notes, signature));
}

/** The key of some lines, from the top down, under a signature. */
export function keyOf(lines: readonly (readonly Quantized[])[], signature: number): Key {
  const toneOf = ({ midi }: Quantized): Tone => toneFrom(signature - 2, midi);
  const heard = (note: Quantized): HeardNote => ({ tone: toneOf(note), quarters: note.length / QUARTER });
  const melody = (lines[0] ?? []).map(heard);
  const lastBass =
    lines.length > 2
      ? cheapest(
          lines.flatMap((line) => line.slice(-1)),
          ({ midi }) => midi,
        )
      : undefined;
  return detectKey({ signature, melody, bass: lastBass && [heard(lastBass)] });
}

/**
 * Spells a note as the key has it. A chromatic note is the raised or lowered degree that is commonest in the key,
 * unless it leads by a semitone: then it leans towards where it goes.
 */
export function spellInKey(midi: number, next: number | undefined, key: Key): Pitch {
  const signature = signatureOf(key);
  const minor = hasMinorThird(key);
  const usual = toneFrom(minor ? key.tonic - 5 : key.tonic - 3, midi);
  const inScale = toneFrom(signature - 1, midi);
  if (inScale <= signature + 5) return spell(midi, inScale);
  const [flat, sharp] = [inScale - 12, inScale];
  const rises = next === midi + 1 && sharp <= key.tonic + (minor ? 7 : 9);
  const falls = next === midi - 1 && flat >= key.tonic - (minor ? 5 : 4);
  return spell(midi, rises ? sharp : falls ? flat : usual);
}
