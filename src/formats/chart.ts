import { growTo } from "../score/bar-edits.ts";
import { checkSize } from "../score/limits.ts";
import { localKeyAt, pinnedChord } from "../score/local-key.ts";
import { barLength } from "../score/meter.ts";
import { without } from "../score/notes.ts";
import { playedBars } from "../score/repeats.ts";
import { byStart, endOf, overlaps, type ChordMark, type Meter, type Score, type Span } from "../score/score.ts";
import { hasAny, withSigns } from "../score/signs.ts";
import { barAt, scoreLength, timeline, type PlacedBar } from "../score/timeline.ts";
import { attempt, InputError, messageOf, quote } from "../theory/input-error.ts";
import { C_MAJOR } from "../theory/key.ts";
import { grouped } from "../theory/lists.ts";
import { sharesOf } from "./bar-shares.ts";
import { Notices } from "./reading/notices.ts";
import { FREE, HOLD, isChord, readChart, type ChartBar } from "./typed/chart-text.ts";

// Lays a chord chart over the bars of a piece.

/** Whether a text is a row of chords or more, as opposed to one chord or to prose. */
export function looksLikeChart(text: string): boolean {
  const cells = attempt(() => readChart(text).bars.flatMap((bar) => bar.cells)) ?? [];
  return !isChord(text) && cells.length > 1 && cells.some(isChord);
}

/** A bar as a player counts it: the halves of a split bar are one. */
interface Measure extends Span {
  readonly first: PlacedBar;
  readonly last: PlacedBar;
}

function measuresFrom(score: Score, start: number): Measure[] {
  const all = [...grouped(timeline(score), ({ number }) => number).values()].map((bars) => {
    const [first, last] = [bars[0], bars[bars.length - 1]];
    return { first, last, start: first.start, length: endOf(last) - first.start };
  });
  return all.filter((measure) => endOf(measure) > start);
}

/** The bars in the order in which they are played. A section is named only the first time. */
function playedOut(bars: readonly ChartBar[], meter: Meter): ChartBar[] {
  const plain = { length: barLength(meter), meter, key: C_MAJOR, signature: 0 };
  const played = playedBars({ bars: bars.map(({ signs }) => ({ ...plain, ...signs })) });
  checkSize(played.length);
  return played.map((bar, i) => ({
    cells: bars[bar.index].cells,
    signs: bar.section && played.indexOf(bar) === i ? { section: bar.section } : {},
  }));
}

interface PlacedCell extends Span {
  readonly text: string;
  /** Its bar, among those of the chart. */
  readonly index: number;
}

/** The chords of some bars in the spans that those take, each lasting over the holds after it. */
function placedCells(bars: readonly ChartBar[], spans: readonly (Span & { readonly meter: Meter })[]): PlacedCell[] {
  const cells = bars.flatMap(({ cells: own }, index) => {
    const { start, length, meter } = spans[index];
    const shares = sharesOf(own.length, Math.min(length, barLength(meter)), meter);
    if (!shares) throw new InputError(`Bar ${index + 1} of the chart has no room for its ${own.length} chords.`);
    return own.flatMap((text, i) => (text === HOLD ? [] : { text, index, start: start + shares[i] }));
  });
  const end = bars.length > 0 ? endOf(spans[bars.length - 1]) : 0;
  return cells.map((cell, i) => ({ ...cell, length: (cells[i + 1]?.start ?? end) - cell.start }));
}

export interface PinnedChart {
  readonly score: Score;
  /** The time that the chart took. */
  readonly span: Span;
  /** What was left out, in sentences for the user. */
  readonly notices: readonly string[];
}

/**
 * Pins a chart's chords bar by bar, from the bar at a time, and adds bars where it runs past the end. A pickup is passed
 * over, unless the chart has a bar for it. The chart's repeats are written out where the piece has none and is long enough.
 */
export function pinChart(piece: Score, start: number, text: string): PinnedChart {
  const chart = readChart(text);
  if (chart.bars.length === 0)
    throw new InputError(`${quote(text.trim())} has no chords. Write a chart as | C | F G | C |.`);
  const ahead = measuresFrom(piece, start);
  const hasRepeats = ahead.some(({ last }) => last.repeatTimes);
  const inFull = playedOut(chart.bars, barAt(piece, start).meter);
  const bars = !hasRepeats && inFull.length <= ahead.length ? inFull : chart.bars;
  const skipsPickup = ahead[0].first.number === 0 && ahead.length > 1 && bars.length !== ahead.length;
  const from = ahead[skipsPickup ? 1 : 0].start;
  let score = piece;
  while (measuresFrom(score, from).length < bars.length) {
    const missing = bars.length - measuresFrom(score, from).length;
    score = growTo(score, scoreLength(score) + (missing - 1) * barLength(barAt(score, Infinity).meter) + 1);
  }

  const measures = measuresFrom(score, from).slice(0, bars.length);
  bars.forEach(({ signs: { section, repeatStart, repeatTimes, ending } }, i) => {
    const { first, last } = measures[i];
    const opening = {
      ...(section && { section }),
      ...(!hasRepeats && repeatStart && { repeatStart }),
      ...(!hasRepeats && ending && { ending }),
    };
    if (hasAny(opening)) score = withSigns(score, [first], opening);
    if (!hasRepeats && repeatTimes) score = withSigns(score, [last], { repeatTimes });
  });

  const notices = new Notices();
  const cells = placedCells(
    bars,
    measures.map((measure) => ({ ...measure, meter: measure.first.meter })),
  );
  const bare = { ...score, chords: [] };
  const pinned = cells.flatMap((cell): ChordMark[] => {
    try {
      return cell.text === FREE ? [] : [pinnedChord(score, cell, cell.text, localKeyAt(bare, cell.start))];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notices.addAt(messageOf(error).replace(/\.$/, ""), score, cell.start);
      return [];
    }
  });
  const opening = cells[0]?.start ?? from;
  const span = { start: opening, length: endOf(measures[measures.length - 1]) - opening };
  const chords = [...without(score.chords, span), ...pinned].sort(byStart);
  const figures = score.figures?.filter((pin) => !overlaps(pin, span));
  return {
    score: { ...score, chords, ...(figures && { figures }) },
    span,
    notices: [...chart.notices, ...notices.sentences()],
  };
}
