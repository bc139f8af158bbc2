import { InputError } from "../theory/input-error.ts";
import { barsUnder, withClosingBar } from "./bar-edits.ts";
import { voicesOf } from "./choir.ts";
import { tempoAt, withTempoFrom } from "./expression.ts";
import { withDynamicResumed, withSymbolLasting } from "./lasting.ts";
import { checkSize } from "./limits.ts";
import { barLength } from "./meter.ts";
import { clear, shift } from "./passage.ts";
import { endOf, type Bar, type Score, type Span } from "./score.ts";
import { closingSigns, openingSigns, withSigns, type Signs } from "./signs.ts";
import { barAt, scoreLength, timeline, type PlacedBar } from "./timeline.ts";

function hasChordAt(score: Score, time: number): boolean {
  return score.chords.some(({ start }) => start === time);
}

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
  const longer = {
    ...shift(parted, start, count * bar.length),
    bars: score.bars.toSpliced(index, 0, ...Array.from({ length: count }, () => bar)),
  };
  return withSymbolLasting(longer, start, start + count * bar.length, hasChordAt(score, start));
}

/** Takes out the bars that a span touches, with their music. A split bar goes whole. */
export function deleteBars(score: Score, span: Span): Score {
  const numbers = new Set(barsUnder(score, span).map((bar) => bar.number));
  const gone = timeline(score).filter((bar) => numbers.has(bar.number));
  const { index, start, meter, key, signature } = gone[0];
  const gap = { start, length: endOf(gone[gone.length - 1]) - start, voices: voicesOf(score) };
  const bars = withFormHandedOn(score, gone).bars.toSpliced(index, gone.length);
  const shorter = {
    ...shift(clear(score, gap, true), start, -gap.length),
    bars: bars.length > 0 ? bars : [{ length: barLength(meter), meter, key, signature }],
  };
  const resumed = withDynamicResumed(
    withSymbolLasting(shorter, start, start, hasChordAt(score, endOf(gap))),
    start,
    score,
    endOf(gap),
  );
  return index < bars.length ? withTempoFrom(resumed, start, tempoAt(score, endOf(gap))) : withClosingBar(resumed);
}

/** The signs that steer the singers pass from bars that are to go to their neighbours, so the form stays whole. */
function withFormHandedOn(score: Score, gone: readonly PlacedBar[]): Score {
  const bars = timeline(score);
  const before: PlacedBar | undefined = bars[gone[0].index - 1];
  const after: PlacedBar | undefined = bars[gone[0].index + gone.length];
  const { segno, coda, section } = gone.reduce<Signs>((all, bar) => ({ ...all, ...openingSigns(bar) }), {});
  const { toCoda, fine, jump } = gone.reduce<Signs>((all, bar) => ({ ...closingSigns(bar), ...all }), {});
  const opened = after ? withSigns(score, [after], { segno, coda, section, ...openingSigns(after) }) : score;
  const closed = !before || before.toCoda || before.fine || before.jump;
  return closed ? opened : withSigns(opened, [before], { toCoda, fine, jump });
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
