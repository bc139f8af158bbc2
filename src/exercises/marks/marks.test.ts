import { expect, test } from "vitest";
import { handedIn } from "../../formats/handed-in.ts";
import { readMusicXml } from "../../formats/musicxml/read.ts";
import { writeMusicXml } from "../../formats/musicxml/write.ts";
import { readFragment, writeFragment } from "../../formats/partsong/link.ts";
import { readText } from "../../formats/text.ts";
import { setExercise } from "../set.ts";
import { commonestFaults, csvOf } from "./class.ts";
import { mark } from "./mark.ts";
import { rowOf } from "./row.ts";
import { penaltyOf } from "./scheme.ts";

const RIGHT = {
  key: "C",
  soprano: "C5 B4 C5 C5 C5 B4 C5:2",
  alto: "G4 G4 G4 A4 G4 G4 G4:2",
  tenor: "E4 D4 E4 F4 E4 D4 E4:2",
  bass: "C3 G3 C3 F3 G3 G3 C3:2",
  chords: "I V I IV I64 V I",
};
const answer = (changes = {}) => readText({ ...RIGHT, ...changes });
const NUMERALS = setExercise(answer(), { harmony: "numerals", firstChord: true });
const FIGURED = setExercise(answer(), { given: ["bass"], harmony: "figures", firstChord: true, asksNumerals: true });
const lost = (marks) => marks.deductions.map(({ rule, points, bar, beat }) => `${rule} ${points} at ${bar}.${beat}`);

test("seven chords, the first given, are worth 18, and 25 with their numerals", () => {
  expect(mark(answer(), NUMERALS)).toEqual({ points: 18, outOf: 18, deductions: [], remarks: [], flags: [] });
  expect(mark(answer(), FIGURED)).toMatchObject({ points: 25, outOf: 25, flags: [] });
});

test.each([
  [
    "a chord without its third takes its connections with it",
    { alto: "G4 G4 G4 F4 G4 G4 G4:2", tenor: "E4 D4 E4 C4 E4 D4 E4:2" },
    ["incomplete-chord 5 at 1.4"],
  ],
  ["the last chord has one connection", { tenor: "E4 D4 E4 F4 E4 D4 *:2" }, ["unfinished 3 at 2.3"]],
  [
    "two empty chords share a connection",
    { tenor: "E4 r r F4 E4 D4 E4:2" },
    ["unfinished 5 at 1.2", "unfinished 3 at 1.3"],
  ],
  [
    "a leading tone that falls in the soprano takes the connection",
    { soprano: "C5 B4 C5 C5 C5 B4 G4:2", alto: "G4 G4 G4 A4 G4 G4 E4:2", tenor: "E4 D4 E4 F4 E4 D4 C4:2" },
    ["leading-tone 2 at 2.3"],
  ],
])("%s", (_, changes, expected) => {
  const marks = mark(answer(changes), NUMERALS);
  expect(lost(marks)).toEqual(expected);
  expect(marks.points).toBe(marks.deductions.reduce((left, { points }) => left - points, 18));
});

const two = (soprano, alto, tenor, bass, chords) => readText({ key: "C", soprano, alto, tenor, bass, chords });

test.each([
  ["parallels", two("C5 D5", "E4 F4", "G3 A3", "C3 D3", "I ii"), 2],
  ["a gap of over an octave", two("E5 D5", "C4 D4", "G3 B3", "C3 G2", "I V"), 3.5],
  ["hidden octaves", two("E4 G4", "C4 D4", "G3 B3", "C3 G3", "I V"), 3],
])("two chords with %s, against their own numerals", (_, score, points) => {
  expect(mark(score)).toMatchObject({ points, outOf: 4 });
});

test("a second fault of a lost connection is a remark, and the weights are the teacher's to change", () => {
  const parallels = two("C5 D5", "E4 F4", "G3 A3", "C3 D3", "I ii");
  expect(mark(parallels).remarks).toHaveLength(1);
  expect(mark(parallels, undefined, { connection: 5, chord: 2 })).toMatchObject({ points: 4, outOf: 9 });
  expect(() => mark(parallels, undefined, { slip: 2 })).toThrow("a share from 0 to 1");
});

test("a rule that the table lacks is a lesser fault", () => {
  expect(penaltyOf({ rule: "new", since: 1, time: 1 }, true)).toBe("voicing");
  expect(penaltyOf({ rule: "new", since: 0, time: 1 }, true)).toBe("slip");
  expect(penaltyOf({ rule: "leading-tone", since: 0, time: 1 }, false)).toBe("slip");
});

test("free part-writing is marked chord by chord, and a blank answer gets nothing", () => {
  expect(mark(answer({ chords: undefined }))).toMatchObject({ points: 19, outOf: 19 });
  expect(mark(NUMERALS, NUMERALS)).toMatchObject({ points: 0, outOf: 18, flags: [] });
});

test.each([
  ["I V I IV V64 V I", []],
  ["i v I iv Cad64 V I", []],
  [
    "I V7 I ii6 I6 V *",
    ["wrong-numeral 0.5 at 1.2", "wrong-numeral 1 at 1.4", "wrong-numeral 0.5 at 2.1", "missing-numeral 1 at 2.3"],
  ],
])("the numerals %s under a figured bass", (chords, expected) => {
  expect(lost(mark(answer({ chords }), FIGURED))).toEqual(expected);
});

