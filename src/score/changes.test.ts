import { expect, test } from "vitest";
import { readPartsong } from "../formats/partsong/read.ts";
import { writePartsong } from "../formats/partsong/write.ts";
import { keyName, parseKey } from "../theory/key.ts";
import { setKey } from "./bar-edits.ts";
import { formLack, lastChange, setClef, untilNextChange } from "./changes.ts";
import { choirOf, stavesOf } from "./choir.ts";
import { emptyScore } from "./create.ts";
import { WHOLE } from "./score.ts";

const inKeyFrom = (score, bar, key) => setKey(score, parseKey(key), untilNextChange(score, (bar - 1) * WHOLE, "key"));
const signed = (signs) => ({ ...emptyScore(), bars: emptyScore().bars.map((bar, i) => ({ ...bar, ...signs[i + 1] })) });

test("a change of key holds until the next, and is found from any bar under it", () => {
  const score = inKeyFrom(inKeyFrom(emptyScore(), 7, "D"), 3, "G");
  expect(score.bars.map(({ key }) => keyName(key)).join("")).toBe("CCGGGGDD");
  expect([1, 4, 7].map((bar) => lastChange(score, bar * WHOLE, "key") / WHOLE)).toEqual([0, 2, 6]);
  expect(lastChange(score, 7 * WHOLE, "meter")).toBe(0);
});

test("a clef is saved with the piece", () => {
  const score = readPartsong(writePartsong(setClef(emptyScore(), "tenor", "bass")));
  expect(stavesOf(choirOf(score), true).map(({ clef }) => clef)).toEqual(["treble", "treble", "bass", "bass"]);
});

test("a sign that leads nowhere says what it needs", () => {
  expect(formLack(signed({ 6: { jump: "D.S." } }))).toBe("The D.S. in bar 6 needs a segno before it.");
  expect(formLack(signed({ 2: { toCoda: true }, 6: { jump: "D.C." } }))).toContain("and then a coda");
  expect(formLack(signed({ 4: { fine: true } }))).toContain("The Fine in bar 4");
  const whole = { 2: { segno: true }, 3: { toCoda: true }, 6: { jump: "D.S." }, 7: { coda: true } };
  expect(formLack(signed(whole))).toBeUndefined();
});
