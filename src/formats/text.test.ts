import { expect, test } from "vitest";
import { QUARTER } from "../score/score.ts";
import { set } from "../testing/music.ts";
import { typed } from "../testing/typed.ts";
import { keyName } from "../theory/key.ts";
import { fileName } from "./file-name.ts";
import { readText, withTypedPins } from "./text.ts";

test("lengths, rests and barlines", () => {
  expect(typed(readText({ alto: "C4 G4:2 | r F#4:0.5 G4:1/2 A4:0.333 B4:0.667" }), "alto")).toBe(
    "C4 G4:2 r F#4:0.5 G4:0.5 A4:0.333 B4:0.667",
  );
});

test("chords follow the notes of the highest voice", () => {
  const { chords } = readText({ tenor: "G3:2 A3 B3:0.5 C4:0.5", bass: "C3:4", chords: "I * V" });
  expect(chords.map(({ start, length }) => [start / QUARTER, length / QUARTER])).toEqual([
    [0, 2],
    [3, 0.5],
  ]);
});

test("a key before a chord is pinned, and holds for the numerals after it", () => {
  const { chords, keys } = readText({ chords: "C:2 G:V7 D/F# Em:*:2" });
  expect(chords.map(({ numeral, key }) => [numeral, key && keyName(key)])).toEqual([
    ["I", undefined],
    ["V7", "G"],
    ["V6", "G"],
  ]);
  expect(keys.map(({ start, key }) => [start / QUARTER, keyName(key)])).toEqual([
    [2, "G"],
    [4, "Em"],
  ]);
});

test("a * keeps its length", async () => {
  expect((await set({ key: "C", soprano: "E4 *:2 *:0.5 *:0.5 C4" })).steps.map((step) => step.time)).toEqual([
    0, 1, 3, 3.5, 4,
  ]);
});

test("without a key, notes are listened to and numerals are in C", () => {
  expect(keyName(readText({ soprano: "A4 B4 C5 B4 G#4 A4" }).bars[0].key)).toBe("Am");
  expect(keyName(readText({ soprano: "A4 B4 C5 B4 G#4 A4", chords: "vi" }).bars[0].key)).toBe("C");
});

test.each([
  [{ soprano: "C4 H4" }, 'The soprano, item 2: "H4" is not a pitch'],
  [{ bass: "C3:0" }, 'The bass, item 1: "0" is not a length'],
  [{ bass: "C3:0.123" }, "cannot be written"],
  [{ chords: "I V9" }, 'The chords, item 2: "V9" is not a chord'],
  [{ soprano: "C4", meter: "4/5" }, "not a meter"],
  [{ soprano: "C4:99999999" }, "limit of 2000 bars"],
  [{}, "nothing to harmonize"],
])("%j is refused with cause and place", (pins, message) => expect(() => readText(pins)).toThrow(message));

test("pins typed over a file may not outrun it", () => {
  expect(() => withTypedPins(readText({ soprano: "C4 D4" }), { chords: "I V I" })).toThrow(
    "item 3: this runs past the end",
  );
});

test("a title makes a safe file name", () => {
  expect(fileName('../Chorale 1:\n"Größe"?', "mxl")).toBe("Chorale 1 Größe.mxl");
  expect(fileName("", "lp")).toBe("Untitled.lp");
});
