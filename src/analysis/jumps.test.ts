import { expect, test } from "vitest";
import { check } from "../advice/check.ts";
import { readText } from "../formats/text.ts";
import { harmonize } from "../harmonize/harmonize.ts";
import { QUARTER as Q } from "../score/score.ts";
import { phraseEnds } from "./phrases.ts";

const withForm = (score, signs) => ({ ...score, bars: score.bars.map((bar, i) => ({ ...bar, ...signs[i] })) });
const consecutives = (score) =>
  check(score).findings.flatMap(({ rule, since, time }) => (rule.startsWith("parallel") ? [[since, time]] : []));

const DA_CAPO = [{ fine: true }, {}, { jump: "D.C." }];
const AL_CODA = [{ toCoda: true }, { jump: "D.C." }, { coda: true }];

test.each([
  ["a D.C.", DA_CAPO, "G4 E4 G4 C5 C5 A4", "C3 C3 E3 E3 E3 D3", [5, 0]],
  ["the jump to the coda", AL_CODA, "E4 G4 G4 F4 A4 G4", "C3 C3 E3 F3 D3 E3", [1, 4]],
])("fifths across %s are found", (_, signs, soprano, bass, place) => {
  const score = readText({ key: "C", meter: "2/4", soprano, bass });
  expect([consecutives(score), consecutives(withForm(score, signs))]).toEqual([[], [place]]);
});

test.each([
  ["a D.C.", DA_CAPO],
  ["the jump to the coda", AL_CODA],
])("consecutives across %s are avoided", async (_, signs) => {
  let avoided = 0;
  for (const soprano of [
    "A4 G4 C5 B4 A4 G4",
    "F5 E5 C5 F5 D5 E5",
    "D5 E5 C5 E5 D5 C5",
    "C5 D5 C5 E5 F5 D5",
    "D5 C5 E5 F5 D5 C5",
    "C5 B4 C5 E5 A4 G4",
    "E5 D5 C5 B4 C5 D5",
    "F4 G4 C5 B4 A4 G4",
  ]) {
    const tune = readText({ key: "C", meter: "2/4", soprano });
    const unaware = (await harmonize(tune, { style: "textbook" })).score;
    avoided += consecutives(withForm(unaware, signs)).length;
    const { status, score } = await harmonize(withForm(tune, signs), { style: "textbook" });
    expect([status, consecutives(score)]).toEqual(["optimal", []]);
  }
  expect(avoided).toBeGreaterThan(0);
});

test("a breath mark and a Fine each end a phrase", () => {
  const tune = readText({ key: "C", soprano: "C4 D4 E4 F4 G4 A4 G4 F4 E4 D4 C4:2" });
  const ends = (score) => [...phraseEnds(score, score.voices.soprano)].map(({ start }) => start / Q);
  expect(ends(tune)).toEqual([10]);
  expect(ends({ ...tune, breaths: [3 * Q] })).toContain(2);
  expect(ends(withForm(tune, DA_CAPO))).toContain(3);
});
