import fc from "fast-check";
import { zlibSync } from "fflate";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../app/state/examples.ts";
import { QUARTER } from "../../score/score.ts";
import { set } from "../../testing/music.ts";
import { typed } from "../../testing/typed.ts";
import { InputError } from "../../theory/input-error.ts";
import { parseKey } from "../../theory/key.ts";
import { readFragment, writeFragment } from "./link.ts";
import { readPartsong } from "./read.ts";
import { writePartsong } from "./write.ts";

// The fixture stands for the files that users hold. It is never edited: a later version adds its own.
const VERSION_1 = readFileSync(new URL("version-1.partsong", import.meta.url), "utf8");

test("a file of version 1 opens whole", () => {
  const score = readPartsong(Buffer.from(VERSION_1));
  expect(typed(score, "soprano")).toBe("D4 G4:0.333 F#4:0.667 A4:3 r:2 Bb4:3");
  expect(score.bars[3]).toMatchObject({ key: parseKey("C dorian"), ending: [2] });
  expect(score.chords[1]).toMatchObject({ start: QUARTER, key: parseKey("D"), pivot: "vi" });
  expect(JSON.parse(writePartsong(score)).score).toEqual(JSON.parse(VERSION_1).score);
});

test("a harmonized piece survives a file and a link", async () => {
  const { score } = await set(EXAMPLES[1].make(), { style: "chorale" });
  expect(readPartsong(writePartsong(score))).toEqual(score);
  expect(readFragment(`${writeFragment(score)}).`)).toEqual(score);
});

test("a file that an editor has saved as UTF-16 opens", () => {
  expect(readPartsong(Buffer.from(`\ufeff${VERSION_1}`, "utf16le"))).toEqual(readPartsong(VERSION_1));
});

test.each([
  ['"version": 1', '"version": 99', "newer Partsong, in format 99"],
  ['"format": "partsong"', '"format": "other"', "not a Partsong file"],
  ['"F#4"', '"H4"', 'At voices.soprano.2.pitch: "H4" is not a pitch'],
  ['"numeral": "I"', '"numeral": "IX"', "At chords.0.numeral"],
  ['"tempo": 72,', "", '"tempo" is missing'],
  ['"tempo": 72,', '"tempo": 72, "swing": 1,', '"swing" is not part of the format'],
  ['"length": 3360', '"length": 3361', "soprano overlaps the one before it at bar 1, beat 1.33"],
  ['"fermatas": [70560]', '"fermatas": [999999]', "A fermata lies past the last bar"],
  ['{"length": 10080,', '{"length": 1e12,', "limit of 16000 quarter notes"],
  ['"repeatTimes": 2', '"repeatTimes": 99999', "At bars.2.repeatTimes"],
  ['"blanks"', '"blanks', "cut short or garbled"],
])("%s changed to %s is refused with its cause", (from, to, message) => {
  expect(() => readPartsong(VERSION_1.replace(from, to))).toThrow(message);
});

test("a link with a character lost or changed gives the same piece or a clear error, never another piece", () => {
  const score = readPartsong(VERSION_1);
  const link = writeFragment(score);
  const place = fc.integer({ min: 7, max: link.length - 1 });
  const property = fc.property(place, fc.constantFrom("", "A", "_", "%"), fc.boolean(), (at, char, cut) => {
    let read;
    try {
      read = readFragment(link.slice(0, at) + char + (cut ? "" : link.slice(at + 1)));
    } catch (error) {
      return error instanceof InputError;
    }
    expect(read).toEqual(score);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("a link that unpacks without end is refused", () => {
  const packed = Buffer.from(zlibSync(new Uint8Array(21 * 2 ** 20), { level: 1 })).toString("base64url");
  expect(() => readFragment(`#piece=${packed}`)).toThrow("limit of 20 MB");
});
