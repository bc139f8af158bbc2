import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../app/state/examples.ts";
import { CHOIR_IDS, CHOIRS, withDescant } from "../../score/choirs.ts";
import { emptyScore } from "../../score/create.ts";
import { QUARTER } from "../../score/score.ts";
import { set } from "../../testing/music.ts";
import { typed } from "../../testing/typed.ts";
import { parseKey } from "../../theory/key.ts";
import { readFragment, writeFragment } from "./link.ts";
import { readPartsong } from "./read.ts";
import { writePartsong } from "./write.ts";

// The fixtures stand for the files that users hold. They are never edited: a later version adds its own.
const VERSION_1 = readFileSync(new URL("version-1.partsong", import.meta.url), "utf8");
const VERSION_2 = readFileSync(new URL("version-2.partsong", import.meta.url), "utf8");

test("a file of version 1 opens whole", () => {
  const score = readPartsong(Buffer.from(VERSION_1));
  expect(typed(score, "soprano")).toBe("D4 G4:0.333 F#4:0.667 A4:3 r:2 Bb4:3");
  expect(score.bars[3]).toMatchObject({ key: parseKey("C dorian"), ending: [2] });
  expect(score.chords[1]).toMatchObject({ start: QUARTER, key: parseKey("D"), pivot: "vi" });
  expect(JSON.parse(writePartsong(score)).score).toEqual(JSON.parse(VERSION_1).score);
});

test("a file of version 2 opens whole", () => {
  const score = readPartsong(VERSION_2);
  expect(typed(score, "alto2")).toBe("D4 G4:0.333 F#4:0.667 A4:3 r:2 Bb4:3");
  expect(score.voices).toMatchObject({ soprano: [], alto: [], tenor: [], bass: [] });
  expect(score.keptChords[1].key).toEqual(parseKey("D"));
  const stored = JSON.parse(VERSION_2);
  delete stored.score.choir.keyboard;
  expect(JSON.parse(writePartsong(score))).toEqual(stored);
});

test.each(CHOIR_IDS)("%s survives a file, with and without a descant", (id) => {
  for (const choir of [CHOIRS[id], withDescant(CHOIRS[id], true)]) {
    const score = emptyScore(undefined, choir);
    expect(readPartsong(writePartsong(score))).toEqual(score);
  }
});

test.each([
  ['"voice": "tenor2"', '"voice": "tenor3"', 'At choir.parts.3.voice: "tenor3" is not one of the voices'],
  ['"voice": "tenor2"', '"voice": "alto2"', "At choir: It has the alto2 twice"],
  ['"voice": "tenor2"', '"voice": "alto"', "must be in the order descant, soprano"],
  ['"voice": "descant"', '"voice": "soprano"', "one to 4 voices besides a descant, not 5"],
  [/"parts": \[[^]*?\n {6}\]/, '"parts": []', "one to 4 voices besides a descant, not 0"],
  ['"melody": "alto2"', '"melody": "tenor"', "The melody is in the tenor, which it does not have"],
  ['"melody": "alto2"', '"melody": "descant"', "A descant is sung over the melody"],
  ['"bass", "staff": 2', '"bass", "staff": 4', "The baritone is on staff 4"],
  ['"treble-8", "staff": 2', '"treble-8", "staff": 1', "soprano2, alto2, tenor2 are on one staff"],
  ['"E5"], "clef": "treble", "staff": 1', '"E5"], "clef": "treble", "staff": 0', "A descant has a staff of its own"],
  ['"keyboard": false', '"keyboard": true', "A keyboard has soprano, alto and tenor on one staff"],
  ['["Bb2", "F4"]', '["F4", "Bb2"]', "The range of the tenor2: the lowest note, F4, is above"],
  ['["Bb2", "F4"]', '["Bb2", "high"]', 'The range of the tenor2: "high"'],
  ['"Cambiata"', '" "', "At choir.parts.3.name: A name cannot be blank"],
  ['"clef": "bass"', '"clef": "alto"', "At choir.parts.4.clef"],
  ['"tenor2": [],', "", '"voices.tenor2" is missing'],
  ['"soprano2": [{', '"soprano2": [], "bass": [{', "notes for the bass, which its choir does not have"],
  ['"length": 20160, "numeral": "V65"', '"length": 999999, "numeral": "V65"', "A kept chord lies past the last bar"],
])("in version 2, %s changed to %s is refused with its cause", (from, to, message) => {
  expect(() => readPartsong(VERSION_2.replace(from, to))).toThrow(message);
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

test("a file and a link that version 1 really wrote open whole", () => {
  const saved = (name) => readFileSync(new URL(`saved-by-version-1/${name}`, import.meta.url), "utf8");
  const score = readPartsong(saved("hymn.partsong"));
  expect(JSON.parse(writePartsong(score)).score).toEqual(JSON.parse(saved("hymn.partsong")).score);
  expect(readFragment(saved("hymn.link"))).toEqual(score);
});
