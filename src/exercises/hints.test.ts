import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { setKey } from "../score/bar-edits.ts";
import { pinChord } from "../score/chord-edits.ts";
import { writeNote } from "../score/note-edits.ts";
import { QUARTER } from "../score/score.ts";
import { parseKey } from "../theory/key.ts";
import { parsePitch } from "../theory/pitch.ts";
import { obstacleIn } from "./complete.ts";
import { withinExercise } from "./givens.ts";
import { hintFor } from "./hints.ts";
import { setExercise } from "./set.ts";

const RIGHT = {
  key: "C",
  soprano: "C5 C5 B4 C5",
  alto: "G4 A4 G4 G4",
  tenor: "E4 F4 D4 E4",
  bass: "C3 F3 G3 C3",
  chords: "I IV V I",
};
const FIGURED = setExercise(readText(RIGHT), { given: ["bass"], harmony: "figures", firstChord: true });
const hint = async (changes, step) =>
  (await hintFor(readText({ ...RIGHT, chords: undefined, ...changes }), FIGURED.exercise, step)).text;

test("each step of a hint says more about a fault", async () => {
  const octaves = { tenor: "E4 F4 G4 E4", alto: "G4 A4 B4 G4", soprano: "C5 C5 D5 C5" };
  expect(await hint(octaves, "where")).toBe("Look at the move into bar 1, beat 3.");
  expect(await hint(octaves, "rule")).toMatch(/^Parallel/);
  expect(await hint(octaves, "finish")).toBe(
    "Not as it stands. All before bar 1, beat 3 can stay, but something there must change.",
  );
  expect(await hint({ tenor: "E4 F4 G4 E4" }, "notes")).toBe("At bar 1, beat 3, the tenor can take D4.");
});

test("unfinished work is led on", async () => {
  const begun = { soprano: "C5 C5", alto: "G4 A4", tenor: "E4 F4" };
  expect(await hint(begun, "where")).toBe("No fault so far. Go on at bar 1, beat 3.");
  expect(await hint(begun, "rule")).toContain("G, B and D");
  expect(await hint(begun, "notes")).toMatch(/beat 3, the soprano can take (G4 or )?B4\.$/);
  expect(await hint(begun, "finish")).toMatch(/^Yes/);
  expect(await hint({}, "notes")).toContain("no fault");
});

test("a dead end is seen before there is any fault", async () => {
  const stuck = { soprano: "C5 C5 D5", alto: "G4 A4", tenor: "E4 F4" };
  expect(await hint({ ...stuck, soprano: "C5 * * G5", alto: "G4 * * *", tenor: "E4 * * C3" }, "finish")).toMatch(
    /^Not as it stands/,
  );
});

test("givens are locked, and a numeral joins its figures", () => {
  const write = (voice, beat) =>
    writeNote(FIGURED, voice, { start: beat * QUARTER, length: QUARTER }, parsePitch("A3"));
  expect(withinExercise(FIGURED, write("tenor", 1)).voices.tenor).toHaveLength(2);
  expect(() => withinExercise(FIGURED, write("bass", 1))).toThrow("At bar 1, beat 2, the bass's F3 is given");
  expect(() => withinExercise(FIGURED, write("tenor", 0))).toThrow("the tenor's E4 is given");
  expect(() => withinExercise(FIGURED, write("tenor", 4))).toThrow("The bars");
  expect(() => withinExercise(FIGURED, setKey(FIGURED, parseKey("Am")))).toThrow("the key");
  expect(() => withinExercise(FIGURED, { ...FIGURED, settings: {} })).toThrow("the rules");
  expect(withinExercise(FIGURED, pinChord(FIGURED, QUARTER, "IV"))).toMatchObject({
    figures: FIGURED.figures,
    chords: [{ numeral: "IV" }],
  });
});

test("a teacher is told where no answer can keep the rules, but not of a fault in the givens", async () => {
  const obstacle = (piece, given) =>
    obstacleIn(setExercise(readText({ key: "C", ...piece }), { given, harmony: "numerals" }).exercise);
  const octaves = { soprano: "E5 F5 G5 E5", bass: "C3 F3 G3 C3", chords: "I IV V I" };
  expect(await obstacle(RIGHT, ["soprano"])).toBeNull();
  expect(await obstacle(octaves, ["soprano"])).toMatch(/no faultless answer.* at bar 1, beat 3/);
  expect(await obstacle(octaves, ["soprano", "bass"])).toBeNull();
});
