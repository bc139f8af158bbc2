import fc from "fast-check";
import { expect, test } from "vitest";
import { asPerformed } from "../arranging/accompaniment/accompaniment.ts";
import { drawExercise } from "../exercises/drawing/draw.ts";
import { readText } from "../formats/text.ts";
import { KINDS } from "../score/exercise.ts";
import { setVerse, withVerse } from "../score/lyrics.ts";
import { anyScore } from "../testing/any-score.ts";
import { hymn, VERSES } from "../testing/hymn.ts";
import { set } from "../testing/music.ts";
import { MARGINS } from "./paper.ts";
import { setPages } from "./set-pages.ts";
import { allStanzas } from "./stanzas.ts";
import { isMusic, pixelsOf, typefacesFor } from "./typefaces.ts";

const { measure } = await typefacesFor(hymn());
const pagesOf = (score, options = {}) => setPages(score, options, measure);

const all = (shape) => [shape, ...shape.children.flatMap(all)];
const ofKind = (shape, kind) =>
  all(shape).filter(({ attributes }) => attributes.class?.split(" ").includes(`vf-${kind}`));
const linesOf = (sheet) => sheet.children.filter(({ attributes }) => attributes.class === "line");
const countOf = ({ sheets }, kind) => sheets.flatMap((sheet) => ofKind(sheet, kind)).length;
const plainText = ({ sheets }) => sheets.flatMap(({ children }) => children.flatMap(({ text }) => text ?? []));

/** The words under a line of music, verse by verse. */
function sungIn(line) {
  const rows = new Map();
  for (const { text, attributes } of ofKind(line, "lyrics")[0].children)
    if (text) rows.set(attributes.y, [...(rows.get(attributes.y) ?? []), text]);
  return [...rows.values()].map((row) => row.join(" ").replaceAll(" - ", ""));
}

/** Each text of a page but the music's, with its edges and its baseline in points. */
function textsOn(shape, [scale, left, top] = [1, 0, 0]) {
  const { text, attributes, children } = shape;
  if (text !== undefined) {
    if (isMusic(text, attributes["font-family"] ?? "Bravura")) return [];
    const [x, size] = [left + scale * attributes.x, scale * pixelsOf(attributes["font-size"])];
    return [{ text, size, left: x, right: x + measure(text, size), y: top + scale * attributes.y }];
  }
  const matrix = attributes.transform?.slice("matrix(".length, -1).split(" ").map(Number);
  return children.flatMap((child) => textsOn(child, matrix ? matrix.slice(3) : [scale, left, top]));
}

test.each(["a4", "letter"])(
  "on %s, a hymn of 16 bars is one page, its lines ending with phrases, with no numerals",
  async (paper) => {
    const { score } = await set(
      { ...hymn(), voices: { ...hymn().voices, alto: [], tenor: [], bass: [] } },
      { style: "hymn" },
    );
    const pages = pagesOf(score, { paper });
    expect(pages.sheets).toHaveLength(1);
    const lines = linesOf(pages.sheets[0]).map(sungIn);
    for (const [first] of lines) expect(first).toMatch(/(wise,|eyes,|Days,|praise\.)$/);
    for (const [i, verse] of VERSES.entries())
      expect(lines.map((line) => line[i]).join(" ")).toBe(
        `${i + 1}. ${verse.replaceAll("-", "").replace(/\s+/g, " ")}`,
      );
    expect(textsOn(pages.sheets[0]).find(({ text }) => text === "wise,").size).toBeGreaterThan(8.5);
    expect([countOf(pages, "numeral"), countOf(pages, "generated")]).toEqual([0, 0]);
    expect(countOf(pagesOf(score, { preset: "full" }), "numeral")).toBe(score.chords.length);
  },
);

