import { capoRow, type CapoShape } from "../score/capo.ts";
import { voicesOf } from "../score/choir.ts";
import { keyAnnouncedAt } from "../score/local-key.ts";
import { jumpLabel } from "../score/repeats.ts";
import {
  endOf,
  indexAt,
  sortedTimes,
  startingIn,
  type Hand,
  type KeyPin,
  type Score,
  type Span,
} from "../score/score.ts";
import { symbolRow, type RowSymbol } from "../score/symbol-row.ts";
import { timeline, type PlacedBar } from "../score/timeline.ts";
import { underlayOf, type Underlay } from "../score/underlay.ts";
import { byVoice } from "../score/voice.ts";
import type { Staff } from "./staves.ts";

/** All of the score that bears on the look of one bar. While it stays the same, so does the bar's plan. */
export interface Excerpt extends Required<Pick<Score, "chords" | "figures" | "fermatas" | "dynamics" | "breaths">> {
  readonly symbols: readonly RowSymbol[];
  /** The wording of its D.C. or D.S., which depends on signs in other bars. */
  readonly jump: string;
  readonly bar: PlacedBar;
  readonly before: PlacedBar | undefined;
  readonly after: PlacedBar | undefined;
  /** Each begins with the note before the bar, which may be tied or slurred into it. */
  readonly voices: Score["voices"];
  /** The piano's, if there is one. Each layer too begins before the bar. */
  readonly hands: readonly Hand[];
  /** What a guitarist with a capo plays for the symbols. */
  readonly shapes: readonly CapoShape[];
  /** Where a key is announced in the row of numerals. */
  readonly keys: readonly (KeyPin & { readonly pinned: boolean })[];
  /** The words under each staff. */
  readonly words: readonly (readonly Underlay[])[];
}

function within<T extends Pick<Span, "start">>(items: readonly T[], bar: Span, before = 0): T[] {
  return items.slice(Math.max(indexAt(items, bar.start - 1) + 1 - before, 0), indexAt(items, endOf(bar) - 1) + 1);
}

/** Under a staff there is room for one voice's words. */
function oneVoice(lines: readonly (readonly Underlay[])[]): readonly Underlay[] {
  const sings = (line: readonly Underlay[]): boolean => line.some(({ words }) => words.some(({ text }) => text));
  return lines.find(sings) ?? lines.find((line) => line.length > 0) ?? [];
}

/** The bars of a score, with the words of `worded`. Notes come from the score itself, where an edit leaves most alone. */
export function excerptsOf(score: Score, worded: Score, staves: readonly Staff[]): Excerpt[] {
  const bars = timeline(score);
  const words = staves.map(({ wordsOf }) => wordsOf.map((voice) => underlayOf(worded.voices[voice])));
  const fermatas = score.fermatas.map((start) => ({ start }));
  const breaths = (score.breaths ?? []).map((end) => ({ start: end - 1, end }));
  const symbols = symbolRow(score);
  const shapes = capoRow(score);
  return bars.map((bar, i) => {
    const chords = startingIn(score.chords, bar);
    const pins = within(score.keys, bar).map(({ start }) => start);
    return {
      bar,
      before: bars[i - 1],
      after: bars[i + 1],
      voices: byVoice(voicesOf(score), (voice) => within(score.voices[voice], bar, 1)),
      hands: score.piano?.hands.map(([upper, lower]) => [within(upper, bar, 1), within(lower, bar, 1)] as const) ?? [],
      shapes: within(shapes, bar),
      chords,
      figures: startingIn(score.figures ?? [], bar),
      fermatas: within(fermatas, bar).map(({ start }) => start),
      dynamics: within(score.dynamics ?? [], bar),
      breaths: within(breaths, bar).map(({ end }) => end),
      symbols: within(symbols, bar),
      jump: bar.jump ? jumpLabel(score, i) : "",
      keys: sortedTimes([bar.start, ...pins, ...chords.map(({ start }) => start)]).flatMap((start) => {
        const key = keyAnnouncedAt(score, start);
        return key ? { start, key, pinned: pins.includes(start) } : [];
      }),
      words: words.map((lines) => oneVoice(lines.map((line) => within(line, bar)))),
    };
  });
}

/** Compares plain data by its contents. A score from the solver shares no object with the one before it. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((it, i) => sameData(it, b[i]));
  const [x, y] = [a, b] as Record<string, unknown>[];
  for (const name in x) if (!sameData(x[name], y[name])) return false;
  for (const name in y) if (!(name in x) && y[name] !== undefined) return false;
  return true;
}
