import { sameMeter } from "../../score/meter.ts";
import { endOf, startingIn, type Score, type Span } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";
import { oncePer } from "../../theory/once.ts";
import { durationText } from "./notation.ts";
import { block, filled } from "./source.ts";

// Every line of the music is laid out in the same repeats, so that \unfoldRepeats works on it.

type Bars = readonly PlacedBar[];

/** Bars that are sung `times` over, each time with one of any endings. */
interface Section {
  readonly body: Bars;
  readonly times: number;
  readonly endings: readonly Bars[];
}

const BARS_A_LINE = 4;

export function startsEnding(bar: PlacedBar, before: PlacedBar | undefined): boolean {
  return !!bar.ending && (!!before?.repeatTimes || `${bar.ending}` !== `${before?.ending}`);
}

function cutBefore(bars: Bars, starts: (bar: PlacedBar, before: PlacedBar) => unknown): Bars[] {
  const runs: PlacedBar[][] = [];
  bars.forEach((bar, i) => (i === 0 || starts(bar, bars[i - 1]) ? runs.push([bar]) : runs[runs.length - 1].push(bar)));
  return runs;
}

function sectionOf(bars: Bars): Section | null {
  const body = bars.filter((bar) => !bar.ending);
  const endings = cutBefore(bars.slice(body.length), startsEnding);
  if (endings.length === 0) {
    const times = bars[bars.length - 1].repeatTimes;
    return (times ? times > 1 : !bars[0].repeatStart) ? { body, times: times ?? 1, endings } : null;
  }
  const passes = endings.flatMap(([{ ending = [] }]) => ending);
  const inTurn = passes.every((pass, i) => pass === i + 1);
  const goBack = endings.every((own, i) => !!own[own.length - 1].repeatTimes === i < endings.length - 1);
  return body.length > 0 && endings.length > 1 && inTurn && goBack ? { body, times: passes.length, endings } : null;
}

/** Null if the piece has signs that `\repeat` cannot give, such as a first ending with no second. */
export const sectionsOf = oncePer((bars: Bars): readonly Section[] | null => {
  const opens = (bar: PlacedBar, before: PlacedBar): unknown =>
    bar.repeatStart || bar.start === 0 || (!bar.ending && (bar.coda || before.ending || before.repeatTimes));
  const sections = cutBefore(bars, opens).map(sectionOf);
  return sections.every((section) => section !== null) ? sections : null;
});

/** Whether a bar and the next are halves of one. LilyPond counts each ending from where the first began. */
export function isSplit(bar: PlacedBar | undefined, next: PlacedBar | undefined): boolean {
  if (!bar || !next || bar.downbeat !== bar.start || next.downbeat !== bar.start) return false;
  return sameMeter(bar.meter, next.meter) && !startsEnding(next, bar) && next.start !== 0;
}

/** The lines for a run of bars, within the piece's repeats. */
export function inRepeats(score: Score, linesOf: (bars: Bars) => string[]): string[] {
  const bars = timeline(score);
  return (sectionsOf(bars) ?? [{ body: bars, times: 1, endings: [] }]).flatMap(({ body, times, endings }) => {
    const lines = linesOf(body);
    if (times === 1) return lines;
    const voltas = endings.flatMap((own) => block(`\\volta ${own[0].ending?.join(",")}`, linesOf(own)));
    return block(`\\repeat volta ${times}`, [...lines, ...(voltas.length > 0 ? block("\\alternative", voltas) : [])]);
  });
}

/** A line of music, bar by bar, with bar checks, and with the number of the last bar on each line of the source. */
export function barByBar(score: Score, textOf: (bar: PlacedBar) => string): string[] {
  const all = timeline(score);
  const startsLine = (bar: PlacedBar, before: PlacedBar): boolean =>
    bar.number > before.number && before.number > 0 && before.number % BARS_A_LINE === 0;
  return inRepeats(score, (bars) =>
    cutBefore(bars, startsLine).flatMap((row) => {
      const lines = filled(row.map((bar) => textOf(bar) + (isSplit(bar, all[bar.index + 1]) ? "" : " |")));
      const { number } = row[row.length - 1];
      return number > 0 ? [...lines.slice(0, -1), `${lines.at(-1)} % ${number}`] : lines;
    }),
  );
}

/** Marks that stand at times of their own, as chords do. Each lasts to the next or to the barline. */
export function marksByBar<Mark extends Pick<Span, "start">>(
  score: Score,
  marks: readonly Mark[],
  textOf: (mark: Mark, duration: string) => string,
  skip = "s",
): string[] {
  const spans = marks.map((mark) => ({ ...mark, length: 0 }));
  return barByBar(score, (bar) => {
    const own = startingIn(spans, bar);
    const wait = (own[0]?.start ?? endOf(bar)) - bar.start;
    const texts = own.map((mark, i) => textOf(mark, durationText((own[i + 1]?.start ?? endOf(bar)) - mark.start)));
    return [...(wait > 0 ? [skip + durationText(wait)] : []), ...texts].join(" ");
  });
}
