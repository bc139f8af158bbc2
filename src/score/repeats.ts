import type { Score } from "./score.ts";
import { timeline, type PlacedBar } from "./timeline.ts";

/** The bars in the order in which they are sung, with repeats and endings played out. */
export function playedBars(score: Score): PlacedBar[] {
  const bars = timeline(score);
  const played: PlacedBar[] = [];
  let from = 0;
  let pass = 1;
  for (let i = 0; i < bars.length; i++) {
    const bar = bars[i];
    if (bar.repeatStart && i !== from) [from, pass] = [i, 1];
    const sung = !bar.ending || bar.ending.includes(pass);
    if (sung) played.push(bar);
    // A repeat sign under an ending is taken on every pass that the ending names.
    if (sung && bar.repeatTimes && (bar.ending || pass < bar.repeatTimes)) {
      pass++;
      i = from - 1;
    } else if (bar.ending ? !bars[i + 1]?.ending && (sung || bar.repeatTimes) : bar.repeatTimes) {
      [from, pass] = [i + 1, 1];
    }
  }
  return played;
}
