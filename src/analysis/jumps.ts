import { playedBars } from "../score/repeats.ts";
import { endOf, type Score } from "../score/score.ts";
import { timeline } from "../score/timeline.ts";

/** Where singing does not go on to the next bar: from the end of one bar to the start of another. Each is listed once. */
export function jumpsOf(score: Score): { from: number; to: number }[] {
  const played = playedBars(score);
  const jumps = played
    .slice(1)
    .flatMap(({ start: to }, i) => (endOf(played[i]) === to ? [] : { from: endOf(played[i]), to }));
  return [...new Map(jumps.map((jump) => [`${jump.from} ${jump.to}`, jump])).values()];
}

/** The barlines that nobody sings across, as between a first ending and a second. */
export function unsungJoins(score: Score): number[] {
  const played = playedBars(score);
  const crossed = new Set(played.filter((bar, i) => played[i - 1]?.index === bar.index - 1));
  return timeline(score).flatMap((bar) => (bar.index > 0 && !crossed.has(bar) ? bar.start : []));
}

/** The end of the last bar that is sung, which after a jump may be a Fine. */
export function endOfSinging(score: Score): number {
  const played = playedBars(score);
  return endOf(played[played.length - 1]);
}