test("a piece is fitted to a number of pages, or the reason is given", () => {
  const long = hymn(VERSES.slice(0, 2), 3);
  for (const pages of [1, 2, 3, 4]) {
    const { sheets } = pagesOf(long, { pages });
    expect(sheets).toHaveLength(pages);
    expect(linesOf(sheets.at(-1)).length).toBeGreaterThan(1);
    if (pages > 1) expect(plainText({ sheets })).toContain(`${pages} / ${pages}`);
  }
  expect(() => pagesOf(long, { pages: 1, open: true, largePrint: true })).toThrow(
    /does not fit on one page: it takes (\d+) at the smallest large print\. Allow \1 pages, or do without large print, or use closed/,
  );
  expect(pagesOf(hymn([]), { pages: 5 }).notices).toEqual([expect.stringContaining("fills only")]);
  expect(() => pagesOf(long, { pages: 1.5 })).toThrow("whole number from 1");
  expect(() => pagesOf(long, { paper: "a3" })).toThrow("not one of a4, letter");
});

test("large print has words of 16 points, under the notes and as text", () => {
  for (const options of [{}, { versesUnder: 1 }, { preset: "words" }]) {
    const { sheets } = pagesOf(hymn(), { ...options, largePrint: true });
    const words = sheets.flatMap((sheet) => textsOn(sheet)).filter(({ text }) => /light/.test(text));
    expect(words.length).toBeGreaterThan(3);
    expect(Math.min(...words.map(({ size }) => size))).toBeGreaterThanOrEqual(16);
  }
});

test("further verses stand as text in the poem's lines, as do those that were never laid under the notes", () => {
  const score = withVerse(hymn(VERSES.slice(0, 2)), { verse: 3, text: "A heaven-born verse\nthat has no notes" });
  const pages = pagesOf(score, { versesUnder: 1 });
  expect(sungIn(linesOf(pages.sheets[0])[0])).toEqual([expect.stringMatching(/^1\. Immortal/)]);
  expect(plainText(pages).slice(-8)).toEqual([
    "2.",
    "Unresting, unhasting, and silent as light,",
    "Nor wanting, nor wasting, thou rulest in might;",
    "Thy justice like mountains high soaring above",
    "Thy clouds, which are fountains of goodness and love.",
    "3.",
    "A heaven-born verse",
    "that has no notes",
  ]);
  expect(plainText(pagesOf(score))).toContain("that has no notes");
});

test("words alone have their refrain once, and the words of a repeat in the order in which they are sung", () => {
  const halves = VERSES.slice(1).map((verse) => verse.split("\n")[0]);
  const stanzas = allStanzas(hymn([VERSES[0], ...halves]));
  expect(stanzas.map(({ label, lines, refrain }) => [refrain ?? label, lines.length])).toEqual([
    ["1.", 2],
    [true, 2],
    ["2.", 2],
    ["3.", 2],
    ["4.", 2],
  ]);
  expect(countOf(pagesOf(hymn(), { preset: "words" }), "notehead")).toBe(0);
  expect(() => pagesOf(hymn([]), { preset: "words" })).toThrow("no words");

  const tune = readText({ key: "C", soprano: "C4 D4 E4 F4 G4 F4 E4 C4" });
  const repeating = { ...tune, bars: tune.bars.with(0, { ...tune.bars[0], repeatTimes: 2 }) };
  const sung = ["a b c d i j k l", "e f g h"].reduce(
    (score, text, i) => setVerse(score, "soprano", i + 1, text).score,
    repeating,
  );
  expect(allStanzas(sung).map(({ lines }) => lines.join(" "))).toEqual(["a b c d e f g h i j k l"]);
  const kept = pagesOf(sung, { versesUnder: 1 });
  expect(sungIn(linesOf(kept.sheets[0])[0])).toHaveLength(2);
  expect(kept.notices).toEqual([expect.stringContaining("2 lines of words stay")]);
});

