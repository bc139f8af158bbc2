import { describe, expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { emptyScore } from "../score/create.ts";
import { errorsIn, numerals, set } from "../testing/music.ts";
import { check } from "./check.ts";
import EXERCISES from "./exercises.json" with { type: "json" };
import { repair } from "./repair/repair.ts";

const TEXTBOOK = { style: "textbook" };
const errors = (pins, settings = TEXTBOOK) =>
  check(readText({ key: "C", ...pins }), settings).findings.filter(({ severity }) => severity === "error");
const exercise = (name) => EXERCISES.find(([own]) => own === name)[2];

// The exercises are model-written and model-labelled.
test.each(EXERCISES)("Textbook finds in %s exactly %j", (_, expected, pins) =>
  expect(errors(pins).map(({ rule, bar, beat }) => `${rule} ${bar}.${beat}`)).toEqual(expected),
);

describe("each style has its own standard", () => {
  const CROSSED = { soprano: "G4 A4 G4", alto: "E4 C4 E4", tenor: "C4 F4 C4", bass: "C3 A2 C3" };
  const verdicts = (pins, more = {}) =>
    ["textbook", "hymn", "chorale"].map((style) => errors(pins, { style, ...more }).map(({ rule }) => rule));

  test("parallels are errors in all", () =>
    expect(verdicts(exercise("parallel-fifths"))).toEqual(Array(3).fill(["parallel-fifths"])));
  test("an overlap only in a course", () => expect(verdicts(exercise("overlap"))).toEqual([["overlap"], [], []]));
  test("a crossing is one error, but none in a chorale", () =>
    expect(verdicts(CROSSED)).toEqual([["crossing"], ["crossing"], []]));
  test("what the user sets holds in all", () => {
    expect(verdicts(exercise("overlap"), { rules: { overlap: "forbidden" } })).toEqual(Array(3).fill(["overlap"]));
    expect(verdicts(exercise("ok-tripled-root"), { ranges: { bass: ["E2", "F3"] } })).toEqual(Array(3).fill(["range"]));
  });
});

test("a crossing that lasts is one finding", () => {
  const pins = { soprano: "C5 C5 C5", alto: "E4 F4 E4", tenor: "G4 A4 G4", bass: "C3 F3 C3" };
  expect(errors(pins, { ...TEXTBOOK, ranges: { tenor: ["C3", "A4"] } })).toMatchObject([{ rule: "crossing", beat: 1 }]);
});

test.each([
  [
    { soprano: "G4:1.5 A4:0.5 A4:2", alto: "E4:2 F4:2", tenor: "C4:2 A3:2", bass: "C3:2 D3:2" },
    "Fifths from chord to chord: soprano G4 to A4, bass C3 to D3.",
  ],
  [{ soprano: "G4 G5", alto: "D4 B4", tenor: "B3 D4", bass: "G2 G3" }, "the alto's B4 passes the soprano's G4."],
  [exercise("parallel-unisons"), "Parallel unisons: alto E4 to D4, tenor E4 to D4."],
  [exercise("seventh-left-out"), "V7 lacks its seventh (F)."],
  [exercise("wrong-numeral-stepwise"), "D5 is not in the pinned chord IV, which is F–A–C. The notes make ii6."],
  [exercise("misspelled"), "the tenor's A♭3 should be G♯, in V."],
  [exercise("leading-tone-in-new-key"), "soprano F♯4 to D4, from V in G major."],
  [{ key: "Am", soprano: "C5 C5", alto: "A4 A4", tenor: "E4 E4", bass: "A2 E3", chords: "i i6" }, "pinned chord i6"],
])("a message says what happens (%#)", (pins, text) =>
  expect(errors(pins).map(({ message }) => message)).toContainEqual(expect.stringContaining(text)),
);

test("a leading tone is doubled only in a chord that is labelled a dominant", () => {
  const pins = { key: "Am", soprano: "C5 B4 C5", alto: "E4 D4 F4", tenor: "A3 B3 A3", bass: "A2 G2 F2" };
  const { chords, findings } = check(readText(pins), TEXTBOOK);
  expect([chords[1].chord, findings.filter(({ rule }) => rule === "doubled-leading-tone")]).toEqual(["VII", []]);
});

test("the solver too takes V64 before V for the cadential six-four", async () => {
  const result = await set({ key: "C", chords: "I ii65 V64 V I" });
  expect([numerals(result)[2], result.steps[2].bass[0], errorsIn(result.score, TEXTBOOK)]).toEqual(["V64", "G", []]);
});

describe("unfinished work is called unfinished", () => {
  const unfinished = (pins) => check(readText({ key: "C", ...pins })).unfinished;
  const OUTER = { soprano: "E5 D5 C5:2 | B4:2 C5:2", bass: "C3 G2 A2:2 | G2:2 C3:2" };

  test("a blank page", () =>
    expect(check(emptyScore()).unfinished).toMatchObject([{ time: 0, voices: ["soprano", "alto", "tenor", "bass"] }]));
  test("voices that are missing, or that stop and leave only rests", () =>
    expect(unfinished({ ...OUTER, alto: "G4 G4 E4:2 | r:4" })).toEqual([
      { time: 0, length: 4, bar: 1, beat: 1, voices: ["tenor"] },
      { time: 4, length: 4, bar: 2, beat: 1, voices: ["alto", "tenor"] },
    ]));
  test("but not a voice that rests and comes back", () =>
    expect(unfinished({ ...OUTER, alto: "r:4 | D4:2 E4:2", tenor: "C4 B3 C4:2 | G3:4" })).toEqual([]));
});

test("a repair changes more notes sooner than a chord", () => {
  const piece = readText({
    key: "G",
    soprano: "B4 C5 A4 G4",
    alto: "G4 G4 F#4 D4",
    tenor: "D4 E4 D4 B3",
    bass: "G2 C3 D3 G2",
  });
  const settings = { ...TEXTBOOK, ranges: { bass: ["D3", "C4"] } };
  const { analysis, left } = repair(piece, ["soprano"], settings);
  expect([analysis.chords.map(({ chord }) => chord.replace(/\d/g, "")), left]).toEqual([["I", "IV", "V", "I"], []]);
});

test("a six-four between two positions of its own chord is no error, but one that is left by a leap is", () => {
  const upper = { key: "C", soprano: "C5 C5 C5 C5", alto: "E4 E4 E4 E4", tenor: "G3 G3 G3 G3" };
  expect(errorsIn({ ...upper, bass: "C3 E3 G2 C3", chords: "I I6 I64 I" }, TEXTBOOK)).toEqual([]);
  const leaves = { ...upper, tenor: "G3 G3 G3 A3", alto: "E4 E4 E4 F4", bass: "C3 E3 G2 D3", chords: "I I6 I64 ii7" };
  expect(errorsIn(leaves, TEXTBOOK).join()).toContain("six-four");
});
