import { Strength } from "../../score/meter.ts";
import { QUARTER, type Score } from "../../score/score.ts";
import { strengthAt } from "../../score/timeline.ts";
import * as Interval from "../../theory/interval.ts";
import { scaleTone, type Key } from "../../theory/key.ts";
import type { ChordSymbol } from "../../theory/symbol.ts";
import { clashIn, type Clash } from "./clash.ts";
import { alterationOf, isDiatonic, sameSymbol, symbolOn, tonesOf, type SheetChord } from "./sheet.ts";

// Prices are in the units of a clash with the tune, and but for those of a change, are paid by the quarter note.

/** How hard a chord is for a beginner. */
const DIFFICULTY = { primary: 0, inKey: 0.3, foreign: 0.55, notPlain: 1.2 };
const CHANGE = { onADownbeat: 0.15, withinABar: 0.6 };
/** For leaving the sheet: all the notes of its chord, and besides, its root. */
const UNFAITHFUL = { notes: 0.6, root: 0.2 };
const DOMINANT_TO_SUBDOMINANT = 2;
/** How much simplicity counts. The least that changes anything is taken, so each step goes a little further. */
const APPETITES = [0.7, 1.5, 3];

/** The triad or dominant seventh within a symbol, over its own root. */
function plain({ symbol, key }: SheetChord): ChordSymbol {
  const { root } = symbol;
  const third = alterationOf(symbol, 3) ?? (isDiatonic(root + Interval.MINOR_THIRD, key) ? -1 : 0);
  if (third === 0) return symbolOn(root, alterationOf(symbol, 7) === -1 ? "7" : "");
  if (alterationOf(symbol, 5) !== -1) return symbolOn(root, "m");
  // Bm7♭5 is Dm over B.
  return alterationOf(symbol, 7) === -1 ? symbolOn(root + Interval.MINOR_THIRD, "m") : symbolOn(root, "dim");
}

/** The major and minor triads of a key, and its dominant seventh. */
function chordsOf(key: Key): ChordSymbol[] {
  const triads = [1, 2, 3, 4, 5, 6, 7]
    .map((degree) => scaleTone(key, degree))
    .filter((root) => isDiatonic(root + Interval.PERFECT_FIFTH, key))
    .map((root) => symbolOn(root, isDiatonic(root + Interval.MAJOR_THIRD, key) ? "" : "m"));
  return [...triads, symbolOn(key.tonic + Interval.PERFECT_FIFTH, "7")];
}

function difficulty(symbol: ChordSymbol, key: Key): number {
  if (symbol.bass !== null || !["", "m", "7"].some((suffix) => sameSymbol(symbol, symbolOn(symbol.root, suffix))))
    return DIFFICULTY.notPlain;
  const inKey = tonesOf(symbol).every((tone) => isDiatonic(tone, key));
  const dominant = symbol.root === key.tonic + Interval.PERFECT_FIFTH && alterationOf(symbol, 3) === 0;
  if (dominant || (inKey && Math.abs(symbol.root - key.tonic) <= Interval.PERFECT_FIFTH)) return DIFFICULTY.primary;
  return inKey ? DIFFICULTY.inKey : DIFFICULTY.foreign;
}

function unfaithfulness(symbol: ChordSymbol, chord: SheetChord): number {
  const [own, written] = [tonesOf(symbol), [...tonesOf(chord.symbol), ...tonesOf(plain(chord))]];
  const foreign = own.filter((tone) => !written.includes(tone)).length / own.length;
  return UNFAITHFUL.notes * foreign + (symbol.root === chord.symbol.root ? 0 : UNFAITHFUL.root);
}

/** What may stand for a chord: itself, made plain, a neighbour that takes over its time, or a chord of the key. */
function choices(sheet: readonly SheetChord[], i: number): ChordSymbol[] {
  const chord = sheet[i];
  const own = [chord.symbol, plain(chord)];
  const closes =
    i === sheet.length - 1 ||
    (i === sheet.length - 2 && chord.symbol.root === chord.key.tonic + Interval.PERFECT_FIFTH);
  const all = closes ? own : [...own, ...sheet.slice(Math.max(i - 1, 0), i + 2).map(plain), ...chordsOf(chord.key)];
  return all.filter((symbol, k) => all.findIndex((other) => sameSymbol(other, symbol)) === k);
}

interface Path {
  readonly cost: number;
  readonly symbol: ChordSymbol;
  readonly before: Path | null;
}

/** The cheapest row of symbols, one for each chord of the sheet. */
function cheapest(score: Score, sheet: readonly SheetChord[], clash: Clash, appetite: number): ChordSymbol[] {
  let paths: Path[] = [];
  sheet.forEach((chord, i) => {
    const change = CHANGE[strengthAt(score, chord.start) === Strength.Downbeat ? "onADownbeat" : "withinABar"];
    const retreats = (from: ChordSymbol, to: ChordSymbol): boolean =>
      from.root === chord.key.tonic + Interval.PERFECT_FIFTH && to.root === chord.key.tonic + Interval.PERFECT_FOURTH;
    const step = (from: ChordSymbol, to: ChordSymbol): number =>
      (sameSymbol(from, to) ? 0 : appetite * change) +
      (retreats(from, to) && !retreats(sheet[i - 1].symbol, chord.symbol) ? DOMINANT_TO_SUBDOMINANT : 0);
    paths = choices(sheet, i).map((symbol) => {
      const held = appetite * difficulty(symbol, chord.key) + unfaithfulness(symbol, chord);
      const cost = clash(symbol, chord) + (held * chord.length) / QUARTER;
      const ways = paths.map((before) => ({ symbol, before, cost: before.cost + step(before.symbol, symbol) + cost }));
      return i === 0 ? { symbol, before: null, cost } : ways.reduce((a, b) => (b.cost < a.cost ? b : a));
    });
  });
  const symbols: ChordSymbol[] = [];
  for (let path: Path | null = paths.reduce((a, b) => (b.cost < a.cost ? b : a)); path; path = path.before)
    symbols.push(path.symbol);
  return symbols.reverse();
}

function reasonFor(symbol: ChordSymbol, chord: SheetChord, neighbours: readonly (ChordSymbol | undefined)[]): string {
  if (sameSymbol(symbol, plain(chord))) return "the plain chord within it";
  return neighbours.some((other) => other && sameSymbol(other, symbol))
    ? "its neighbour takes its time"
    : "an easier chord that suits the tune";
}

/** One step simpler: plain chords in place of coloured ones, fewer changes, and then only the primary chords. */
export function simpler(score: Score, sheet: readonly SheetChord[]): SheetChord[] {
  if (sheet.length === 0) return [];
  const clash = clashIn(score);
  for (const appetite of APPETITES) {
    const symbols = cheapest(score, sheet, clash, appetite);
    const chords = sheet.map((chord, i) =>
      sameSymbol(symbols[i], chord.symbol)
        ? chord
        : { ...chord, symbol: symbols[i], reason: reasonFor(symbols[i], chord, [symbols[i - 1], symbols[i + 1]]) },
    );
    if (chords.some(({ reason }) => reason)) return chords;
  }
  return [...sheet];
}
