import { InputError } from "../theory/input-error.ts";
import { barsUnder } from "./bar-edits.ts";
import { voicesOf } from "./choir.ts";
import { checkSize } from "./limits.ts";
import { barLength } from "./meter.ts";
import { clear, shift } from "./passage.ts";
import { endOf, type Bar, type Score, type Span } from "./score.ts";
import { barAt, scoreLength, timeline, type PlacedBar } from "./timeline.ts";

/** Puts empty bars before the bar at `time`, or after it if it is the opening pickup. Later music moves along. */
export function insertBars(score: Score, time: number, count: number): Score {
  const bars = timeline(score);
  const { number } = barAt(score, time);
  // The halves of a split bar stay together.
  const next = bars.find((bar) => bar.number >= Math.max(number, 1));
  const { meter, key, signature, ending } = next ?? bars[0];
  const [index, start] = next ? [next.index, next.start] : [bars.length, scoreLength(score)];
  const inEnding = ending && `${bars[index - 1]?.ending}` === `${ending}`;
  const bar: Bar = { length: barLength(meter), meter, key, signature, ...(inEnding && { ending }) };
  checkSize(bars.length + count, scoreLength(score) + count * bar.length);
  // Cutting out no time at all parts whatever is tied, slurred or held over that barline.
  const parted = clear(score, { start, length: 0, voices: voicesOf(score) }, true);
  return {
    ...shift(parted, start, count * bar.length),
    bars: score.bars.toSpliced(index, 0, ...Array.from({ length: count }, () => bar)),
  };
}

/** Takes out the bars that a span touches, with all that is in them. A split bar goes whole. */
export function deleteBars(score: Score, span: Span): Score {
  const numbers = new Set(barsUnder(score, span).map((bar) => bar.number));
  const gone = timeline(score).filter((bar) => numbers.has(bar.number));
  const { index, start, meter, key, signature } = gone[0];
  const gap = { start, length: endOf(gone[gone.length - 1]) - start, voices: voicesOf(score) };
  const bars = score.bars.toSpliced(index, gone.length);
  return {
    ...shift(clear(score, gap, true), start, -gap.length),
    bars: bars.length > 0 ? bars : [{ length: barLength(meter), meter, key, signature }],
  };
}

type Signs = Partial<Pick<Bar, "repeatStart" | "repeatTimes" | "ending" | "doubleBar">>;

/** A sign that is set to undefined is taken off. */
function withSigns(score: Score, chosen: readonly PlacedBar[], signs: Signs): Score {
  const indexes = new Set(chosen.map(({ index }) => index));
  const marked = (bar: Bar): Bar => {
    const { repeatStart, repeatTimes, ending, doubleBar, ...plain } = { ...bar, ...signs };
    const present = Object.entries({ repeatStart, repeatTimes, ending, doubleBar }).filter(([, sign]) => sign);
    return { ...plain, ...Object.fromEntries(present) };
  };
  return { ...score, bars: score.bars.map((bar, i) => (indexes.has(i) ? marked(bar) : bar)) };
}

export function toggleRepeatStart(score: Score, span: Span): Score {
  const [first] = barsUnder(score, span);
  return withSigns(score, [first], { repeatStart: !first.repeatStart });
}

export function toggleRepeatEnd(score: Score, span: Span): Score {
  const [last] = barsUnder(score, span).slice(-1);
  return withSigns(score, [last], { repeatTimes: last.repeatTimes ? undefined : 2 });
}

export function toggleDoubleBar(score: Score, span: Span): Score {
  const [last] = barsUnder(score, span).slice(-1);
  return withSigns(score, [last], { doubleBar: !last.doubleBar });
}

/** Puts bars under an ending's bracket, or takes it off. A first ending gets the repeat sign that it needs. */
export function toggleEnding(score: Score, span: Span, pass: 1 | 2): Score {
  const bars = barsUnder(score, span);
  if (bars.every(({ ending }) => ending?.includes(pass))) return withSigns(score, bars, { ending: undefined });
  const marked = withSigns(score, bars, { ending: [pass], repeatTimes: undefined });
  if (pass === 1) return withSigns(marked, bars.slice(-1), { repeatTimes: 2 });
  if (score.bars[bars[0].index - 1]?.ending) return marked;
  throw new InputError("A second ending follows a first ending. Mark the bar before as the first ending.");
}
