import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../../formats/text.ts";
import { errorsIn } from "../../testing/music.ts";
import { typed } from "../../testing/typed.ts";
import { check } from "../check.ts";
import { repair } from "./repair.ts";

const COMPASS = {
  alto: "G3 A3 B3 C4 D4 E4 F4 F#4 G4 A4 B4 C5".split(" "),
  tenor: "C3 D3 E3 F3 G3 A3 B3 C4 D4 E4 F4 G4".split(" "),
  bass: "E2 F2 G2 A2 B2 C3 D3 E3 F3 G3 A3 B3".split(" "),
};
const CHORDS = [
  "C5 G4 E4 C3",
  "D5 A4 F4 D3",
  "B4 G4 D4 G2",
  "C5 A4 F4 F3",
  "A4 E4 C4 A2",
  "B4 F4 D4 G3",
  "G4 E4 C4 E3",
  "B4 G4 B3 G2",
];
const VOICES = ["soprano", "alto", "tenor", "bass"];

const scoreOf = (chords) =>
  readText({
    key: "C",
    ...Object.fromEntries(VOICES.map((voice, v) => [voice, chords.map((notes) => notes[v]).join(" ")])),
  });

/** Whether changing at most `count` notes, from the `first` on, leaves block chords with no error. */
function mendable(chords, count, first = 0) {
  const { findings, nonChordTones } = check(scoreOf(chords));
  if (nonChordTones.length === 0 && findings.every(({ severity }) => severity !== "error")) return true;
  for (let place = first; count > 0 && place < 3 * chords.length; place++) {
    const [i, v] = [Math.floor(place / 3), 1 + (place % 3)];
    if (COMPASS[VOICES[v]].some((pitch) => mendable(chords.with(i, chords[i].with(v, pitch)), count - 1, place + 1)))
      return true;
  }
  return false;
}

test("a repair mends every error, keeps the tune, and brute force finds none with fewer changes", () => {
  const sizes = new Set();
  const property = fc.property(fc.array(fc.constantFrom(...CHORDS), { minLength: 3, maxLength: 3 }), (names) => {
    const chords = names.map((text) => text.split(" "));
    const { score, changes, left } = repair(scoreOf(chords), ["soprano"]);
    expect([errorsIn(score), left, typed(score, "soprano")]).toEqual([[], [], chords.map(([top]) => top).join(" ")]);
    const differing = VOICES.flatMap((voice, v) =>
      typed(score, voice)
        .split(" ")
        .filter((name, i) => name !== chords[i][v]),
    );
    expect(differing).toHaveLength(changes.length);
    fc.pre(changes.length <= 3);
    if (changes.length > 0) expect(mendable(chords, changes.length - 1)).toBe(false);
    sizes.add(changes.length);
  });
  fc.assert(property, { seed: 31, numRuns: 14 });
  expect([...sizes]).toEqual(expect.arrayContaining([1, 2]));
});

test("rhythm, passing notes and suspensions survive", () => {
  const voices = {
    soprano: "E5 F5 D5:2 C5:4",
    alto: "G4 A4 G4:2 G4:4",
    tenor: "C4 C4:2 B3 E4:4",
    bass: "C3:0.5 E3:0.5 F3 G3:2 C3:4",
  };
  const { score, changes } = repair(readText({ key: "C", ...voices }), ["soprano"]);
  expect([errorsIn({ ...voices }).length > 0, errorsIn(score), changes.length <= 2]).toEqual([true, [], true]);
  for (const voice of VOICES)
    expect(typed(score, voice).replace(/[A-G][#b]?\d/g, "x")).toBe(voices[voice].replace(/[A-G]\d/g, "x"));
  expect(typed(score, "tenor")).toContain("C4:2 B3");
});

test("a fault between kept voices is left, and reported", () => {
  const score = readText({ key: "C", soprano: "C5 D5", alto: "G4 A4", tenor: "E4 F4", bass: "C3 D3" });
  const { left, changes } = repair(score, ["soprano", "bass"]);
  expect([left.map(({ rule }) => rule), changes.map(({ voice }) => voice)]).toEqual([["parallel-octaves"], ["alto"]]);
});

test("a draft changes one note at a time, and the repair that follows it is no worse", () => {
  const score = scoreOf(["C5 G4 E4 C3", "D5 A4 F4 D3", "E5 B4 G4 E3", "D5 B4 G4 G3"].map((notes) => notes.split(" ")));
  const drafts = [];
  const { left, changes } = repair(score, ["soprano"], { style: "textbook" }, (draft) => drafts.push(draft));
  expect(drafts).toHaveLength(1);
  const times = drafts[0].changes.map(({ start }) => start);
  expect([times.length > 0, new Set(times).size]).toEqual([true, times.length]);
  expect(left.length).toBeLessThanOrEqual(drafts[0].left.length);
  expect(changes).toEqual(repair(score, ["soprano"], { style: "textbook" }).changes);
});
