import { describe, expect, test } from "vitest";
import { choirOf } from "../score/choir.ts";
import { opened, verseOf, voicesOf } from "../testing/files.ts";
import { parsePitch } from "../theory/pitch.ts";
import { fileName } from "./file-name.ts";
import { looksTyped } from "./pasted.ts";
import { octavesToFit } from "./reading/octaves.ts";

describe("ABC, however it was saved", () => {
  const TUNE = "X:1\nT:Größe’s café\nL:1/4\nK:G\nG A \\\nF G|\nw:à la crè-me\n";
  const utf16 = Buffer.from(`\ufeff${TUNE}`, "utf16le");
  test.each(
    Object.entries({
      "a byte-order mark": Buffer.from(`\ufeff${TUNE}`),
      "UTF-16": utf16,
      "UTF-16 without a mark": utf16.subarray(2),
      "big-endian UTF-16": Buffer.from(utf16).swap16(),
      "Windows-1252": Buffer.from(TUNE.replace("’", "\x92"), "latin1"),
      "UTF-8 with a stray byte in a comment": Buffer.concat([Buffer.from(`${TUNE}%`), Buffer.of(0xe9)]),
      CRLF: Buffer.from(TUNE.replaceAll("\n", "\r\n")),
      CR: Buffer.from(TUNE.replaceAll("\n", "\r")),
      "indented and double-spaced": Buffer.from(TUNE.replaceAll("\n", " \n\n  ")),
    }),
  )("%s", async (_, bytes) => {
    const result = await opened(bytes);
    expect([result.score.title, voicesOf(result)[0], verseOf(result)]).toEqual([
      "Größe’s café",
      "G4 A4 F#4 G4",
      "à la crè- me",
    ]);
  });
});

describe("typed text", () => {
  test.each([
    "key: F\nSoprano: A4 G4\n  F4:2\nchords: I V7 I",
    "partsong harmonize --key F --soprano \"A4 G4 F4:2\" \\\n  --chords='I V7 I'",
    "key: F\nA4 G4 | F4:2\nchords: F C7 F",
  ])("%j", async (text) => {
    const result = await opened(text);
    expect([voicesOf(result)[0], result.score.chords.map((chord) => chord.numeral)]).toEqual([
      "A4 G4 F4:2",
      ["I", "V7", "I"],
    ]);
  });

  test("bare notes are a melody, and bare chords are chords", async () => {
    expect(voicesOf(await opened("E4 D4 C4"))[0]).toBe("E4 D4 C4");
    expect((await opened("C Am D7 G7")).score.chords).toHaveLength(4);
    expect((await opened("E4 D4 C4\nI V I")).score.chords).toHaveLength(3);
  });

  test.each([
    ["choir: TTBB\nmelody: tenor 2\nTenor 2: E4 D4\n C4", "TTBB tenor2", ["", "E4 D4 C4", "", ""]],
    ["choir: SSA\nmelody: E5 D5\nC5", "SSA soprano", ["E5 D5 C5", "", ""]],
    ["melody: tenor2\nE5 D5 C5", "TTBB tenor2", ["", "E4 D4 C4", "", ""]],
    ["Soprano 1: E5\nSoprano 2: C5\nalto: G4", "SSA soprano", ["E5", "C5", "G4"]],
    ["soprano: E5\nbaritone: C3", "SAB soprano", ["E5", "", "C3"]],
    ["soprano: E5\nalto: G4\nbass: C3", "SATB soprano", ["E5", "G4", "", "C3"]],
    ['harmonize --choir SA --soprano E4 --descant-notes "G5"', "SA soprano", ["G5", "E4", ""]],
    ["harmonize --choir SA --descant --soprano E4", "SA soprano", ["", "E4", ""]],
  ])("%j is for %s", async (text, choir, voices) => {
    const result = await opened(text);
    const { name, melody } = choirOf(result.score);
    expect([`${name} ${melody}`, voicesOf(result), result.notices]).toEqual([choir, voices, []]);
  });

  test("prose on the clipboard is not taken for notes", () => {
    expect(["E4 D4 C4", "choir: TTB\ntenor 2: E4", "A4 paper is needed", "* * *"].map(looksTyped)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

test.each([
  ["Dear choir,", 'it is text that starts with "Dear choir,"'],
  ["%PDF-1.7", "it is a PDF"],
  ["soprano: C4\nsoprnao: D4", 'Line 2: "soprnao" is not one of'],
  ["tenor: C4\ntenor 3: D4", 'Line 2: "tenor 3" is not one of'],
  ["choir: SSA\nbass: C3\nalto: C4", "SSA has no bass"],
  ['{"name": "x"}', "not a Partsong file"],
])("%j is refused", (text, cause) => expect(opened(text)).rejects.toThrow(cause));

test("a move by octaves is offered only to a line that lies well outside the range", () => {
  const move = (notes) => octavesToFit({ pitches: notes.split(" ").map(parsePitch) }, [60, 79]);
  expect(["C3 E3 G3", "B3 D4 G4 B4", "C6 G6 E6"].map(move)).toEqual([1, 0, -1]);
});

test.each([
  ["../a/b: c?", "a b c.mid"],
  ["CON", "CON_.mid"],
  ["", "Untitled.mid"],
  ["主".repeat(200), `${"主".repeat(66)}.mid`],
])("the title %j names the file %j", (title, name) => expect(fileName(title, "mid")).toBe(name));
