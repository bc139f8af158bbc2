import { cheapest, sum } from "../../theory/lists.ts";
import { mod } from "../../theory/pitch.ts";

/** A note whose octave may not have been typed. Then only the pitch class of `midi` counts. */
export interface Unplaced {
  readonly midi: number;
  readonly fixed: boolean;
}

/** Tunes mostly keep within this many semitones of their middle. */
const REACH = 5;
/** What a semitone beyond that costs, where a semitone of motion costs 1. */
const STRAYING = 1.5;
/** A semitone between the middle of the tune and that of the voice. It only settles the octave of the whole. */
const OFF_CENTRE = 0.01;

interface Path {
  readonly cost: number;
  readonly midi: number;
  readonly before?: Path;
}

function smoothestAround(notes: readonly Unplaced[], middle: number): Path {
  let paths: Path[] = [];
  for (const { midi, fixed } of notes) {
    const nearest = middle - 6 + mod(midi - middle + 6, 12);
    const earlier = paths;
    paths = (fixed ? [midi] : [nearest, nearest + 12, nearest - 12]).map((own) => {
      const costFrom = (path?: Path): number => (path ? path.cost + Math.abs(own - path.midi) : 0);
      const before: Path | undefined = cheapest(earlier, costFrom);
      return { midi: own, before, cost: costFrom(before) + STRAYING * Math.max(Math.abs(own - middle) - REACH, 0) };
    });
  }
  return cheapest(paths, ({ cost }) => cost);
}

/**
 * The MIDI numbers at which a tune moves smoothly and keeps a narrow range. The nearest octave alone would not do: it
 * takes "C C G G A A G F F E E D D C" down a fourth, and ends an octave below its start.
 */
export function inLikeliestOctaves(notes: readonly Unplaced[], voiceMiddle: number): number[] {
  const fixed = notes.filter((note) => note.fixed);
  if (fixed.length === notes.length) return notes.map(({ midi }) => midi);
  const centre = Math.round(fixed.length > 0 ? sum(fixed, ({ midi }) => midi) / fixed.length : voiceMiddle);
  const tries = Array.from({ length: 13 }, (_, i) => ({
    off: Math.abs(i - 6),
    path: smoothestAround(notes, centre + i - 6),
  }));
  const midis: number[] = [];
  const best = cheapest(tries, ({ off, path }) => path.cost + OFF_CENTRE * off);
  for (let path: Path | undefined = best.path; path; path = path.before) midis.push(path.midi);
  return midis.reverse();
}
