import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../advice/check.ts";
import { repair } from "../../advice/repair/repair.ts";
import { readText } from "../../formats/text.ts";
import { melodyOf, voicesOf } from "../../score/choir.ts";
import { CHOIR_IDS } from "../../score/choirs.ts";
import { audit } from "../../testing/audit.ts";
import { everySetting } from "../../testing/exhaustive.ts";
import { chordsSung, errorsIn, set, shareOf } from "../../testing/music.ts";
import { ODE, randomTunes, ST_ANNE } from "../../testing/tunes.ts";
import { typed } from "../../testing/typed.ts";
import { midiOf, mod } from "../../theory/pitch.ts";

const CASES = [
  ...CHOIR_IDS.filter((choir) => choir !== "SATB").map((choir) => ({ choir })),
  { choir: "TTBB", melody: "tenor2" },
  { choir: "SATB", melody: "tenor" },
  { choir: "SAB", melody: "baritone" },
  { choir: "SA", melody: "alto" },
  { choir: "soprano,alto,alto2" },
  { choir: "Children=C4-F5,Men=G2-D4" },
];
const hymn = (tune, options) => set(tune, { style: "hymn", transpose: "auto", ...options });
const classes = (notes) => new Set(notes.map((midi) => midi % 12));
const hasThird = (notes) => notes.some((a) => notes.some((b) => [3, 4].includes(mod(a - b, 12))));
const isSixFour = (notes) => classes(notes).size === 3 && classes(notes).has((notes.at(-1) + 5) % 12);

describe.each(CASES)("$choir, melody $melody", (options) => {
  test.each(["hymn", "chorale", "textbook"])(
    "%s is proved, keeps the tune, and satisfies the checker",
    async (style) => {
      const { status, score, steps } = await set(ST_ANNE, { style, transpose: "auto", ...options });
      expect([status, audit(score), errorsIn(score, { style })]).toEqual(["optimal", [], []]);
      const intervals = (notes) => notes.map(({ pitch }) => midiOf(pitch) - midiOf(notes[0].pitch));
      expect(intervals(score.voices[melodyOf(score)])).toEqual(intervals(readText(ST_ANNE).voices.soprano));
      expect(Object.keys(steps[0]).slice(4)).toEqual(voicesOf(score));
      expect(steps.at(-1).chord).toMatch(/^I6?$/);
    },
  );
});

test("random tunes have no faults for any choir", async () => {
  const property = fc.asyncProperty(randomTunes, fc.constantFrom(...CASES), async (pins, options) => {
    const { score } = await hymn(pins, options);
    expect([audit(score), errorsIn(score)]).toEqual([[], []]);
  });
  await fc.assert(property, { seed: 21, numRuns: 30 });
});

test.each([{ choir: "SAB" }, { choir: "SSA" }, { choir: "SA" }, { choir: "TTB", melody: "tenor2" }])(
  "the presolve loses no optimum for $choir",
  async (options) => {
    const score = readText({ key: "G", soprano: "B4 C5:0.5 B4:0.5 A4 G4", ...options });
    const least = Math.min(...(await everySetting(score, { style: "hymn" })).map(({ cost }) => cost));
    expect((await set(score, { style: "hymn" })).objective).toBe(least);
  },
);

test.each(["SAB", "SSA", "TTB"])("%s keeps the third and mostly fills the chord", async (choir) => {
  const chords = chordsSung(await hymn(ODE, { choir }));
  expect(shareOf(chords, hasThird)).toBeGreaterThan(0.9);
  expect(shareOf(chords, (notes) => classes(notes).size === 3)).toBeGreaterThan(0.5);
});

test.each(["SA", "TB"])("%s moves mostly in thirds and sixths", async (choir) => {
  expect(shareOf(chordsSung(await hymn(ODE, { choir })), hasThird)).toBeGreaterThan(0.8);
});

test("women's voices have no chain of six-fours, and the checker names one", async () => {
  const chords = chordsSung(await hymn(ST_ANNE, { choir: "SSA" }));
  expect(
    chords.filter((notes, i) => i > 0 && isSixFour(notes) && isSixFour(chords[i - 1]) && notes[2] !== chords[i - 1][2]),
  ).toEqual([]);
  const chain = readText({ choir: "SSA", key: "C", soprano: "A4 B4 C5", soprano2: "F4 G4 G4", alto: "C4 D4 E4" });
  expect(check(chain).findings).toMatchObject([{ rule: "six-four-chain", severity: "warning", time: 1 }]);
});

