import { byStart } from "../../score/score.ts";
import { grouped } from "../lists.ts";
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

/** One label for each time at which the harmony changes. A numeral's text is left without its key. */
export function chordLabels(music: FileMusic, notices: Notices): Label[] {
  const texts = music.labels.filter(({ kind }) => kind === "text").map(({ text }) => text);
  const textsAreNumerals =
    isRowOfNumerals(texts, 0.5) || music.labels.some(({ kind }) => kind === "numeral") || music.ours;
  const read = music.labels.flatMap((label): Label[] => {
    if (label.kind === "figures") return [];
    if (label.kind === "symbol" || label.kind === "none") return [label];
    const found = label.kind === "numeral" || textsAreNumerals ? readKeyedNumeral(label.text) : undefined;
    if (found) return [{ ...label, text: found.numeral, key: label.key ?? found.key }];
    const isText = label.kind === "text";
    notices.addAt(isText ? LEFT_OUT.text : "Numerals that Partsong cannot read were left out", music, label.start);
    return isText ? [] : [{ ...label, kind: "none" }];
  });
  return [...grouped(read, (label) => label.start).values()].map((together) => {
    const [first] = together.toSorted((a, b) => PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind));
    if (together.some(({ kind, text }) => kind === "symbol" && kind === first.kind && text !== first.text)) {
      notices.addAt("Of several chord symbols on one beat, only the first was kept", music, first.start);
    }
    const key = together.find((label) => label.key)?.key;
    return { ...first, kind: first.kind === "text" ? "numeral" : first.kind, key };
  });
}
