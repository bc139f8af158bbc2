import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readText } from "../formats/text.ts";
import { harmonize } from "./harmonize.ts";

const SETTINGS = [
  { style: "hymn" },
  { style: "chorale" },
  { style: "chorale", decoration: 3 },
  { style: "chorale", decoration: 3, ranges: { bass: ["A2", "C4"] } },
  { style: "textbook" },
  { style: "hymn", ranges: { tenor: ["G3", "G4"] } },
  { style: "hymn", rules: { unison: "forbidden", spacing: "allowed" } },
  { style: "textbook", chords: ["I", "IV", "V", "vi"] },
];
const NOTES = ["D4", "E4", "F#4", "G4", "A4", "B4", "C5", "C#5", "D5"];

const outcome = ({ status, objective, score }) => ({ status, objective, score });

/** In a solver that has never seen another piece. */
async function afresh(score, settings) {
  vi.resetModules();
  return (await import("./harmonize.ts")).harmonize(score, settings);
}

test("what is kept from earlier solves changes no result, through edits and changes of settings", async () => {
  const edit = fc.tuple(fc.nat(9), fc.constantFrom(...NOTES));
  const melody = "G4 B4 D5 C5 B4 A4 G4 A4 B4 A4".split(" ");
  for (const [i, [place, note]] of fc.sample(edit, { seed: 7, numRuns: 2 * SETTINGS.length }).entries()) {
    melody[place] = note;
    const score = readText({ key: "G", soprano: `${melody.join(" ")} G4:2` });
    const settings = SETTINGS[i % SETTINGS.length];
    expect(outcome(await harmonize(score, settings))).toEqual(outcome(await afresh(score, settings)));
  }
});

test("a caller who writes over a score or a result does not spoil later solves", async () => {
  const tune = () => readText({ key: "Eb", soprano: "G4 Ab4 F4 Eb4" });
  const first = await harmonize(tune());
  const expected = structuredClone(outcome(first));
  for (const { pitch } of Object.values(first.score.voices).flat()) pitch.octave--;
  first.score.bars[0].key.tonic = 5;
  expect(outcome(await harmonize(tune()))).toEqual(expected);
});
