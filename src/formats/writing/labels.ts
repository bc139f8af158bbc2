import { capoRow } from "../../score/capo.ts";
import { keyAnnouncedAt, localKeyAt } from "../../score/local-key.ts";
import { byStart, endOf, spanAt, type Score } from "../../score/score.ts";
import { symbolRow } from "../../score/symbol-row.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { shownSymbol } from "../../theory/chord-symbol.ts";
import { chordOf } from "../../theory/chord.ts";
import { figuresOf } from "../../theory/figures.ts";
import { keyPrefix } from "../../theory/key.ts";
import { parseNumeral } from "../../theory/numeral.ts";
import { plainAccidentals } from "../../theory/pitch.ts";
import type { Label } from "../reading/file-music.ts";
import { usualLabels, type WriteOptions } from "./options.ts";

export interface WrittenLabel extends Label {
  /** The "D:" that stands before a numeral where the key changes. */
  readonly prefix?: string;
  /** What stands over a symbol for a guitarist with a capo. */
  readonly capo?: string;
}

/** The harmony to write, in time order. A label of kind "none" marks where a pinned chord stops short of the next. */
export function labelsOf(score: Score, options: WriteOptions): WrittenLabel[] {
  const usual = usualLabels(score.settings?.style);
  const {
    numerals = usual.numerals,
    symbols = usual.symbols || !!score.capo,
    writtenSymbols = true,
    figures,
  } = options;
  const row = new Map(symbolRow(score).map(({ start, text }) => [start, plainAccidentals(text)]));
  const shapes = new Map(capoRow(score).map(({ start, text }) => [start, text]));
  const pinnedFigures = score.figures ?? [];
  const labels = score.chords.flatMap((chord, i) => {
    const { start, length, numeral, symbol, pinned } = chord;
    const key = localKeyAt(score, start);
    const shared = { start, length, key, generated: !pinned };
    const own: WrittenLabel[] = [];
    // A written symbol is the chord itself, and is left out only on request and where a numeral can stand for it.
    const showsSymbol = symbol === undefined ? symbols : writtenSymbols || (numerals && numeral === "");
    // A pin has a label even where it repeats the symbol before, so that it comes back.
    const shown = row.get(start) ?? (pinned && !numerals ? plainAccidentals(shownSymbol(chord, key)) : undefined);
    if (showsSymbol && shown) own.push({ ...shared, kind: "symbol", text: shown, capo: shapes.get(start) });
    // An introduction has symbols, for a guitarist, but no analysis.
    if (start < 0) return own;
    if (numerals && numeral !== "") {
      const before = i > 0 && keyPrefix(localKeyAt(score, score.chords[i - 1].start));
      const announced = keyAnnouncedAt(score, start) || before !== keyPrefix(key);
      const generated = !pinned || (symbol !== undefined && showsSymbol);
      own.push({
        ...shared,
        generated,
        kind: "numeral",
        text: numeral,
        prefix: announced ? keyPrefix(key) : undefined,
      });
    }
    const stopsShort = endOf(chord) < (score.chords[i + 1]?.start ?? scoreLength(score));
    if (pinned && stopsShort && own.length > 0) own.push({ kind: "none", text: "", start: endOf(chord), length: 0 });
    if (figures && numeral !== "" && !spanAt(pinnedFigures, start)) {
      const text = figuresOf(chordOf(parseNumeral(numeral), key), barAt(score, start).signature).join(" ");
      if (text) own.push({ ...shared, kind: "figures", text, generated: true });
    }
    return own;
  });
  const given = pinnedFigures.map(({ start, length, figures: text }): Label => ({
    kind: "figures",
    start,
    length,
    text,
  }));
  return [...labels, ...given].sort(byStart);
}
