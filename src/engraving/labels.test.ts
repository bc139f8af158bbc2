import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { QUARTER as Q } from "../score/score.ts";
import { parseKey } from "../theory/key.ts";
import { layOut } from "./layout.ts";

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
