import { cheapest, sum } from "../../theory/lists.ts";
import { midiOf, type Pitch } from "../../theory/pitch.ts";

/** As much of a line as it takes to choose it. */
export interface LineSummary {
  readonly name: string;
  readonly pitches: readonly Pitch[];
}

/** A line must lie this many semitones a note nearer to the range before moving it is worth the offer. */
const WORTH_MOVING = 0.5;

/** The move by octaves that brings a line best into a range of MIDI numbers; 0 if it lies well enough. */
export function octavesToFit({ pitches }: LineSummary, [low, high]: readonly [number, number]): number {
  const outside = (midi: number): number => Math.max(low - midi, midi - high, 0);
  const strain = (octaves: number): number => sum(pitches, (pitch) => outside(midiOf(pitch) + 12 * octaves));
  const best = cheapest([0, -1, 1, -2, 2, -3, 3], strain);
  return strain(0) - strain(best) > WORTH_MOVING * pitches.length ? best : 0;
}
