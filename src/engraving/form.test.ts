import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { insertBars } from "../score/bar-structure.ts";
import { pinnedChord } from "../score/local-key.ts";
import { QUARTER as Q } from "../score/score.ts";
import { C_MAJOR } from "../theory/key.ts";
import { allAtOnce, layOut, steadyLayout } from "./layout.ts";
import { USUAL_VIEW } from "./view.ts";

const measure = (text) => 8 * text.length;
const TUNE = readText({ key: "C", soprano: "C4 D4 E4 F4 G4 A4 G4 F4 E4 D4 C4:2" });
const withForm = (signs, score = TUNE) => ({ ...score, bars: score.bars.map((bar, i) => ({ ...bar, ...signs[i] })) });
const columnsOf = (systems) => systems.flatMap(({ bars }) => bars.flatMap(({ columns }) => columns));
const words = (systems) =>
  systems.flatMap(({ signs }) => signs.flatMap(({ parts }) => parts.filter((part) => !part.code)));
/** A chord a beat. The user's end in "!". */
const withChords = (row, score = TUNE) => ({
  ...score,
  chords: row.split(" ").map((text, i) => ({
    ...pinnedChord(score, { start: i * Q, length: Q }, text.replace("!", ""), C_MAJOR),
    pinned: text.endsWith("!"),
  })),
});
const symbols = (score, view) =>
  columnsOf(layOut(score, 900, measure, view)).flatMap(({ symbol, start }) =>
    symbol ? `${symbol.text}@${start / Q}` : [],
  );

test("a written symbol is shown as written in any view, with a numeral only if it has one", () => {
  const score = withChords("F6! ii65 N.C.! C5! Bb7b9! V! I");
  expect(symbols(score, {})).toEqual(["F6@0", "N.C.@2", "C5@3", "B♭7♭9@4"]);
  expect(symbols(score, { symbols: true, figures: true }).join(" ")).toBe("F6@0 Dm7/F@1 N.C.@2 C5@3 B♭7♭9@4 G@5 C@6");
  expect(
    columnsOf(layOut(score, 900, measure))
      .slice(0, 4)
      .map(({ chord }) => chord?.numeral),
  ).toEqual(["IV", "ii65", undefined, undefined]);
});

test("generated symbols mark each change, and are given again where a jump may land", () => {
  const row = "I I6 I V V6 V V7 V7 V7 I";
  expect(symbols(withChords(row), { symbols: true })).toEqual(["C@0", "G@3", "G/B@4", "G7@6", "C@9"]);
  expect(symbols(withChords(row, withForm([{}, {}, { coda: true }])), { symbols: true })).toContain("G7@8");
});

test("a long symbol may overhang notes, but never the next symbol", () => {
  const [first, second] = columnsOf(layOut(withChords("Cmaj13#11/E! G!"), 100, measure));
  expect(second.x - first.x).toBeGreaterThan(first.symbol.width);
  const [alone, next] = columnsOf(layOut(withChords("Cmaj13#11/E!"), 100, measure));
  expect(next.x - alone.x).toBeLessThan(alone.symbol.width);
});

test.each([260, 900])("signs touch neither each other nor the edge of a page %d wide", (width) => {
  const all = { segno: true, coda: true, section: "Second chorus", tempo: 120, toCoda: true, fine: true, jump: "D.S." };
  const systems = layOut(withForm([all, all, all]), width, measure);
  expect(systems.flatMap(({ signs }) => signs)).toHaveLength(21);
  for (const { signs } of systems) {
    for (const sign of signs) {
      expect(sign.x > 0 && sign.x + sign.width < width).toBe(true);
      const touching = signs.filter(
        ({ row, x, width }) => row === sign.row && x < sign.x + sign.width && sign.x < x + width,
      );
      expect(touching).toEqual([sign]);
    }
  }
});

test("a kept layout notices a distant Fine, a dynamic, a breath and a bar put in", () => {
  const steady = steadyLayout(measure);
  const laid = (score) => allAtOnce(steady(score, 220, USUAL_VIEW));
  expect(words(laid(withForm([{}, {}, { jump: "D.C." }])))).toEqual(["D.C."]);
  const song = withForm([{ fine: true }, {}, { jump: "D.C." }]);
  expect(words(laid(song))).toEqual(["Fine", "D.C. al Fine"]);
  const marked = { ...song, dynamics: [{ start: 9 * Q, mark: "pp" }], breaths: [8 * Q] };
  const marks = (systems) =>
    columnsOf(systems).flatMap(({ start, dynamic, breath }) => (dynamic || breath ? start / Q : []));
  expect(marks(laid(marked))).toEqual([7, 9]);
  expect(marks(laid(insertBars(marked, 0, 1)))).toEqual([11, 13]);
});
