import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { setVerse } from "../score/lyrics.ts";
import { QUARTER as Q } from "../score/score.ts";
import { parseKey } from "../theory/key.ts";
import { layOut } from "./layout.ts";
import { underlays } from "./words.ts";

const sung = (pins, ...verses) =>
  verses.reduce((score, text, i) => setVerse(score, "soprano", i + 1, text).score, readText(pins));
function line(score, voice, verse = 1) {
  const words = underlays(score, true)[voice].flatMap((underlay) => underlay.words);
  const shown = ({ label, text, hyphen, extender }) => label + text + (hyphen ? "-" : extender ? "_" : "");
  return words
    .filter((word) => word.verse === verse)
    .map(shown)
    .join(" ");
}

test("a melisma has a hyphen within a word, a line at its end, and nothing for a mere tie", () => {
  expect(line(sung({ soprano: "C4 D4 E4 F4 G4:6 A4" }, "A-_men_ so be"), "soprano")).toBe("A- - men_ _ so be");
});

test("a verse that stops before the refrain draws no line through it", () => {
  expect(line(sung({ soprano: "C4 D4 E4 F4 G4" }, "one two re-frain here", "three four"), "soprano", 2)).toBe(
    "2.three four",
  );
});

test("in open score another voice sings the tune's words in its own rhythm", () => {
  expect(line(sung({ soprano: "E4:2 D4:2", alto: "C4 B3 r B3" }, "So be"), "alto")).toBe("So_ _ be");
});

test("the rows name a chord three ways, a pivot in both keys, and a pinned figure always", () => {
  const score = {
    ...readText({ key: "C", bass: "C3 A2 F#2" }),
    chords: [
      { start: Q, length: Q, numeral: "ii", key: parseKey("G"), pivot: "vi", pinned: false },
      { start: 2 * Q, length: Q, numeral: "V65", key: parseKey("G"), pinned: false },
    ],
    figures: [{ start: 0, length: Q, figures: "#6" }],
  };
  const columns = (view) => layOut(score, 600, (text) => 8 * text.length, view)[0].bars[0].columns;
  expect(columns({ symbols: true, figures: true })).toMatchObject([
    { key: { text: "C:" }, figures: { lines: ["♯6"], pinned: true } },
    { key: { text: "G:" }, chord: { head: "ii", pivot: { head: "vi" } }, symbol: { text: "Am" }, figures: null },
    { symbol: { text: "D7/F♯" }, figures: { lines: ["6", "5"], pinned: false } },
  ]);
  const bare = columns({ numerals: false }).map(({ chord, symbol, figures }) => chord ?? symbol ?? figures?.lines);
  expect(bare).toEqual([["♯6"], undefined, undefined]);
});
