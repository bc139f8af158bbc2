import { choirOf, harmonyVoicesOf, melodyOf, namedRangeOf, rangeOf, voiceLabel } from "../score/choir.ts";
import { keysForChoir } from "../score/key-fit.ts";
import { rangeLabel, type Range } from "../score/range.ts";
import type { Score } from "../score/score.ts";
import { keyLabel } from "../theory/key.ts";
import { midiOf, mod, pitchLabel, type Pitch } from "../theory/pitch.ts";

// What a choir cannot do, whatever the solver tries.

const TRIADS = [
  [0, 4, 7],
  [0, 3, 7],
];

/** Whether voices in order, from a ceiling down, can sing so many notes of a chord. */
function canSing(
  ranges: readonly Range[],
  chord: readonly number[],
  wanted: number,
  ceiling = Infinity,
  sung: readonly number[] = [],
): boolean {
  if (ranges.length === 0) return new Set(sung).size >= wanted;
  const [[low, high], ...lower] = ranges;
  // The highest of each note leaves the most room below.
  return chord.some((pitchClass) => {
    const midi = Math.min(high, ceiling) - mod(Math.min(high, ceiling) - pitchClass, 12);
    return midi >= low && canSing(lower, chord, wanted, midi, [...sung, pitchClass]);
  });
}

/** Why the ranges of a piece hold no chord at all, if they hold none. */
export function chordlessRanges(score: Pick<Score, "choir" | "settings">): string | null {
  const voices = harmonyVoicesOf(score);
  const ranges = voices.map((voice) => rangeOf(score, voice));
  const chords = TRIADS.flatMap((triad) =>
    Array.from({ length: 12 }, (_, root) => triad.map((above) => (root + above) % 12)),
  );
  if (chords.some((chord) => canSing(ranges, chord, Math.min(voices.length, chord.length)))) return null;
  const named = voices.map((voice) => `${voiceLabel(choirOf(score), voice)} ${rangeLabel(namedRangeOf(score, voice))}`);
  const crossed = ranges.some(([low], i) => ranges.slice(0, i).some(([, high]) => high < low));
  return `The ranges cannot hold a chord: ${named.join(", ")}. ${crossed ? "A lower voice lies wholly above a higher one." : "Widen one of them."}`;
}

function melodyNotes(score: Score): Pitch[] {
  const pitches = score.voices[melodyOf(score)].flatMap(({ pitch, pinned }) => (pinned && pitch) || []);
  return pitches.sort((a, b) => midiOf(a) - midiOf(b));
}

/** Why no key brings the melody into its voice's range, if none does. */
export function melodyTooWide(score: Score): string | null {
  const [voice, notes] = [melodyOf(score), melodyNotes(score)];
  const [low, high] = rangeOf(score, voice);
  const [lowest, highest] = [notes[0], notes[notes.length - 1]];
  const span = lowest ? midiOf(highest) - midiOf(lowest) : 0;
  if (span <= high - low) return null;
  return `The melody is wider than the range of the ${voiceLabel(choirOf(score), voice)}: it spans ${span} semitones, from ${pitchLabel(lowest)} to ${pitchLabel(highest)}, and ${rangeLabel(namedRangeOf(score, voice))} is only ${high - low}. No key can make it fit.`;
}

/** Says that the melody leaves its voice's range, and which key would mend that. */
export function melodyOutOfRange(score: Score): string | null {
  const voice = melodyOf(score);
  const [low, high] = rangeOf(score, voice);
  const outside = melodyNotes(score).filter((pitch) => midiOf(pitch) < low || midiOf(pitch) > high).length;
  if (outside === 0) return null;
  const wide = melodyTooWide(score);
  if (wide) return wide;
  const [best] = keysForChoir(score);
  const remedy =
    best.outside > 0 ? "" : best.fifths === 0 ? " In another octave it fits." : ` In ${keyLabel(best.key)} it fits.`;
  const notes = outside === 1 ? "1 note of the melody lies" : `${outside} notes of the melody lie`;
  return `${notes} outside the range of the ${voiceLabel(choirOf(score), voice)}, ${rangeLabel(namedRangeOf(score, voice))}.${remedy}`;
}