test("a lead sheet has the tune and its chords, and a choir copy the piano, which starts alone", async () => {
  const { score } = await set({ key: "C", soprano: "E4 F4 D4 C4" });
  const sheet = pagesOf(score, { preset: "lead-sheet" });
  expect([countOf(sheet, "notehead"), countOf(sheet, "numeral")]).toEqual([4, 0]);
  expect(countOf(sheet, "symbol")).toBeGreaterThan(2);

  const played = asPerformed({ ...score, accompaniment: { pattern: "broken", introduction: true } });
  const staves = (options) =>
    linesOf(pagesOf(played, options).sheets[0]).map((line) => ofKind(line.children[0].children[0], "stave").length);
  expect([staves({}), staves({ piano: false }), staves({ preset: "lead-sheet" })]).toEqual([[2, 4], [2], [1]]);
  expect(countOf(pagesOf(played), "notehead")).toBeGreaterThan(16 + 8);
});

test.each(KINDS)("the worksheet of a %s exercise is the same whatever has been written into it", async (kind) => {
  const exercise = await drawExercise({ kind, level: 1, seed: 3 });
  const { score: other } = await set({ key: "C", soprano: "E4 F4 D4 C4" });
  const answered = {
    ...exercise,
    voices: other.voices,
    chords: other.chords,
    exercise: { ...exercise.exercise, student: "Ann" },
  };
  const handed = pagesOf(answered, { preset: "worksheet", link: "https://example.org/#answer" });
  expect(handed.sheets).toEqual(pagesOf(exercise).sheets);
  expect(plainText(handed)).toContain("Name");
  expect(countOf(handed, "notehead")).toBeGreaterThanOrEqual(kind === "numerals" ? 0 : 4);
  expect(plainText(pagesOf(answered))).toContain("Ann");
});

test("the worksheet of any other piece has its pins, and nothing of the solver's", async () => {
  const { score } = await set({ key: "C", soprano: "E4 F4 D4 C4", chords: "I * * *" });
  const sheet = pagesOf(asPerformed({ ...score, accompaniment: { pattern: "chords" } }), { preset: "worksheet" });
  expect([countOf(sheet, "notehead"), countOf(sheet, "numeral")]).toEqual([4, 1]);
});

test("a melisma starts with its note, and a long syllable does not part the quick notes of another voice", () => {
  const notes = readText({ key: "C", soprano: "C5 C5 D5 E5", alto: "G4:.5 F4:.5 E4:.5 F4:.5 G4:2" });
  const [line] = linesOf(pagesOf(setVerse(notes, "soprano", 1, "strength strength through_").score).sheets[0]);
  const heads = [...new Set(ofKind(line, "notehead").map(({ attributes }) => Math.round(attributes.x)))].sort(
    (a, b) => a - b,
  );
  expect(heads[1] - heads[0]).toBeCloseTo(heads[2] - heads[1], -0.5);
  expect(all(line).find(({ text }) => text === "through").attributes.x).toBeCloseTo(heads[4], -0.5);
});

test("of any score every note is printed, and all text is within the margins and clear of its neighbours", () => {
  const anyOptions = fc.record({
    open: fc.boolean(),
    largePrint: fc.boolean(),
    preset: fc.constantFrom("choir", "full"),
  });
  for (const [score, options] of fc.sample(fc.tuple(anyScore, anyOptions), { seed: 17, numRuns: 25 })) {
    const pages = pagesOf(score, options);
    const notes = Object.values(score.voices).flatMap((line) => line.filter(({ pitch }) => pitch));
    expect(countOf(pages, "notehead")).toBeGreaterThanOrEqual(notes.length);
    for (const sheet of pages.sheets) {
      expect(JSON.stringify(sheet)).not.toMatch(/NaN|Infinity|null/);
      for (const { text, left, right, y } of textsOn(sheet)) {
        expect(Math.min(left, pages.width - right), text).toBeGreaterThan(MARGINS.side - 4);
        expect(Math.min(y, pages.height - y), text).toBeGreaterThan(MARGINS.bottom / 2);
      }
      for (const words of linesOf(sheet).map((line) => textsOn(ofKind(line, "lyrics")[0])))
        words
          .slice(1)
          .forEach(
            (next, i) => next.y === words[i].y && expect(words[i].right, next.text).toBeLessThan(next.left + 0.1),
          );
    }
  }
});
