import { sameKey } from "../theory/key.ts";
import { choirOf, type Clef } from "./choir.ts";
import { sameMeter } from "./meter.ts";
import { routesOf } from "./repeats.ts";
import type { Bar, Score, Span } from "./score.ts";
import { barAt, timeline } from "./timeline.ts";
import type { Voice } from "./voice.ts";

// A key or a meter holds from one change to the next.

const ALIKE = {
  key: (a: Bar, b: Bar): boolean => sameKey(a.key, b.key),
  meter: (a: Bar, b: Bar): boolean => sameMeter(a.meter, b.meter),
};
export type Changing = keyof typeof ALIKE;

/** Where the key or meter that holds at a time was set. */
export function lastChange(score: Score, time: number, what: Changing): number {
  const { index } = barAt(score, time);
  return timeline(score).findLast((bar, i, bars) => i > 0 && i <= index && !ALIKE[what](bars[i - 1], bar))?.start ?? 0;
}

/** From the bar at a time up to the next change. With none it has no end, since a new meter may lengthen the last bar. */
export function untilNextChange(score: Score, time: number, what: Changing): Span {
  const here = barAt(score, time);
  const next = timeline(score).find((bar) => bar.index > here.index && !ALIKE[what](here, bar));
  return { start: here.start, length: (next?.start ?? Infinity) - here.start };
}

/** Sets the clef of a voice's staff. Voices that share one read the clef of the lowest. */
export function setClef(score: Score, voice: Voice, clef: Clef): Score {
  const choir = choirOf(score);
  const parts = choir.parts.map((part) => (part.voice === voice ? { ...part, clef } : part));
  return { ...score, choir: { ...choir, parts } };
}

/** The first sign that leads nowhere, and what it needs. */
export function formLack(score: Score): string | undefined {
  const bars = timeline(score);
  const routes = routesOf(score);
  const lost = bars.find((bar) => bar.jump && !routes.some(({ from }) => from === bar));
  if (lost) return `The D.S. in bar ${lost.number} needs a segno before it.`;
  const exit = bars.find((bar) => bar.toCoda);
  if (exit && !routes.some(({ coda }) => coda))
    return `The To Coda in bar ${exit.number} needs a D.C. or D.S. after it, and then a coda.`;
  const fine = bars.find((bar) => bar.fine);
  if (fine && routes.length === 0) return `The Fine in bar ${fine.number} needs a D.C. or D.S. after it.`;
  const segno = bars.find((bar) => bar.segno);
  if (segno && !bars.some((bar) => bar.jump === "D.S."))
    return `The segno in bar ${segno.number} needs a D.S. after it.`;
}
