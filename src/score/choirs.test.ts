import { expect, test } from "vitest";
import { bassOf, SATB, stavesOf, voicesOf } from "./choir.ts";
import { CHOIR_IDS, CHOIRS, ownChoir, parseChoir, withDescant } from "./choirs.ts";
import { emptyScore } from "./create.ts";
import { withChoir } from "./score.ts";

const staves = (choir, open = false) => stavesOf(choir, open).map(({ voices, clef }) => `${voices.join("+")} ${clef}`);

test.each([
  ["SAB", ["soprano+alto treble", "baritone bass"]],
  ["SSA", ["soprano+soprano2 treble", "alto treble"]],
  ["ttbb", ["tenor+tenor2 treble-8", "baritone+bass bass"]],
  ["TB", ["tenor treble-8", "bass bass"]],
  ["keyboard", ["soprano+alto+tenor treble", "bass bass"]],
  ["soprano,tenor,bass", ["soprano treble", "tenor+bass bass"]],
  ["descant,soprano,alto,baritone", ["descant treble", "soprano+alto treble", "baritone bass"]],
])("%s is printed on %j", (name, printed) => expect(staves(parseChoir(name))).toEqual(printed));

test("a list of voices is the standard choir that has them, in whatever order", () => {
  expect(parseChoir("alto, Soprano 2, soprano1")).toBe(CHOIRS.SSA);
  expect(parseChoir("soprano,alto,alto2").parts.map(({ name }) => name)).toEqual(["Soprano", "Alto 1", "Alto 2"]);
});

test("a user's own voices keep their names and ranges, and take the nearest standard voices from the top down", () => {
  const { parts, melody } = parseChoir("Men=A2-D4, Juniors=C4-E5");
  expect(parts).toMatchObject([
    { name: "Juniors", range: ["C4", "E5"], clef: "treble" },
    { name: "Men", range: ["A2", "D4"], clef: "bass", voice: "baritone" },
  ]);
  expect(melody).toBe(parts[0].voice);
  const alike = ownChoir(
    "Four",
    ["a", "b", "c", "d"].map((name) => ({ name, range: ["E2", "C4"] })),
  );
  expect(voicesOf({ choir: alike })).toEqual(["tenor", "tenor2", "baritone", "bass"]);
});

test.each([
  ["SATBB", '"SATBB" is not a choir'],
  ["soprano,mezzo", '"mezzo" is not a voice'],
  ["alto,alto", 'has "alto" twice'],
  ["soprano,soprano2,alto,tenor,bass", "one to 4 voices besides a descant, not 5"],
  ["Men=D4-A2,alto", "The range of Men: the lowest note, D4, is above"],
  ["Men=low", "Write it as Men=A2-D4"],
  ["constructor", "is not a choir"],
])("the choir %s is refused", (text, message) => expect(() => parseChoir(text)).toThrow(message));

test("only a low voice of three or four is a bass", () => {
  expect(CHOIR_IDS.filter((id) => bassOf({ choir: CHOIRS[id] }))).toEqual(["SATB", "SAB", "TTBB", "TTB", "keyboard"]);
});

test("a score always lists the four usual voices, and for SATB nothing more", () => {
  const women = withChoir(emptyScore(), withDescant(CHOIRS.SSA, true));
  expect(Object.keys(women.voices).sort()).toEqual(["alto", "bass", "descant", "soprano", "soprano2", "tenor"]);
  expect(withChoir(women, withDescant(withDescant(SATB, true), false))).toStrictEqual(emptyScore());
});