test("men's voices have no thirds below C3, and the checker names one", async () => {
  const chords = chordsSung(await hymn(ODE, { choir: "TTBB", melody: "tenor2" }));
  expect(chords.filter(([, , baritone, bass]) => bass < 48 && baritone > bass && baritone - bass < 5)).toEqual([]);
  const muddy = readText({ choir: "TTBB", key: "G", tenor: "D4", tenor2: "G3", baritone: "B2", bass: "G2" });
  expect(check(muddy).findings).toMatchObject([{ rule: "low-third", voices: ["baritone", "bass"] }]);
});

test("keyboard style has three notes within the right hand's octave", async () => {
  const chords = chordsSung(await hymn(ODE, { choir: "keyboard" }));
  expect(Math.max(...chords.map(([top, , thumb]) => top - thumb))).toBeLessThanOrEqual(12);
  expect(errorsIn({ choir: "keyboard", soprano: "E5", alto: "G4", tenor: "C4", bass: "C3" })).toEqual([
    "hand-span 0 st",
  ]);
});

test.each(["alto", "tenor", "bass"])(
  "while the %s rests, the others still close on the tonic, with their thirds",
  async (voice) => {
    const result = await set(
      { key: "C", soprano: "E4 G4 A4 G4 C5 B4 A4 G4 F4 E4 D4:2 C4:4", [voice]: "* * * * r:12" },
      { style: "hymn" },
    );
    expect([audit(result.score), errorsIn(result.score)]).toEqual([[], []]);
    expect(result.steps.at(-1)).toMatchObject({ key: "C", chord: expect.stringMatching(/^I6?$/), [voice]: null });
    expect(shareOf(chordsSung(result), hasThird)).toBeGreaterThan(0.8);
  },
);

test("in three voices a bare fifth is an error, and a unison or a seventh without its third is none", () => {
  const sab = (soprano, alto, baritone) => errorsIn({ choir: "SAB", soprano, alto, baritone });
  expect(sab("G4", "C4", "C3").join()).toContain("incomplete-chord");
  expect(sab("D5 C5", "F4 E4", "G3 C3")).toEqual([]);
  expect(sab("D4 C4", "B3 C4", "G3 C3")).toEqual([]);
});

test("a finding names the choir's own voices", () => {
  const { findings } = check(readText({ choir: "TTB", key: "C", tenor: "E4 F4", tenor2: "G3 A3", bass: "C3 D3" }));
  expect(findings[0]).toMatchObject({ rule: "parallel-fifths", voices: ["tenor2", "bass"] });
  expect(findings[0].message).toContain("tenor 2 G3 to A3, bass C3 to D3");
});

test.each([
  { choir: "SSA", soprano: "G4 A4 B4 C5", soprano2: "E4 F4 G4 G4", alto: "C4 D4 D4 E4" },
  { choir: "SA", soprano: "G4 A4 B4 C5", alto: "C4 D4 D4 E4" },
  { choir: "TTB", melody: "tenor2", tenor: "E4 F4 D4 E4", tenor2: "G3 A3 B3 C4", bass: "C3 D3 G3 C3" },
])("a repair for $choir mends the fifths and keeps the melody", (pins) => {
  const score = readText({ key: "C", ...pins });
  expect(errorsIn(score).join()).toContain("parallel-fifths");
  const { changes, left } = repair(score, [melodyOf(score)]);
  expect([changes.length, left]).toEqual([1, []]);
  expect(changes[0].voice).not.toBe(melodyOf(score));
});

test("women's voices take a pinned chord in whichever position they can reach", async () => {
  const { score } = await set({ choir: "SSA", key: "F", soprano: "F4 G4 F4", chords: "I V I" }, { style: "hymn" });
  expect([audit(score), errorsIn(score), typed(score, "alto")]).toEqual([[], [], "A3 C4 A3"]);
});

test("with nothing given, men get a melody in their own range", async () => {
  const { score } = await set({ choir: "TTB", key: "F", tenor: "* * * * * * *:2" }, { style: "hymn" });
  expect([audit(score), typed(score, "tenor").split(" ").at(-1)]).toEqual([[], "F3:2"]);
});
