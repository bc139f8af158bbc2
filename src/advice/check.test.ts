import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EXAMPLES } from "../app/state/examples.ts";
import { readText } from "../formats/text.ts";
import { emptyScore } from "../score/create.ts";
import { errorsIn, repeated, set } from "../testing/music.ts";
import { randomTunes } from "../testing/tunes.ts";
import { check } from "./check.ts";

/** Chords from the soprano down, a quarter note each. */
function block(...chords) {
  const line = (v) => chords.map((chord) => chord.split(" ")[v]).join(" ");
  return { soprano: line(0), alto: line(1), tenor: line(2), bass: line(3) };
}
const analysis = (pins) => check(readText({ key: "C", ...pins }));

test.each([
  [
    ["C5 G4 E4 C3", "D5 A4 F4 D3"],
    ["parallel-octaves 1 sb", "parallel-fifths 1 ab"],
  ],
  [["G4 E4 C4 C3", "D5 G4 B3 G2"], ["contrary-fifths 1 sb"]],
  [["B4 G4 B3 G2", "C5 G4 E4 C3"], ["doubled-leading-tone 0 st"]],
  [["C5 G4 E4 C3", "B4 F4 D4 G2", "C5 G4 E4 C3"], ["unresolved-seventh 2 a"]],
  [["C5 G4 C4 C3"], ["incomplete-chord 0 satb"]],
  [["E5 C4 G3 C3"], ["spacing 0 sa"]],
  [["C5 E4 G4 C3"], ["crossing 0 at"]],
  [["C5 A4 F4 F3", "C5 G4 E4 G3"], ["six-four 1 satb"]],
  [["C5 G4 E4 C3", "C5 A4 F4 F3", "B4 G4 D4 G3", "C5 G4 E4 C3"], []],
])("%j has the errors %j", (chords, errors) =>
  expect(errorsIn(block(...chords), { style: "textbook" }).sort()).toEqual(errors.sort()),
);

describe("these are no parallels", () => {
  const parallels = (score) => errorsIn(score).filter((error) => /^(parallel|contrary)/.test(error));
  test("held and repeated notes", () => expect(parallels(block("C5 G4 E4 C3", "C5 G4 E4 C3"))).toEqual([]));
  test("an octave leap", () => expect(parallels(block("C5 G4 E4 C3", "C5 G4 E4 C4"))).toEqual([]));
  test("a perfect fifth and a diminished one", () =>
    expect(parallels({ soprano: "G4 F4", alto: "C4 B3" })).toEqual([]));
  test("fourths between crossed voices", () => expect(parallels({ alto: "B3 A3", tenor: "E4 D4" })).toEqual([]));
  test("a move across a fermata", () => {
    const score = readText({ key: "C", ...block("C5 G4 E4 C3", "D5 A4 F4 D3") });
    expect([parallels(score).length, parallels({ ...score, fermatas: [0] })]).toEqual([2, []]);
  });
  test("a move from one ending to the next, which nobody sings", () => {
    const score = readText({ key: "C", meter: "1/4", soprano: "E5 C5 D5", bass: "G2 C3 D3" });
    const bars = [score.bars[0], { ...score.bars[1], ending: [1], repeatTimes: 2 }, { ...score.bars[2], ending: [2] }];
    expect([parallels(score).length, parallels({ ...score, bars })]).toEqual([1, []]);
  });
});

test("fifths are found between crossed voices, off the beat, and across a repeat", () => {
  expect(errorsIn({ alto: "A3 B3", tenor: "E4 F#4" })).toContain("parallel-fifths 1 at");
  expect(errorsIn({ soprano: "E5:0.5 D5:0.5 C5", bass: "G3 F3" })).toEqual(["parallel-fifths 1 sb"]);
  const { findings } = check(repeated(readText({ key: "C", soprano: "G4 G4 A4 A4", bass: "C3 E3 F3 D3" })));
  expect(findings).toMatchObject([
    { rule: "parallel-fifths", time: 0, since: 3, message: expect.stringContaining("jump back") },
  ]);
});

test("an unfinished score is judged only on what is written", () => {
  expect(check(emptyScore())).toMatchObject({ findings: [], chords: [], nonChordTones: [], cadences: [] });
  const { chords, findings } = analysis({ soprano: "C5 B4 C5 D5", alto: "G4 G4", tenor: "E4 D4", bass: "C3 G2 C3 D3" });
  expect(chords.map(({ chord }) => chord)).toEqual(["I", "V"]);
  expect(findings.filter(({ severity }) => severity === "error")).toMatchObject([
    { rule: "parallel-octaves", bar: 1, beat: 4 },
  ]);
});

test("a fault of the given tune is a warning, and of a finished exercise an error", () => {
  expect(analysis({ soprano: "F4 B4" }).findings).toMatchObject([{ rule: "augmented-interval", severity: "warning" }]);
  expect(errorsIn(block("F4 C4 A3 F3", "B4 D4 G3 G2"))).toContain("augmented-interval 1 s");
});

