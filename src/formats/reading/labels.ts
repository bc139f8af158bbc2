import { byStart } from "../../score/score.ts";
import { quote } from "../../theory/input-error.ts";
import { cheapest, grouped } from "../../theory/lists.ts";
import { isNoChord, nearestSymbol, NO_CHORD_TEXT, symbolIn, symbolText } from "../../theory/symbol.ts";
import { readKeyedNumeral } from "./chord-text.ts";
import type { FileLine, FileMusic, Label } from "./file-music.ts";
import { LEFT_OUT, type Notices } from "./notices.ts";

/** "I" is a word too, so a row of numerals has more in it than that. */
function isRowOfNumerals(texts: readonly string[], share: number): boolean {
  const numerals = texts.filter((text) => readKeyedNumeral(text));
  return numerals.length >= share * texts.length && numerals.some((text) => /[V\d]/i.test(text));
}

/** Worksheets often have their numerals typed in as a verse. Moves such verses from the lines to the labels. */
export function withNumeralVersesAsLabels(music: FileMusic): FileMusic {
  if (music.ours) return music;
  let labels = music.labels;
  const lines = music.lines.map((line): FileLine => {
    const syllables = line.notes.flatMap(({ start, length, lyrics }) => lyrics.map((s) => ({ ...s, start, length })));
    const rows = [...grouped(syllables, (syllable) => syllable.verse).values()].filter((row) =>
      isRowOfNumerals(
        row.map(({ text }) => text),
        0.8,
      ),
    );
    if (rows.length === 0) return line;
    labels = labels.concat(rows.flat().map(({ start, length, text }) => ({ kind: "numeral", start, length, text })));
    const sung = (verse: number): boolean => rows.every(([first]) => first.verse !== verse);
    return {
      ...line,
      notes: line.notes.map((note) => ({ ...note, lyrics: note.lyrics.filter((s) => sung(s.verse)) })),
    };
  });
  return { ...music, lines, labels: labels.toSorted(byStart) };
}

const PRECEDENCE: readonly Label["kind"][] = ["numeral", "text", "symbol", "none"];

/** Partsong marks the numeral beside a written symbol as its own. A symbol in brackets gives way to one that is not. */
function chosenOf(together: readonly Label[]): Label {
  const written = together.find(({ kind, generated }) => kind === "symbol" && !generated);
  if (written && together.some(({ generated }) => generated)) return written;
  return cheapest(together, ({ kind, text }) => 2 * PRECEDENCE.indexOf(kind) + Number(text.startsWith("(")));
}

/** One that cannot be read still ends the chord before it. */
function readSymbol(label: Label, music: FileMusic, notices: Notices): Label {
  if (isNoChord(label.text)) return { ...label, kind: "symbol", text: NO_CHORD_TEXT };
  const symbol = symbolIn(label.text);
  if (symbol) return { ...label, kind: "symbol", text: symbolText(symbol) };
  const nearest = nearestSymbol(label.text);
  const advice = nearest ? `; the nearest that can be read is ${nearest}` : "";
  notices.addAt(`The chord symbol ${quote(label.text)} cannot be read and was left out${advice}`, music, label.start);
  return { ...label, kind: "none", text: "" };
}

/** A row of symbols has at least one in so many bars. */
const MOST_BARS_TO_A_SYMBOL = 4;

/**
 * Chord symbols that were entered as plain words. A bare letter may name a section, so it counts only in a file that
 * has all its chords that way. A stray one in a file without chords is no chart: it would last to the end.
 */
function symbolsInWords({ labels, bars, ours }: FileMusic): Set<Label> {
  const texts = labels.filter(({ kind }) => kind === "text");
  const symbols = ours ? [] : texts.filter(({ text }) => symbolIn(text));
  const taken = new Set(labels.filter(({ kind }) => kind === "symbol").map(({ start }) => start));
  const plain = symbols.filter(({ text }) => !/^\(?[A-H][1-4]?\)?$/.test(text));
  const isChart = taken.size === 0 && plain.length > 0 && MOST_BARS_TO_A_SYMBOL * symbols.length >= bars.length;
  if (!ours && !isChart && taken.size === 0) return new Set();
  const chords = (isChart ? symbols : plain).filter(({ start }) => !taken.has(start));
  return new Set([...chords, ...texts.filter(({ text }) => isNoChord(text))]);
}

/** One label for each time at which the harmony changes. A numeral's text is left without its key. */
export function chordLabels(music: FileMusic, notices: Notices): Label[] {
  const texts = music.labels.filter(({ kind }) => kind === "text").map(({ text }) => text);
  const textsAreNumerals =
    isRowOfNumerals(texts, 0.5) || music.labels.some(({ kind }) => kind === "numeral") || music.ours;
  const written = symbolsInWords(music);
  const read = music.labels.flatMap((label): Label[] => {
    if (label.kind === "figures") return [];
    if (label.kind === "none") return [label];
    if (label.kind === "symbol" || (label.kind === "numeral" && isNoChord(label.text)) || written.has(label))
      return [readSymbol(label, music, notices)];
    const found = label.kind === "numeral" || textsAreNumerals ? readKeyedNumeral(label.text) : undefined;
    if (found) return [{ ...label, text: found.numeral, key: label.key ?? found.key }];
    const isText = label.kind === "text";
    notices.addAt(isText ? LEFT_OUT.text : "Numerals that Partsong cannot read were left out", music, label.start);
    return isText ? [] : [{ ...label, kind: "none" }];
  });
  return [...grouped(read, (label) => label.start).values()].map((together) => {
    const first = chosenOf(together);
    if (together.some(({ kind, text }) => kind === "symbol" && kind === first.kind && text !== first.text)) {
      notices.addAt("Of several chord symbols on one beat, only the first was kept", music, first.start);
    }
    const key = together.find((label) => label.key)?.key;
    return { ...first, kind: first.kind === "text" ? "numeral" : first.kind, key };
  });
}
