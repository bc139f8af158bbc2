import { shownSymbol } from "../theory/chord-symbol.ts";
import { indexAt, type Score } from "./score.ts";
import { barAt, timeline } from "./timeline.ts";

export interface RowSymbol {
  readonly start: number;
  /** With real signs, as in "D7/F♯". */
  readonly text: string;
  readonly pinned: boolean;
  /** It was given as a symbol, and is not just the name of a numeral. */
  readonly written: boolean;
}

/** Whoever has written a chord as a symbol is answered in symbols. */
export function hasWrittenSymbols({ chords }: Pick<Score, "chords">): boolean {
  return chords.some(({ symbol }) => symbol !== undefined);
}

export function withoutBass(text: string): string {
  return text.replace(/\/[A-G].*/, "");
}

/** Where a player may arrive from elsewhere, and so cannot go by the symbol before. */
function entries(score: Score): { start: number }[] {
  return timeline(score).filter(
    (bar, i, bars) =>
      bar.start === 0 ||
      bar.repeatStart ||
      bar.segno ||
      bar.coda ||
      bar.section ||
      bars[i - 1]?.repeatTimes ||
      bars[i - 1]?.jump,
  );
}

/**
 * The chord symbols as a guitarist wants them. The user's stand as they were written. Of the others there is one for
 * each change of chord, and a mere change of bass counts only on a downbeat.
 */
export function symbolRow(score: Score): RowSymbol[] {
  const row: RowSymbol[] = [];
  const landings = entries(score);
  for (const chord of score.chords) {
    const { start, pinned } = chord;
    const last = row.at(-1);
    const written = chord.symbol !== undefined;
    if (!written && !chord.numeral) continue;
    const bar = barAt(score, start);
    const text = shownSymbol(chord, chord.key ?? bar.key);
    const bassCounts = pinned || written || start === bar.downbeat;
    const same = last && (bassCounts ? text === last.text : withoutBass(text) === withoutBass(last.text));
    if ((written && pinned) || !same || indexAt(landings, start) > indexAt(landings, last.start))
      row.push({ start, text, pinned, written });
  }
  return row;
}
