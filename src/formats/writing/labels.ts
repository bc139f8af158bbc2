import { keyAnnouncedAt, localKeyAt } from "../../score/local-key.ts";
import { byStart, endOf, spanAt, type Score } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { symbolOf } from "../../theory/chord-symbol.ts";
import { chordOf } from "../../theory/chord.ts";
import { figuresOf } from "../../theory/figures.ts";
import { keyPrefix } from "../../theory/key.ts";
import { parseNumeral } from "../../theory/numeral.ts";
import { plainAccidentals } from "../../theory/pitch.ts";
import type { Label } from "../reading/file-music.ts";
import type { WriteOptions } from "./options.ts";

export interface WrittenLabel extends Label {
  /** The "D:" that stands before a numeral where the key changes. */
  readonly prefix?: string;
}

/** The harmony to write, in time order. A label of kind "none" marks where a pinned chord stops short of the next. */
export function labelsOf(score: Score, { numerals = true, symbols, figures }: WriteOptions): WrittenLabel[] {
  const pinnedFigures = score.figures ?? [];
  const labels = score.chords.flatMap((chord, i) => {
    const { start, length, numeral, pinned } = chord;
    const key = localKeyAt(score, start);
    const shared = { start, length, key, generated: !pinned };
    const own: WrittenLabel[] = [];
    if (symbols) own.push({ ...shared, kind: "symbol", text: plainAccidentals(symbolOf(numeral, key)) });
    if (numerals) {
      const before = i > 0 && keyPrefix(localKeyAt(score, score.chords[i - 1].start));
      const announced = keyAnnouncedAt(score, start) || before !== keyPrefix(key);
      own.push({ ...shared, kind: "numeral", text: numeral, prefix: announced ? keyPrefix(key) : undefined });
    }
    const stopsShort = endOf(chord) < (score.chords[i + 1]?.start ?? scoreLength(score));
    if (pinned && stopsShort && own.length > 0) own.push({ kind: "none", text: "", start: endOf(chord), length: 0 });
    if (figures && !spanAt(pinnedFigures, start)) {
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
