import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { setSyllable, setVerse, verseText, withTextVerses } from "../score/lyrics.ts";
import { writeNote } from "../score/note-edits.ts";
import { QUARTER as Q } from "../score/score.ts";
import { closeTime, insertNote, openTime } from "../score/time-edits.ts";
import { writeVerse } from "../score/verse-text.ts";
import { parsePitch } from "../theory/pitch.ts";
import { splitVerse, usualSyllables } from "./split.ts";
import { guessLanguage } from "./syllables/guess.ts";
import { layVerse, reflowed, shownVerse } from "./verses.ts";

const split = (text, language) =>
  writeVerse(usualSyllables(splitVerse(text, language).flatMap((line) => line.syllables)));

test.each([
  ["en", "A-maz-ing grace, a-bide with me a-way o'er ev-'ry heav’n-ly tongue that know-eth the qui-et Cre-a-tor"],
  ["en", "The bless-ed peo-ple praised and want-ed love-ly prais-es, there-fore did-n't fire the glo-ri-ous ta-ble"],
  ["de", "Stil-le Nacht, hei-li-ge Nacht! Freu-de, schö-ner Mor-gen-stern, be-ach-te die Quel-le der E-wig-keit"],
  ["la", "Glo-ri-a in ex-cel-sis De-o, al-le-lu-ia, cae-li et Is-ra-el, cu-ius san-gui-ne, Ky-ri-e e-le-i-son"],
  ["es", "No-che de paz, el ni-ñi-to Je-sús, la es-tre-lla del cie-lo, a-le-grí-a de los re-yes y nues-tra ciu-dad"],
  ["it", "Tu scen-di dal-le stel-le, o Re del cie-lo, que-sto fi-glio mi-o"],
])("%s is guessed, and split as %s", (language, sung) => {
  const text = sung.replaceAll("-", "");
  expect([guessLanguage(text), split(text, language)]).toEqual([language, sung]);
});

test("a typed hyphen wins, and no letter is ever lost", () => {
  expect(split("glo-rious heav-enly amazing ever-living Lord—forever", "en")).toBe(
    "glo-rious heav-enly a-maz-ing ev-er-liv-ing Lord— for-ev-er",
  );
  const word = fc.string({ unit: fc.constantFrom(..."aeiouyäéíqgstrlnhd'İ"), minLength: 1, maxLength: 12 });
  const property = fc.property(word, fc.constantFrom("en", "de", "la", "es", "it"), (text, language) => {
    const pieces = splitVerse(text, language)[0].syllables.map((it) => it.text);
    expect([pieces.join(""), pieces.includes("")]).toEqual([text, false]);
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

const BIRTHDAY = readText({
  soprano: `C4:0.75 C4:0.25 D4 C4 F4 E4:2 C4:0.75 C4:0.25 D4 C4 G4 F4:2
    C4:0.75 C4:0.25 C5 A4 F4 E4 D4 Bb4:0.75 Bb4:0.25 A4 F4 G4 F4:2`,
  meter: "3/4",
  pickup: "1",
  key: "F",
});
const wishes = (name) =>
  `Happy birthday to you,\nHappy birthday to you,\nHappy birthday, dear ${name},\nHappy birthday to you!`;
const lay = (score, text, verse = 1) => layVerse(score, { verse, text });
const sung = (score, verse = 1) => verseText(score, "soprano", verse);
const misfits = (score) => shownVerse(score, 1).fit.lines.filter((it) => it.crowded + it.wordless > 0);

test("lines go to phrases, and a short name is held", () => {
  expect(sung(lay(BIRTHDAY, wishes("Anna")))).toMatch(/dear An-na, Hap-py birth-day to you!$/);
  expect(sung(lay(BIRTHDAY, wishes("Tom")))).toMatch(/dear Tom,_ Hap-py birth-day to you!$/);
  expect(sung(lay(BIRTHDAY, wishes("Tom").replace("dear", "dear_")))).toMatch(/dear_ Tom, Hap-py/);
});

test("a line that does not fit is named, and the next starts on its own phrase", () => {
  const long = lay(BIRTHDAY, wishes("Anna").replace("to you", "to all of you"));
  expect(misfits(long)).toMatchObject([{ line: 1, syllables: 8, notes: 6 }]);
  expect(long.voices.soprano[6].lyrics[0].text).toBe("Hap");
  const short = (line) =>
    shownVerse(lay(BIRTHDAY, wishes("Anna").replace("Happy birthday to you", line)), 1).fit.lines[0];
  expect(short("Joy to you")).toMatchObject({ syllables: 3, notes: 6, held: expect.arrayContaining(["you,"]) });
  expect(short("Joy")).toMatchObject({ syllables: 1, notes: 6, wordless: expect.toSatisfy((count) => count > 0) });
});

test("syllables are joined or parted where the line needs it", () => {
  const four = readText({ soprano: "C4 D4 E4 C4" });
  expect(sung(lay(four, "Heaven is my home"))).toBe("Heaven is my home");
  expect(sung(lay(four, "Every morn"))).toBe("Ev-er-y morn");
  expect(sung(lay(four, "Noche de amor"))).toBe("No-che de‿a-mor");
});

test("words wait for their notes, and a note that was left out takes its syllable", () => {
  const note = { start: 3 * Q, length: Q, voices: ["soprano"] };
  const lacking = lay(closeTime(BIRTHDAY, note), wishes("Anna"));
  expect(misfits(lacking)).toMatchObject([{ line: 1, syllables: 6, notes: 5 }]);
  const mended = reflowed(lacking, insertNote(openTime(lacking, note), "soprano", note, parsePitch("F4")));
  expect(mended.voices).toEqual(lay(BIRTHDAY, wishes("Anna")).voices);
  const begun = lay(readText({ soprano: "C4" }), "Amen, now");
  expect(writeVerse(shownVerse(begun, 1).fit.spare[0])).toBe("men, now");
  expect(sung(reflowed(begun, writeNote(begun, "soprano", { start: Q, length: Q }, parsePitch("D4"))))).toBe("A-men,");
  expect(shownVerse(withTextVerses(begun, ["So be it"]), 2)).toMatchObject({ text: "So be it", waits: true });
});

test("words from a file are shown without markup, and as they were last changed under the notes", () => {
  const tune = readText({ soprano: "E4:2 E4 D4 C4:2 G4:2" });
  expect(shownVerse(setVerse(tune, "soprano", 1, "\\1.~A-bide with me, now").score, 1).text).toBe(
    "A-bide with me, now",
  );
  const changed = setSyllable(lay(tune, "Abide with me now and then"), { voice: "soprano", start: 4 * Q }, 1, {
    text: "us",
    hyphen: false,
  });
  expect(shownVerse(changed, 1).text).toBe("A-bide with us now\nand then");
});

test("any underlay is shown as a text that lays it just so again", () => {
  const token = fc.option(fc.record({ text: fc.constantFrom("la", "heaven", "une", "the e"), hyphen: fc.boolean() }), {
    freq: 3,
  });
  const property = fc.property(fc.array(token, { maxLength: 24, size: "max" }), (tokens) => {
    const { score } = setVerse(BIRTHDAY, "soprano", 1, writeVerse([...tokens, { text: "end", hyphen: false }]));
    const { text, language } = shownVerse(score, 1);
    expect(layVerse(BIRTHDAY, { verse: 1, text, language }).voices).toEqual(score.voices);
  });
  fc.assert(property, { seed: 6, numRuns: 60 });
});
