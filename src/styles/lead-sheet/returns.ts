import { entry } from "../../theory/once.ts";
import { midiOf } from "../../theory/pitch.ts";
import { barsOf, type Pulse } from "./pulses.ts";

/** Less than two bars is a motif, which may well come back over other chords. */
const FEWEST_PULSES = 4;
const FEWEST_BARS = 2;

/** A pulse's notes, without their lengths: other words often split or join them. */
function tuneOf({ notes, place, inBar, start }: Pulse): string {
  const pitches = notes.map(({ pitch }) => midiOf(pitch)).filter((midi, i, all) => midi !== all[i - 1]);
  return notes.length === 0 ? `unsung ${start}` : `${place}/${inBar} ${pitches}`;
}

/**
 * For each pulse, all the pulses at which the tune is at that same place, itself included, in order. A return starts
 * with a bar and runs for whole bars, but for an upbeat at the end, which belongs to what follows.
 */
export function returnsOf(pulses: readonly Pulse[]): (readonly number[])[] {
  const tunes = pulses.map(tuneOf);
  const first = pulses.map((_, i) => i);
  const original = (i: number): number => (first[i] === i ? i : (first[i] = original(first[i])));
  const openings = new Map<string, number[]>();
  let later = 0;
  for (const bar of barsOf(pulses)) {
    const earliers = entry(openings, tunes[later], (): number[] => []);
    for (const earlier of earliers) {
      let run = 0;
      while (earlier + run < later && tunes[earlier + run] === tunes[later + run]) run++;
      if (run < Math.max(FEWEST_BARS * bar[0].inBar - 1, FEWEST_PULSES)) continue;
      const { place, inBar, notes } = pulses[later + run - 1];
      // A note that ends a line in one place and goes on in the other is no return.
      const longer = Math.abs(notes[0].length - pulses[earlier + run - 1].notes[0].length);
      const beforeUpbeat = place === inBar - 2 && longer <= pulses[later].length;
      const whole = place === inBar - 1 || beforeUpbeat ? run : run - place - 1;
      for (let i = 0; i < whole; i++) {
        const [a, b] = [original(earlier + i), original(later + i)];
        first[Math.max(a, b)] = Math.min(a, b);
      }
    }
    earliers.push(later);
    later += bar.length;
  }
  const groups = pulses.map((): number[] => []);
  pulses.forEach((_, i) => groups[original(i)].push(i));
  return pulses.map((_, i) => groups[original(i)]);
}
