import { endOf, overlaps, QUARTER, startingIn, type Score, type Span } from "../../score/score.ts";
import { positionAt } from "../../score/timeline.ts";
import { symbolText } from "../../theory/symbol.ts";
import { richer } from "./richer.ts";
import { isJunction, joined, sameSymbol, sheetOf, withSheet } from "./sheet.ts";
import { simpler } from "./simpler.ts";

const WAYS = { richer, simpler };
export type Richness = keyof typeof WAYS;
export const RICHNESSES = Object.keys(WAYS) as Richness[];

/** What became of one symbol of a sheet. Times are in quarter notes. */
export interface ChordChange {
  readonly time: number;
  readonly length: number;
  readonly bar: number;
  readonly beat: number;
  readonly from: string;
  readonly to: readonly string[];
  readonly reason: string;
}

export interface Substituted {
  readonly score: Score;
  readonly changes: readonly ChordChange[];
}

/** Makes the chords of a piece, or of a passage, one step richer or simpler, and pins them as symbols. */
export function substitute(score: Score, richness: Richness, passage?: Span): Substituted {
  const whole = sheetOf(score);
  const offered = WAYS[richness](score, whole);
  const sheet = whole.filter((chord) => !passage || overlaps(chord, passage));
  const chords = sheet.flatMap((chord) => startingIn(offered, chord));
  const changes = sheet.flatMap((chord): ChordChange[] => {
    const now = startingIn(chords, chord);
    const reason = now.find((own) => own.reason)?.reason;
    if (!reason) return [];
    const [from, ...to] = [chord, ...now].map(({ symbol }) => symbolText(symbol));
    const [time, length] = [chord.start / QUARTER, chord.length / QUARTER];
    return [{ time, length, ...positionAt(score, chord.start), from, to, reason }];
  });
  if (changes.length === 0) return { score, changes };

  // A symbol that the sheet itself repeats is left to stand.
  const touched = new Set(chords.flatMap((chord) => (chord.reason ? [chord.start, endOf(chord)] : [])));
  const row = joined(
    chords,
    (before, { symbol, start }) => touched.has(start) && sameSymbol(before.symbol, symbol) && !isJunction(score, start),
  );
  return { score: withSheet(score, row), changes };
}
