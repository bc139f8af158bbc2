import { chordMark, pinnedChord } from "../../score/local-key.ts";
import { endOf, type ChordMark, type FigurePin, type KeyPin, type Score, type Span } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { readChordNames } from "../../theory/chord-symbol.ts";
import { readFigures } from "../../theory/figures.ts";
import { attempt } from "../../theory/input-error.ts";
import { hasMinorThird, sameKey, type Key } from "../../theory/key.ts";
import type { FileMusic, Label } from "./file-music.ts";
import type { Notices } from "./notices.ts";

/** A symbol holds until the next. An exercise may give numerals only here and there, so those do not hold so long. */
function endOfLabel(score: Score, label: Label, next: Label | undefined, ours: boolean): number {
  const nextStart = next?.start ?? scoreLength(score);
  const holds = ours || label.kind === "symbol" || (next && nextStart <= endOf(barAt(score, label.start)));
  return holds || label.length === 0 ? nextStart : Math.min(nextStart, endOf(label));
}

/** A symbol that Partsong printed for a chord of its own comes back as that chord's numeral. */
function chordOfLabel(score: Score, { kind, text, generated }: Label, span: Span, key: Key): ChordMark | undefined {
  if (kind === "none") return undefined;
  if (kind === "symbol" && !generated) return pinnedChord(score, span, text, key);
  const numeral = kind === "symbol" ? readChordNames(text, key).numeral : text;
  return numeral === "" ? undefined : chordMark(score, span, numeral, key, !generated);
}

/** Pins the file's numerals and chord symbols. A key that is named holds for the numerals after it. */
export function withChords(score: Score, labels: readonly Label[], ours: boolean): Score {
  const chords: ChordMark[] = [];
  const keys: KeyPin[] = [];
  let home = score.bars[0].key;
  let key = home;
  labels.forEach((label, i) => {
    const { start, key: named, generated } = label;
    if (!sameKey(barAt(score, start).key, home)) key = home = barAt(score, start).key;
    // "d:" stands for D Dorian too.
    const isHome = named?.tonic === home.tonic && hasMinorThird(named) === hasMinorThird(home);
    const before = key;
    if (named) key = isHome ? home : named;
    if (!sameKey(key, before) && !generated) keys.push({ start, key });
    const length = endOfLabel(score, label, labels[i + 1], ours) - start;
    const chord = chordOfLabel(score, label, { start, length }, key);
    if (chord) chords.push(chord);
  });
  return { ...score, chords, keys };
}

export function withFigures(score: Score, music: FileMusic, notices: Notices): Score {
  const labels = music.labels
    .filter(({ kind, generated }) => kind === "figures" && !generated)
    .filter((label, i, all) => label.start !== all[i - 1]?.start);
  const figures = labels.flatMap((label, i): FigurePin[] => {
    const read = attempt(() => readFigures(label.text));
    if (!read) notices.addAt("Figures that stand for no triad or seventh chord were left out", score, label.start);
    const length = Math.min(endOf(label), labels[i + 1]?.start ?? Infinity) - label.start;
    return read && length > 0 ? [{ start: label.start, length, figures: read }] : [];
  });
  return figures.length > 0 ? { ...score, figures } : score;
}
