import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { deleteVerse, setVerse, verseText, withTextVerses } from "./lyrics.ts";
import { setVoicePinned } from "./note-edits.ts";
import { toggleSlur } from "./passage-edits.ts";
import { QUARTER as Q } from "./score.ts";
import { readVerse, splitVerses, writeVerse } from "./verse-text.ts";

const shown = (tokens) => tokens.map((token) => (token ? token.text + (token.hyphen ? "-" : "") : "_")).join("|");
const under = (score, verse = 1) => shown(score.voices.soprano.map((n) => n.lyrics?.find((it) => it.verse === verse)));

test.each([
  ["A-maz-ing_ grace", "A-|maz-|ing|_|grace"],
  ["1. Glo--ri - a\r\nin -- ex", "Glo-|_|ri-|a|in-|ex"],
  ["Glo-_ _ri-a", "Glo-|_|_|ri-|a"],
  ["the~e-ter-nal well\\-known", "the e-|ter-|nal|well-known"],
  ["« Noël ! » — 主 よ", "«Noël!»—|主|よ"],
])("%j is read as %s", (text, tokens) => expect(shown(readVerse(text))).toBe(tokens));

test("any syllables can be written as text and read back", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aé1.-_~\\ ,«"), minLength: 1, maxLength: 4 });
  const token = fc.option(fc.record({ text, hyphen: fc.boolean() }, { noNullPrototype: true }));
  const property = fc.property(fc.array(token), (some) => {
    const tokens = [...some, { text: "end", hyphen: false }];
    expect(readVerse(writeVerse(tokens))).toEqual(tokens);
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test("pasted verses are parted at blank lines or numbers", () => {
  expect(splitVerses("One a\r\nb\r\n \r\nTwo")).toEqual(["One a\nb", "Two"]);
  expect(splitVerses("1. One\nmore\n2) Two")).toEqual(["One\nmore", "Two"]);
});

test("words pass over rests, ties and slurs, and what is left over is given back", () => {
  const tune = readText({ meter: "2/4", soprano: "C4 D4:2 r E4 F4 G4" });
  const slurred = toggleSlur(tune, { start: 4 * Q, length: Q, voices: ["soprano"] });
  const { score, spare } = setVerse(slurred, "soprano", 1, "Al-le-lu-ia, a-men");
  expect(under(score)).toBe("Al-|le-|_|_|lu-|_|ia,");
  expect(shown(spare)).toBe("a-|men");
  expect(verseText(score, "soprano", 1)).toBe("Al-le-lu-_ia,");
  expect(setVerse(score, "soprano", 1, "Al-le-lu-_ia,").score).toBe(score);
  expect(setVerse(slurred, "soprano", 1, "Al-le").wordless).toBe(2);
});

test("a note that takes a word is pinned, and a deleted verse lets the next move up", () => {
  const free = setVoicePinned(readText({ soprano: "C4 D4" }), "soprano", false);
  const { score } = setVerse(setVerse(free, "soprano", 1, "one").score, "soprano", 2, "two");
  expect(score.voices.soprano.map((note) => note.pinned)).toEqual([true, false]);
  expect(under(deleteVerse(score, 1))).toBe("two|_");
  expect(() => setVerse(free, "soprano", 21, "more")).toThrow("limit of 20");
});

test("verses given as text follow those under the notes, and move up with them", () => {
  const score = withTextVerses(setVerse(readText({ soprano: "C4 D4" }), "soprano", 1, "A-men").score, ["Two", "Three"]);
  expect(score.verses.map(({ verse }) => verse)).toEqual([2, 3]);
  expect(deleteVerse(score, 2).verses).toEqual([{ verse: 2, text: "Three" }]);
});