test("notes are compared with pinned numerals and figures", () => {
  const notes = block("C5 G4 E4 C3", "C5 A4 F4 F3");
  expect(errorsIn({ ...notes, chords: "I IV" })).toEqual([]);
  expect(analysis({ ...notes, chords: "I IV6" }).findings[0].message).toContain(
    "the bass has F3, but the pinned chord IV6 stands on A",
  );
  expect(errorsIn({ ...notes, chords: "I vi6" })).toContain("vocabulary 1 tb");
  expect([errorsIn({ ...notes, chords: "5 5" }), errorsIn({ ...notes, chords: "5 6" })[0]]).toEqual([
    [],
    expect.stringMatching(/^vocabulary 1/),
  ]);
});

test("keys, numerals, non-chord tones and cadences are named", () => {
  const { chords, nonChordTones, cadences } = analysis({
    soprano: "E5 E5 D5 C5 B4 A4 G4:2",
    alto: "G4 A4 G4 G4 G4:1.5 F#4:0.5 D4:2",
    tenor: "C4 C4 D4 E4 D4 D4:0.5 C4:0.5 B3:2",
    bass: "C3:0.5 B2:0.5 A2 B2 C3 D3 D3 G2:2",
  });
  expect(chords.slice(0, 2)).toMatchObject([
    { key: "C", chord: "I" },
    { key: expect.anything(), chord: expect.stringMatching(/^(vi|ii)$/) },
  ]);
  expect(chords.at(-1)).toMatchObject({ key: "G", chord: "I" });
  expect(chords.filter(({ pivot }) => pivot)).toHaveLength(1);
  expect(nonChordTones).toContainEqual({ time: 5, voice: "alto", kind: "suspension" });
  expect(cadences).toEqual([{ time: 6, key: "G", kind: "perfect authentic" }]);
});

test.each([
  ["half", "C", ["C5 G4 E4 C3", "B4 G4 D4 G2"]],
  ["plagal", "C", ["C5 A4 F4 F3", "C5 G4 E4 C3"]],
  ["deceptive", "C", ["C5 G4 E4 C3", "B4 G4 D4 G2", "C5 E4 C4 A2"]],
  ["imperfect authentic", "C", ["D5 G4 B3 G2", "E5 G4 C4 C3"]],
  ["Phrygian half", "Am", ["C5 E4 A3 A2", "D5 A4 D4 F3", "E5 G#4 B3 E3"]],
])("a %s cadence", (kind, key, chords) =>
  expect(analysis({ key, ...block(...chords) }).cadences).toMatchObject([{ kind }]),
);

test("a passing note is named", () => {
  const pins = { ...block("E5 G4 C4 C3", "E5 A4 C4 A2"), bass: "C3:0.5 B2:0.5 A2" };
  expect(analysis(pins).nonChordTones).toEqual([{ time: 0.5, voice: "bass", kind: "passing" }]);
});

test("the choir and the course decide what is an error", () => {
  const pins = block("C5 G4 E4 C3", "D5 A4 F4 D3");
  const eased = check(readText({ key: "C", ...pins }), {
    rules: { "parallel-octaves": "allowed", "parallel-fifths": "discouraged" },
  });
  expect(eased.findings.filter(({ rule }) => rule.startsWith("parallel"))).toMatchObject([
    { rule: "parallel-fifths", severity: "warning" },
  ]);
  expect(errorsIn(pins, { ranges: { tenor: ["C3", "E4"] }, leaps: { bass: 1 }, chords: ["I", "V"] })).toEqual(
    expect.arrayContaining(["range 1 t", "large-leap 1 b", "chord-not-allowed 1 satb"]),
  );
});

describe.each(["textbook", "hymn", "chorale"])("in its own %s settings, check finds no error", (style) => {
  test("of the examples", async () => {
    for (const { make } of EXAMPLES.filter((example) => !example.style))
      expect(errorsIn((await set(make(), { style })).score)).toEqual([]);
  });
  test("of random lines in any voice", async () => {
    const property = fc.asyncProperty(
      randomTunes,
      fc.constantFrom(["soprano", 0], ["alto", 0], ["bass", 1]),
      async ({ soprano, ...rest }, [voice, down]) => {
        const line = soprano.replace(/\d(?=:)/g, (octave) => `${octave - down}`);
        const options = { style, ...(style === "chorale" && { decoration: 3 }) };
        const { score } = await set({ ...rest, [voice]: line }, options);
        expect(errorsIn(score, options)).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 41, numRuns: 20 });
  });
});

test("nor in the Article style's", async () => {
  const { score } = await set({ key: "C", soprano: "C4 G4 A4 G4 F4 E4 D4 C4" }, { style: "article" });
  expect([errorsIn(score, { style: "article" }), errorsIn(score, { style: "textbook" }).length > 0]).toEqual([
    [],
    true,
  ]);
});
