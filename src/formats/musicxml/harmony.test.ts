import { describe, expect, test } from "vitest";
import { QUARTER } from "../../score/score.ts";
import { opened, verseOf } from "../../testing/files.ts";
import { attributes, musicXml, note } from "../../testing/musicxml.ts";
import { keyName } from "../../theory/key.ts";

const harmony = (inner) => `<harmony>${inner}</harmony>`;
const symbol = (root, kind, more = "") =>
  harmony(`<root><root-step>${root}</root-step></root><kind>${kind}</kind>${more}`);
const degree = (type, value, alter = 0) =>
  `<degree><degree-value>${value}</degree-value><degree-alter>${alter}</degree-alter><degree-type>${type}</degree-type></degree>`;
const numeral = (root, text = "", more = "") =>
  `<numeral><numeral-root${text && ` text="${text}"`}>${root}</numeral-root>${more}</numeral>`;
const words = (text) => `<direction><direction-type><words>${text}</words></direction-type></direction>`;
const inC = (...bars) => opened(musicXml({ Voice: bars.with(0, attributes({ mode: "major" }) + bars[0]) }));
const pins = ({ score }) =>
  score.chords.map((chord) => `${chord.numeral} ${chord.start / QUARTER}+${chord.length / QUARTER}`);

test.each([
  [symbol("G", "dominant", "<bass><bass-step>B</bass-step></bass>"), "V65"],
  [symbol("A", "minor", "<inversion>1</inversion>"), "vi6"],
  [symbol("G", "suspended-fourth", degree("add", 7)), "V7sus4"],
  [symbol("G", "dominant", degree("subtract", 3) + degree("add", 4)), "V7sus4"],
  [symbol("B", "minor-seventh", degree("alter", 5, -1)), "viiø7"],
  [harmony(`${numeral(2)}<kind>minor-seventh</kind><inversion>1</inversion>`), "ii65"],
  [harmony(`${numeral(6, "", "<numeral-alter>-1</numeral-alter>")}<kind>major</kind>`), "bVI"],
  [harmony(`${numeral(5, "V")}<kind text="43/V">major</kind>`), "V43/V"],
  [harmony(`${numeral(5)}<kind>dominant</kind>${numeral(2)}<kind>minor</kind>`), "V7/ii"],
  [harmony(`${numeral(4)}<kind>German</kind>`), "Ger65"],
  [harmony('<function>viio6</function><kind text="">none</kind>'), "viio6"],
  [harmony("<function>V</function><kind>dominant</kind><inversion>3</inversion>"), "V42"],
  [words("V⁶₅/V"), "V65/V"],
])("%s is %s", async (element, expected) => {
  const result = await inC(element + note("C5", 4));
  expect([pins(result), result.notices]).toEqual([[`${expected} 0+4`], []]);
});

describe("a lead sheet", () => {
  test("a symbol holds until the next, which may fall within a note", async () => {
    const late = symbol("F", "major", "<offset>2</offset>");
    const result = await inC(
      symbol("C", "major") + note("C5", 4),
      late + note("C5", 4),
      symbol("C", "none") + note("C5", 4),
    );
    expect(pins(result)).toEqual(["I 0+6", "IV 6+2", " 8+4"]);
  });

  test.each(["N.C.", "Amin"])("a stray %s in a tune without chords does not last to the end", async (text) => {
    const result = await inC(words(text) + note("C5", 4), ...Array(7).fill(note("C5", 4)));
    expect([result.score.chords, result.notices.length]).toEqual([[], 1]);
  });

  test("ninths and foreign basses are kept", async () => {
    const overF = symbol("E", "major", "<bass><bass-step>F</bass-step></bass>");
    const result = await inC(symbol("G", "dominant-13th") + note("G4", 4), overF + note("E4", 4));
    expect([result.score.chords.map((chord) => chord.symbol), result.notices]).toEqual([["G13", "E/F"], []]);
  });

  test("a transposing part's symbols sound with it", async () => {
    const more = "<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose>";
    const bar = attributes({ fifths: 2, mode: "major", more }) + symbol("A", "dominant") + note("A4", 4);
    expect(pins(await opened(musicXml({ Trumpet: [bar] })))).toEqual(["V7 0+4"]);
  });
});

describe("an exercise", () => {
  test("a lone numeral holds for its note, and a named key for the numerals after it", async () => {
    const result = await inC(
      words("I") + note("C5") + note("D5", 3),
      note("E5", 2) + words("G: V7") + note("D5") + words("I") + note("B4"),
    );
    expect(pins(result)).toEqual(["I 0+1", "V7 6+1", "I 7+1"]);
    expect(result.score.chords.map(({ key }) => key && keyName(key))).toEqual([undefined, "G", "G"]);
  });

  test("numerals may be typed as a verse, but the word I is a word", async () => {
    const sung = (pitch, ...texts) =>
      note(pitch, 2, texts.map((text, i) => `<lyric number="${i + 1}"><text>${text}</text></lyric>`).join(""));
    const result = await inC(sung("D5", "I", "V6") + sung("C5", "sing", "I"));
    expect([pins(result), verseOf(result, 1), verseOf(result, 2)]).toEqual([["V6 0+2", "I 2+2"], "I sing", "_ _"]);
  });

  test("figures, two of them under one note", async () => {
    const figures = (duration, ...inner) =>
      `<figured-bass>${inner.map((figure) => `<figure>${figure}</figure>`).join("")}<duration>${duration}</duration></figured-bass>`;
    const number = (n) => `<figure-number>${n}</figure-number>`;
    const bar = figures(1, number(6), number(4)) + figures(1, "<prefix>sharp</prefix>") + note("E3", 2);
    const { score, notices } = await inC(bar + figures(2, number(9)) + note("A2", 2));
    expect(score.figures).toEqual([
      { start: 0, length: QUARTER, figures: "6 4" },
      { start: QUARTER, length: QUARTER, figures: "#" },
    ]);
    expect(notices).toEqual(["Figures that stand for no triad or seventh chord were left out (bar 1)."]);
  });
});
