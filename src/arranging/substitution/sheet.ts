import { pinnedChord } from "../../score/local-key.ts";
import { without } from "../../score/notes.ts";
import { byStart, endOf, overlaps, type Score, type Span } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { symbolOf } from "../../theory/chord-symbol.ts";
import { inSignature, signatureOf, type Key } from "../../theory/key.ts";
import type { Tone } from "../../theory/pitch.ts";
import { chordOfSymbol, degreesOf, symbolIn, symbolText, type ChordSymbol } from "../../theory/symbol.ts";

/** One symbol of a lead sheet, for as long as it lasts. */
export interface SheetChord extends Span {
  readonly symbol: ChordSymbol;
  readonly key: Key;
  /** Why it stands here, if it is new. */
  readonly reason?: string;
}

export function symbolOn(root: Tone, suffix: string, bass: Tone | null = null): ChordSymbol {
  return { root, suffix, degrees: degreesOf(suffix) ?? [], bass, optional: false };
}

export function tonesOf(symbol: ChordSymbol): readonly Tone[] {
  return chordOfSymbol(symbol).tones;
}

export function sameSymbol(a: ChordSymbol, b: ChordSymbol): boolean {
  return `${tonesOf(a)}/${a.bass}` === `${tonesOf(b)}/${b.bass}`;
}

/** How a degree is altered from the major scale, or undefined if the chord lacks it. */
export function alterationOf({ degrees }: ChordSymbol, number: number): number | undefined {
  return degrees.find((degree) => degree.number === number)?.alter;
}

export function isDiatonic(tone: Tone, key: Key): boolean {
  return inSignature(tone, signatureOf(key)) === tone;
}

/** Neighbours become one chord where `same` says so. */
export function joined(
  sheet: readonly SheetChord[],
  same: (before: SheetChord, chord: SheetChord) => boolean,
): SheetChord[] {
  const result: SheetChord[] = [];
  for (const chord of sheet) {
    const last = result.at(-1);
    if (last && endOf(last) === chord.start && same(last, chord))
      result[result.length - 1] = { ...last, length: last.length + chord.length };
    else result.push(chord);
  }
  return result;
}

/** Whether the singers may go on from this time to somewhere other than the next bar, or come to it from elsewhere. */
export function isJunction(score: Score, time: number): boolean {
  const [before, after] = [barAt(score, time - 1), barAt(score, time)];
  const leaves = before.repeatTimes ?? before.jump ?? before.fine ?? before.toCoda;
  return after.start === time && (!!leaves || !!after.coda || `${after.ending}` !== `${before.ending}`);
}

/** The written symbols of a piece. If it has none, its chords as symbols, one for each change of root. "N.C." is a gap. */
export function sheetOf(score: Score): SheetChord[] {
  const written = score.chords.some(({ symbol }) => symbol);
  const chords = score.chords.flatMap(({ start, length, numeral, symbol: text, key: local }): SheetChord[] => {
    const { key } = barAt(score, start);
    const symbol = written ? text && symbolIn(text) : symbolIn(symbolOf(numeral, local ?? key));
    return symbol ? [{ start, length, key, symbol: written ? symbol : { ...symbol, bass: null } }] : [];
  });
  if (written) return chords;
  const triadOf = ({ symbol }: SheetChord): string => `${tonesOf(symbol).slice(0, 3)}`;
  return joined(chords, (before, chord) => triadOf(before) === triadOf(chord) && !isJunction(score, chord.start));
}

/** Pins symbols over whatever chords and figures stood in their time. */
export function withSheet(score: Score, sheet: readonly SheetChord[]): Score {
  const others = sheet.reduce((chords, chord) => without(chords, chord), [...score.chords]);
  const symbols = sheet.map((chord) => pinnedChord(score, chord, symbolText(chord.symbol), chord.key));
  const figures = score.figures?.filter((pin) => !sheet.some((chord) => overlaps(chord, pin)));
  return { ...score, chords: [...others, ...symbols].sort(byStart), ...(figures && { figures }) };
}
