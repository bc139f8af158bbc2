import { barLength, beatLength, sameMeter } from "../../score/meter.ts";
import { endOf, QUARTER, type Span } from "../../score/score.ts";
import { cheapest, sum } from "../../theory/lists.ts";
import type { Played } from "./events.ts";
import type { MeterChange } from "./read-bars.ts";

// Some programs start a tune's pickup at the first barline, which puts every later barline in the wrong place.

/** The barlines move only if the long notes fit them this much better, or the accents by this much velocity. */
const CLEARLY_LONGER = 1.2;
const CLEARLY_LOUDER = 8;
const FEWEST_BARS = 4;

/** Where in the bar the notes are loudest, if that is plainly not at the barline. */
function byAccents(played: readonly Played[], offsets: readonly number[], bar: number): number | undefined {
  const bars = played.reduce((last, { start }) => Math.max(last, start), 0) / bar;
  const loudness = (offset: number): number => {
    const there = played.filter(({ start }) => Math.abs((start % bar) - offset) < QUARTER / 16);
    return there.length >= bars / 2 ? sum(there, ({ velocity }) => velocity) / there.length : 0;
  };
  const loudest = cheapest(offsets, (offset) => -loudness(offset));
  const others = offsets.filter((offset) => offset !== loudest).map(loudness);
  const stands =
    others.some((other) => other > 0) && others.every((other) => loudness(loudest) - other >= CLEARLY_LOUDER);
  return stands ? loudest : undefined;
}

function byLengths(notes: readonly Span[], offsets: readonly number[], bar: number, beat: number): number {
  // Half a bar of 4/4 is too weak a difference to tell by.
  const period = bar === 4 * beat ? bar / 2 : bar;
  const weightOn = (offset: number, every: number): number =>
    sum(notes, ({ start, length }) => ((start - offset) % every === 0 ? Math.min(length, bar) : 0));
  const fit = (offset: number): number => weightOn(offset, period) + weightOn(offset, beat);
  const best = cheapest(offsets, (offset) => -fit(offset) - 0.01 * weightOn(offset, bar));
  return fit(best) > CLEARLY_LONGER * fit(0) ? best : 0;
}

/** The length of a pickup that the file does not mark; 0 if there seems to be none. */
export function hiddenPickup(
  notes: readonly Span[],
  played: readonly Played[],
  changes: readonly MeterChange[],
): number {
  const [{ meter }] = changes;
  const [bar, beat] = [barLength(meter), beatLength(meter)];
  const oneMeter = changes.every((change) => sameMeter(change.meter, meter) && change.start % bar === 0);
  const long = notes.some((note) => endOf(note) >= FEWEST_BARS * bar);
  if (!oneMeter || !long || notes.every(({ start }) => start > 0)) return 0;
  const step = Math.max(QUARTER / 2, bar / 32);
  const offsets = Array.from({ length: Math.ceil(bar / step) }, (_, i) => i * step);
  return byAccents(played, offsets, bar) ?? byLengths(notes, offsets, bar, beat);
}