test("numerals that are not asked for count where they are written", () => {
  const melody = setExercise(answer(), { given: ["soprano"] });
  expect(mark(answer({ chords: undefined }), melody)).toMatchObject({ points: 19, outOf: 19 });
  expect(mark(answer({ chords: "I iii" }), melody)).toMatchObject({ points: 20, outOf: 21 });
});

test("a fault in the givens costs the student nothing", () => {
  const low = answer({ bass: "C3 G3 C3 F3 G3 G2 C2:2" });
  expect(mark(low).points).toBeLessThan(19);
  expect(mark(low, setExercise(low, { given: ["bass"], harmony: "numerals" }))).toMatchObject({ points: 19 });
});

test("a six-four on a weak beat is the fault of whoever chose the chords", () => {
  const late = answer({ pickup: "1" });
  expect(mark(late).deductions).toMatchObject([{ rule: "weak-six-four", points: 2 }]);
  expect(mark(late, setExercise(late, { harmony: "numerals" })).deductions).toEqual([]);
});

test("where notes are to be corrected, only their faults are at stake", () => {
  const faulty = answer({
    soprano: "C5 B4 C5 C5 C5 B4 G4:2",
    alto: "G4 G4 G4 A4 G4 G4 E4:2",
    tenor: "E4 D4 E4 F4 E4 D4 C4:2",
  });
  const exercise = setExercise(faulty, { given: ["bass"], harmony: "numerals", correct: true });
  expect(mark(exercise, exercise)).toMatchObject({ points: 0, outOf: 2 });
  expect(mark(answer(), exercise)).toMatchObject({ points: 2, outOf: 2 });
  expect(mark(answer({ alto: "" }), exercise).points).toBe(0);
});

test("changed givens and other exercises are flagged, and an answer's own record is not trusted", () => {
  const [flag] = mark(answer({ bass: "C3 G3 C3 D3 G3 G3 C3:2" }), FIGURED).flags;
  expect(flag).toEqual({ kind: "changed-givens", message: expect.stringContaining("the bass's F3 at bar 1, beat 4") });
  expect(mark(answer({ chords: "I V I ii6 I64 V I" }), NUMERALS).flags[0].message).toContain("the chord IV");
  expect(mark({ ...answer(), exercise: FIGURED.exercise }, NUMERALS).flags[0].kind).toBe("other-exercise");
  expect(mark(readText({ key: "G", soprano: "B4 A4 G4", bass: "G2 D3 G2" }), FIGURED).flags[0].kind).toBe(
    "other-exercise",
  );

  const settings = { rules: { "leading-tone": "allowed" } };
  const exercise = { ...NUMERALS.exercise, weights: { chord: 50 }, sheet: { ...NUMERALS.exercise.sheet, settings } };
  const falling = answer({
    soprano: "C5 B4 C5 C5 C5 B4 G4:2",
    alto: "G4 G4 G4 A4 G4 G4 E4:2",
    tenor: "E4 D4 E4 F4 E4 D4 C4:2",
  });
  expect(mark({ ...falling, settings, exercise }, NUMERALS)).toMatchObject({ points: 16, outOf: 18, flags: [] });
});

test("a plain piece serves as an exercise, unless it leaves nothing to write", () => {
  const bass = readText({ key: "C", bass: RIGHT.bass, chords: "* * * * 64 53 *" });
  expect(mark(answer({ chords: undefined }), bass)).toMatchObject({ points: 19, outOf: 19 });
  expect(() => mark(answer(), answer())).toThrow("nothing to write");
});

test("an exercise travels in a link and in MusicXML, without its answer", () => {
  expect(FIGURED.voices.alto).toHaveLength(1);
  for (const exercise of [FIGURED, NUMERALS, setExercise(answer(), { harmony: "numerals" })]) {
    expect(readFragment(writeFragment(exercise))).toEqual(exercise);
    const { score } = readMusicXml(Buffer.from(writeMusicXml(exercise)));
    expect(score.exercise).toEqual(exercise.exercise);
    expect(mark(score, exercise).flags).toEqual([]);
  }
});

test("a class is read from files and links, and one bad answer stops no other", async () => {
  const link = (student, changes) =>
    `https://example.org/${writeFragment({ ...answer(changes), exercise: { ...NUMERALS.exercise, student } })}`;
  const text = [
    link("=SUM(A1)", {}),
    link('Ann "Jo", B', { alto: "G4" }),
    link("007", { tenor: "E4 D4" }),
    link("Cut", {}).slice(0, 90),
  ];
  const answers = [
    ...(await handedIn("links.txt", Buffer.from(text.join("\n")))),
    ...(await handedIn("empty.mxl", new Uint8Array())),
    ...(await handedIn("other.musicxml", Buffer.from(writeMusicXml(answer({ chords: undefined }))))),
  ];
  const rows = answers.map((own) => rowOf(own, NUMERALS));
  expect(rows.map((row) => row.points ?? row.error.slice(0, 17))).toEqual([
    18,
    0,
    3,
    "The link is cut s",
    "The file is empty",
    18,
  ]);
  expect(commonestFaults(rows)).toEqual([{ rule: "unfinished", title: "Unfinished chord", answers: 2, times: 11 }]);
  const lines = csvOf(rows).split("\r\n");
  expect(lines[1]).toBe("links.txt (1),'=SUM(A1),18,18,100,,");
  expect(lines[2]).toContain(',"Ann ""Jo"", B",0,18,0,');
  expect(lines[3]).toContain(",'007,3,");
  expect(lines[5]).toBe("empty.mxl,,,,,Not marked. The file is empty.,");
});
