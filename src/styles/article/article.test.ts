import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../../formats/text.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { articleLpFile } from "../../solver/article/unaided.ts";
import { highsReady } from "../../solver/milp/highs.ts";
import { numerals, set } from "../../testing/music.ts";
import { typed } from "../../testing/typed.ts";
import { midiOf, parsePitch } from "../../theory/pitch.ts";

const ARTICLE = { style: "article" } as const;
const TWINKLE = { key: "C", soprano: "C4 G4 A4 G4 F4 E4 D4 C4" };

test("Twinkle gives the article's objective, and opens on its odd IV64", async () => {
  const result = await set(TWINKLE, ARTICLE);
  expect(result).toMatchObject({ status: "optimal", objective: 43, averageMotion: 1.5357 });
  expect(numerals(result)[0]).toBe("IV64");
});

test("the article's progression moves 44 semitones under our table", async () => {
  const result = await set({ chords: "* * vi * * I64 * I" }, ARTICLE);
  expect(result.objective).toBe(44);
  expect([2, 5, 7].map((step) => numerals(result)[step])).toEqual(["vi", "I64", "I"]);
});

test("both formulations agree on small pin sets", async () => {
  const line = (...pins) =>
    fc.array(fc.constantFrom("*", "*", ...pins), { minLength: 3, maxLength: 3 }).map((items) => items.join(" "));
  const pins = fc.record({
    key: fc.constantFrom("C", "G"),
    soprano: fc
      .array(fc.constantFrom("G4", "A4", "B4", "C5", "D5", "E5"), { minLength: 3, maxLength: 3 })
      .map((notes) => notes.join(" ")),
    bass: line("C3", "G2"),
    chords: line("I"),
  });
  const statuses = new Set();
  const property = fc.asyncProperty(pins, fc.constantFrom(4, 6), async (typedPins, maxLeap) => {
    const score = readText(typedPins);
    const flow = await harmonize(score, { ...ARTICLE, maxLeap });
    const xyz = await harmonize(score, { ...ARTICLE, maxLeap, formulation: "xyz" });
    expect([xyz.status, xyz.objective]).toEqual([flow.status, flow.objective]);
    statuses.add(flow.status);
  });
  await fc.assert(property, { seed: 2, numRuns: 16 });
  expect([...statuses].sort()).toEqual(["infeasible", "optimal"]);
});

test("the LP file solves to the same optimum", async () => {
  const pins = { key: "Eb", soprano: "G4 F4 Eb4", chords: "* V7 *" };
  const solution = (await highsReady()).solve(await articleLpFile(readText(pins), ARTICLE), { output_flag: false });
  expect(Math.round(solution.ObjectiveValue)).toBe((await set(pins, ARTICLE)).objective);
});

test("ranges and z_max bind", async () => {
  const { score } = await set({ chords: "I * * I" }, { ...ARTICLE, ranges: { soprano: ["D5", "G5"] } });
  const soprano = typed(score, "soprano")
    .split(" ")
    .map((name) => midiOf(parsePitch(name)));
  expect(Math.min(...soprano)).toBeGreaterThanOrEqual(74);
  expect(await harmonize(readText({ chords: "I V" }), { ...ARTICLE, maxLeap: 2 })).toMatchObject({
    conflict: { rules: ["large-leap"] },
  });
});

test.each(["flow", "xyz"])("feasibility only, as %s, keeps the rules and claims no optimum", async (formulation) => {
  const { status, score } = await set(
    { key: "C", soprano: "E4 F4 E4" },
    { ...ARTICLE, feasibilityOnly: true, formulation },
  );
  expect(status).toBe("feasible");
  const again = Object.fromEntries(["soprano", "alto", "tenor", "bass"].map((voice) => [voice, typed(score, voice)]));
  expect((await set({ key: "C", ...again }, ARTICLE)).status).toBe("optimal");
});

test("what the style lacks is named", async () => {
  await expect(harmonize(readText({ key: "Am", soprano: "A4" }), ARTICLE)).rejects.toThrow("only major keys");
  const { conflict } = await harmonize(readText({ chords: "I V/V" }), ARTICLE);
  expect(conflict.message).toContain("does not have the chord V/V");
});
