import { bassOf } from "../../score/choir.ts";
import { chordMark } from "../../score/local-key.ts";
import { endOf, spanAt, type ChordMark, type FigurePin, type KeyPin, type Score } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { chordOf } from "../../theory/chord.ts";
import { readFigures } from "../../theory/figures.ts";
import { attempt } from "../../theory/input-error.ts";
import { hasMinorThird, sameKey, type Key } from "../../theory/key.ts";
import { numeralText, parseNumeral } from "../../theory/numeral.ts";
import { toneOf } from "../../theory/pitch.ts";
import { readSymbol } from "./chord-text.ts";
import type { FileMusic, Label } from "./file-music.ts";
import type { Notices } from "./notices.ts";

/** A symbol holds until the next. An exercise may give numerals only here and there, so those do not hold so long. */
function endOfLabel(score: Score, label: Label, next: Label | undefined, ours: boolean): number {
  const nextStart = next?.start ?? scoreLength(score);
  const holds = ours || label.kind === "symbol" || (next && nextStart <= endOf(barAt(score, label.start)));
  return holds || label.length === 0 ? nextStart : Math.min(nextStart, endOf(label));
}

/** A lead sheet's plain "G" says nothing against a written bass on B. */
function overWrittenBass(score: Score, start: number, text: string, key: Key): string {
  const voice = bassOf(score);
  const bass = voice && spanAt(score.voices[voice], start);
  if (!bass?.pitch) return text;
  const numeral = parseNumeral(text);
  const inversion = chordOf(numeral, key).tones.indexOf(toneOf(bass.pitch));
  return inversion < 0 ? text : numeralText({ ...numeral, inversion });
}

function symbolNumeral(score: Score, { start, text }: Label, key: Key, notices: Notices): string | undefined {
  const read = readSymbol(text, key);
  if (!read) {
    notices.addAt("Chord symbols that have no numeral in the key were left out", score, start);
    return undefined;
  }
  if (read.reduced) notices.addAt("Chord symbols were reduced to a triad or a seventh chord", score, start);
  const numeral = read.hasBass ? read.numeral : overWrittenBass(score, start, read.numeral, key);
  if (numeral !== read.numeral) notices.addAt("Chord symbols took their inversion from the bass", score, start);
  return numeral;
}

/** Pins the file's numerals and chord symbols. A key that is named holds for the numerals after it. */
export function withChords(score: Score, labels: readonly Label[], ours: boolean, notices: Notices): Score {
  const chords: ChordMark[] = [];
  const keys: KeyPin[] = [];
  let home = score.bars[0].key;
  let key = home;
  labels.forEach((label, i) => {
    const { start, kind, key: named, generated } = label;
    if (!sameKey(barAt(score, start).key, home)) key = home = barAt(score, start).key;
    // "d:" stands for D Dorian too.
    const isHome = named?.tonic === home.tonic && hasMinorThird(named) === hasMinorThird(home);
    const before = key;
    if (named) key = isHome ? home : named;
    if (!sameKey(key, before) && !generated) keys.push({ start, key });
    const numeral = kind === "symbol" ? symbolNumeral(score, label, key, notices) : kind === "numeral" && label.text;
    const length = endOfLabel(score, label, labels[i + 1], ours) - start;
    if (numeral) chords.push(chordMark(score, { start, length }, numeral, key, !generated));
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
