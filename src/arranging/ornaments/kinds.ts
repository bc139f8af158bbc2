import type { Harmony } from "../../analysis/harmony.ts";
import { NON_CHORD_TONE, sung, type Sung } from "../../analysis/sonority.ts";
import type { OrnamentKind } from "../../styles/decoration.ts";
import { SEVENTH } from "../../theory/chord.ts";
import { AUGMENTED_UNISON, lettersIn, MAJOR_SEVENTH } from "../../theory/interval.ts";
import { inSignature, signatureOf, type Key } from "../../theory/key.ts";
import { alterOf, pitchOnStep, toneOf } from "../../theory/pitch.ts";

/** A second note in a beat. A suspension takes the first half of the beat, and the others take the second. */
export interface Ornament {
  readonly kind: OrnamentKind;
  readonly note: Sung;
}

/** One voice's note of a chord, between its notes in the chords on either side. */
export interface Surroundings {
  /** It is the bass, which takes no suspension and may leap an octave. */
  readonly inBass: boolean;
  /** The local key. */
  readonly key: Key;
  readonly note: Sung;
  readonly harmony: Harmony;
  /** Null at the start of a phrase, and where the chord is not new. */
  readonly before: { readonly note: Sung; readonly harmony: Harmony } | null;
  readonly after: { readonly note: Sung; readonly harmony: Harmony } | null;
}

/** The note on a line or space: as the chords around it spell it, or else as the local key does. */
function noteOn(step: number, { key, harmony, note, after }: Surroundings): Sung {
  const natural = toneOf(pitchOnStep(step, 0));
  const sameLetter = (tone: number): boolean => lettersIn(tone - natural) === 0;
  const inScale = inSignature(natural, signatureOf(key));
  const degree = lettersIn(inScale - key.tonic);
  const leadingTone = key.tonic + MAJOR_SEVENTH;
  // The melodic minor: the sixth is raised beside the leading tone, and the seventh on the way up to the tonic.
  const besideLeadingTone = degree === 5 && (note.tone === leadingTone || after?.note.tone === leadingTone);
  const underTonic = degree === 6 && after?.note.step === step + 1;
  const raised = key.mode === "minor" && (besideLeadingTone || underTonic);
  const tone =
    harmony.tones.find(sameLetter) ??
    (raised ? inScale + AUGMENTED_UNISON : (after?.harmony.tones.find(sameLetter) ?? inScale));
  return sung(pitchOnStep(step, alterOf(tone)), harmony.tones.indexOf(tone), false);
}

function isTone(from: Sung, to: Sung): boolean {
  return Math.abs(to.step - from.step) === 1 && Math.abs(to.midi - from.midi) <= 2;
}

/** The ornaments that one voice's line allows on a beat, whatever the other voices do. */
export function ornamentsFor(here: Surroundings): Ornament[] {
  const { inBass, note, harmony, before, after } = here;
  const found: Ornament[] = [];

  // Prepared as a consonance, tied over, and resolved down by step.
  if (before && !inBass && before.note.step === note.step + 1 && isTone(before.note, note) && note.member !== SEVENTH) {
    const dissonant = !harmony.tones.some((tone) => lettersIn(tone - before.note.tone) === 0);
    const prepared = before.note.member !== SEVENTH && before.note.tone !== before.harmony.leadingTone;
    if (dissonant && prepared && !harmony.sixFour)
      found.push({ kind: "suspension", note: sung(before.note.pitch, NON_CHORD_TONE, false, note.member) });
  }
  // A note that must resolve does so directly, and a six-four is ornament enough.
  if (!after || note.member === SEVENTH || note.tone === harmony.leadingTone || harmony.sixFour) return found;

  const gap = after.note.step - note.step;
  for (const move of [-1, 1]) {
    const between = noteOn(note.step + move, here);
    if (!isTone(note, between) || !isTone(between, after.note)) continue;
    if (gap === 2 * move) found.push({ kind: "passing", note: between });
    else if (after.note.midi === note.midi) found.push({ kind: "neighbour", note: between });
  }
  for (const move of inBass ? [-7, -2, 2, 7] : [-3, -2, 2, 3]) {
    const other = noteOn(note.step + move, here);
    const octave = Math.abs(move) === 7;
    const consonant =
      other.member !== NON_CHORD_TONE && other.member !== SEVENTH && (!inBass || octave || other.member < 2);
    // It earns its place by leading on by step, or by turning a falling or rising fifth into a fourth.
    if (consonant && (isTone(other, after.note) || (octave && Math.abs(gap - move) === 3)))
      found.push({ kind: "skip", note: other });
  }
  return found;
}
