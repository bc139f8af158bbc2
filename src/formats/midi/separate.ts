import { byStart, endOf } from "../../score/score.ts";
import { cheapest, grouped, sum } from "../../theory/lists.ts";
import { MOST_LINES } from "../reading/lines.ts";
import type { Quantized } from "./quantize.ts";

export interface Sung extends Quantized {
  /** Taken from a neighbouring line, since one key cannot be pressed twice. */
  readonly unison?: boolean;
}

/** In semitones of motion. */
const CROSSING = 12;
const CUTTING_A_UNISON = 2;

/** Every way to pick `count` of the items, in their order. */
function picks<T>(items: readonly T[], count: number): T[][] {
  if (count === 0) return [[]];
  return items.flatMap((item, i) => picks(items.slice(i + 1), count - 1).map((rest) => [item, ...rest]));
}

/** How many notes sound at each onset, with those that start there. */
function thicknesses(chords: readonly (readonly Quantized[])[]): number[] {
  let sounding: Quantized[] = [];
  return chords.map((chord) => {
    sounding = [...sounding.filter((note) => endOf(note) > chord[0].start), ...chord].slice(-2 * MOST_LINES);
    return sounding.length;
  });
}

/** Sorts the notes of one track into lines, from the top down. `dropped` hears of any beyond the last line. */
export function separate(notes: readonly Quantized[], dropped: (time: number) => void, room = MOST_LINES): Sung[][] {
  if (notes.length === 0 || room === 0) {
    for (const { start } of notes) dropped(start);
    return [];
  }
  const chords = [...grouped(notes.toSorted(byStart), (note) => note.start).values()].map((chord) =>
    chord.sort((a, b) => b.midi - a.midi),
  );
  const thickness = thicknesses(chords);
  // A few thick chords do not make another voice: their inner notes go to spare lines.
  const count = Math.min(thickness.toSorted((a, b) => a - b)[Math.floor(0.7 * chords.length)], room);
  const inParts = room === MOST_LINES && thickness.filter((n) => n >= count).length > 0.5 * chords.length;
  const heights = notes.map(({ midi }) => midi).sort((a, b) => b - a);
  const lines: Sung[][] = Array.from({ length: count }, () => []);
  const all = lines.map((_, k) => k);
  const heightOf = (k: number): number => {
    const usual = heights[Math.floor(((k + 0.5) * heights.length) / count)];
    return 0.8 * (lines[k].at(-1)?.midi ?? usual) + 0.2 * usual;
  };
  const spare: Quantized[] = [];

  for (const chord of chords) {
    const { start } = chord[0];
    const held = lines.map((line) => line.slice(-1).find((note) => endOf(note) > start));
    const twinOf = (k: number): number | undefined =>
      [k - 1, k + 1].find((j) => held[k] && held[j]?.midi === held[k].midi && (held[j].unison || held[k].unison));
    const available = all.filter((k) => !held[k] || twinOf(k) !== undefined);
    const keepsTwins = (pick: readonly number[]): boolean => pick.every((k) => !pick.includes(twinOf(k) ?? -1));
    let size = Math.min(chord.length, available.length);
    while (!picks(available, size).some(keepsTwins)) size--;
    const placed =
      size === chord.length || size < 2 ? chord.slice(0, size) : [...chord.slice(0, size - 1), ...chord.slice(-1)];
    for (const note of chord) if (!placed.includes(note)) spare.push(note);

    const best = cheapest(picks(available, size).filter(keepsTwins), (pick) =>
      sum(
        placed.map((note, i) => ({ midi: note.midi, k: pick[i] })),
        ({ midi, k }) =>
          Math.abs(midi - heightOf(k)) +
          (held[k] ? CUTTING_A_UNISON : 0) +
          CROSSING * held.filter((other, j) => other && !pick.includes(j) && (j - k) * (other.midi - midi) > 0).length,
      ),
    );
    const idle = inParts ? all.filter((k) => !held[k] && !best.includes(k)) : [];
    for (const k of idle) {
      const beside = placed.filter((_, i) => Math.abs(best[i] - k) === 1);
      const nearest = cheapest(beside, ({ midi }) => Math.abs(midi - heightOf(k)));
      if (nearest) lines[k].push({ ...nearest, unison: true });
    }
    best.forEach((k, i) => {
      const cut = held[k];
      if (cut) lines[k][lines[k].length - 1] = { ...cut, length: start - cut.start };
      lines[k].push(placed[i]);
    });
  }
  return [...lines.filter((line) => line.length > 0), ...separate(spare, dropped, room - count)];
}
