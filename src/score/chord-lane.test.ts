import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { parseKey } from "../theory/key.ts";
import { symbolIn } from "../theory/symbol.ts";
import { pinChord } from "./chord-edits.ts";
import { asMeant, endSymbolAt, stepFrom, swapChord, usualSymbols } from "./chord-lane.ts";
import { QUARTER as Q } from "./score.ts";

const WALTZ = readText({ key: "C", meter: "3/4", pickup: "1", soprano: "G4 | C5 B4 A4 | G4:3" });
const row = ({ chords }) =>
  chords.map(({ symbol, numeral, start, length }) => `${symbol ?? numeral} ${start / Q}+${length / Q}`);

test("steps go by beats or bars, stop at a chord between beats, and reach the end", () => {
  const score = pinChord(WALTZ, 2.5 * Q, "G7");
  const walk = (stride, back) => {
    const places = [back ? 7 * Q : 0];
    for (let i = 0; i < 20; i++) places.push(stepFrom(score, places.at(-1), stride, back));
    return [...new Set(places)].map((time) => time / Q);
  };
  expect(walk("beat", false)).toEqual([0, 1, 2, 2.5, 3, 4, 5, 6, 7]);
  expect(walk("bar", true)).toEqual([7, 4, 1, 0]);
});

test("small letters are symbols, unless they are a numeral or figures", () => {
  const typed = ["f#m", "am7/g", "bb", "b7", "bVII", "bvi", "vi", "6/4", "cad64", "n.c."];
  expect(typed.map((text) => asMeant(text, true)).join(" ")).toBe("F#m Am7/g Bb B7 bVII bvi vi 6/4 cad64 n.c.");
  expect(["b7", "b", "em"].map((text) => asMeant(text, false))).toEqual(["b7", "b", "Em"]);
});

test("a swapped chord leaves the solver's later ones, where a typed one lasts over them", () => {
  const chords = ["I", "I", "IV", "V"].map((numeral, i) => ({ start: i * Q, length: Q, numeral, pinned: false }));
  expect(row(swapChord({ ...WALTZ, chords }, 0, "Am"))).toEqual(["Am 0+2", "IV 2+1", "V 3+1"]);
  expect(row(pinChord({ ...WALTZ, chords }, 0, "Am"))).toEqual(["Am 0+7"]);
});

test("a symbol can be ended with no other in its place", () => {
  const score = pinChord(pinChord(WALTZ, 0, "C"), 4 * Q, "G");
  expect(row(endSymbolAt(score, 2 * Q))).toEqual(["C 0+2", "G 4+3"]);
});

test("figures end the symbol before them, and last no longer for replacing one", () => {
  const score = pinChord(WALTZ, 0, "C");
  expect(row(pinChord(score, 2 * Q, "6"))).toEqual(["C 0+2"]);
  expect(pinChord(score, 0, "6")).toMatchObject({ chords: [], figures: [{ start: 0, length: Q }] });
});

test("the usual symbols start from the key's own triads, and all can be read", () => {
  const rows = usualSymbols(parseKey("Gm"));
  expect(rows.map(([triad]) => triad).join(" ")).toBe("Gm Adim Bb Cm Dm Eb F");
  expect(rows[4]).toContain("D7");
  expect(rows.flat().filter((text) => !symbolIn(text))).toEqual([]);
});
