import { tempoAt } from "../score/expression.ts";
import { barLength, beatLength, isCompound } from "../score/meter.ts";
import { QUARTER, type Score } from "../score/score.ts";
import { barAt } from "../score/timeline.ts";

export interface Click {
  /** Seconds before the first note. */
  readonly before: number;
  readonly downbeat: boolean;
}

/** Two clicks give a tempo, and a third makes it sure. */
const FEWEST_CLICKS = 3;
/** In seconds. A longer beat is hard to feel, and is counted in its parts. A shorter one cannot be counted at all. */
const PULSE = { longest: 1.5, shortest: 0.25 };

/** The beats that lead to an entry, from a downbeat on. A pickup comes on its own beat: "one, two, three" in 4/4. */
export function countIn(score: Score, entry: number): Click[] {
  const { meter, downbeat } = barAt(score, entry);
  const secondsPerTick = 60 / tempoAt(score, entry) / QUARTER;
  const [bar, beat] = [barLength(meter), beatLength(meter)];
  let pulse = beat;
  if (beat * secondsPerTick > PULSE.longest) pulse = beat / (isCompound(meter) ? 3 : 2);
  else if (beat * secondsPerTick < PULSE.shortest && bar % (2 * beat) === 0) pulse = 2 * beat;

  let start = downbeat;
  while (Math.ceil((entry - start) / pulse) < FEWEST_CLICKS) start -= bar;
  return Array.from({ length: Math.ceil((entry - start) / pulse) }, (_, i) => ({
    before: (entry - start - i * pulse) * secondsPerTick,
    downbeat: (i * pulse) % bar === 0,
  }));
}
