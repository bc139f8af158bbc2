import type { Moment } from "../analysis/moment.ts";
import type { Range } from "../score/range.ts";
import { mod, pitchClassOf } from "../theory/pitch.ts";

/** Semitones above the tonic at which a phrase starts, peaks and ends. */
type Arch = readonly [start: number, peak: number, end: number];

/** A tune opens low, asks a question, reaches its height before the last phrase, and comes home. */
const OPENINGS: readonly Arch[] = [
  [0, 8, 3.5],
  [3.5, 10, 2],
];
const CLIMAX: Arch = [5, 13, 7];
const CLOSE: Arch = [4, 9, 0];
const ALONE: Arch = [0, 9, 0];
const PEAK_AT = 0.5;
/** Semitones left free at the top of the range. */
const HEADROOM = 2;
const PRICES = { semitoneOffTheArch: 14, endAwayFromTonic: 200 };

function archOf({ phrase, phrases }: Moment): Arch {
  if (phrase === phrases - 1) return phrases === 1 ? ALONE : CLOSE;
  return phrase > 0 && (phrase === phrases - 2 || phrase % 4 === 2) && phrases > 2 ? CLIMAX : OPENINGS[phrase % 2];
}

/** Draws a melody that the solver writes along an arch through each phrase, and to the tonic at the end. */
export function melodyCost(midi: number, moment: Moment, [low, high]: Range): number {
  const { key, progress, closes } = moment;
  const tonic = low + mod(pitchClassOf(key.tonic) - low, 12);
  const [start, peak, end] = archOf(moment);
  const top = Math.min(peak, high - HEADROOM - tonic);
  // Over a high tonic there is little room above, so the arch starts from below instead.
  const foot = start - (peak - top);
  const height =
    progress < PEAK_AT
      ? foot + ((top - foot) * progress) / PEAK_AT
      : top + ((end - top) * (progress - PEAK_AT)) / (1 - PEAK_AT);
  const awayFromTonic = closes === "piece" && mod(midi - tonic, 12) !== 0;
  return (
    Math.round(PRICES.semitoneOffTheArch * Math.max(Math.abs(midi - tonic - height) - 1, 0)) +
    (awayFromTonic ? PRICES.endAwayFromTonic : 0)
  );
}
