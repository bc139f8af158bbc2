import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { SATB } from "../score/choir.ts";
import { CHOIRS } from "../score/choirs.ts";
import { withChoir } from "../score/score.ts";
import { headWidth } from "./clusters.ts";
import { layOut } from "./layout.ts";

function headsOf(voices, choir = CHOIRS.keyboard, fermatas = []) {
  const score = { ...withChoir(readText({ key: "C", ...voices }), choir), fermatas };
  return layOut(score, 900, (text) => 8 * text.length)[0].bars[0].columns.flatMap(({ heads }) => heads);
}
const stems = (heads, voice) =>
  heads.filter((head) => head.voice === voice).map(({ stemOf, stemUp }) => `${stemOf} ${stemUp ? "up" : "down"}`);

test("a keyboard's alto shares the tenor's stem, or the soprano's, or has its own", () => {
  const heads = headsOf({
    soprano: "E5 D5:0.5 C5:0.5 E5 E5",
    alto: "C5 B4:0.5 A4:0.5 G4:0.5 A4:0.5 C4",
    tenor: "G4 F4 E4 E4",
  });
  expect(stems(heads, "alto")).toEqual(["tenor down", "soprano up", "soprano up", "alto up", "alto up", "soprano up"]);
  expect(new Set([...stems(heads, "soprano"), ...stems(heads, "tenor")])).toEqual(
    new Set(["soprano up", "tenor down"]),
  );
});

test("an inner voice that goes its own way is beamed by the beat", () => {
  const heads = headsOf({ soprano: "E5:2", alto: "A4:0.5 G4:0.5 A4:0.5 G4:0.5", tenor: "C4 C4" });
  expect(heads.filter(({ voice }) => voice === "alto").map(({ beam }) => beam)).toEqual([0, 0, 1, 1]);
});

test("of a second on a down stem, the lower head stands on the left", () => {
  const [soprano, alto, tenor] = headsOf({ soprano: "D5", alto: "G4", tenor: "F4" });
  expect([soprano.shift, alto.shift, tenor.flipped]).toEqual([0, 0, true]);
  expect(tenor.shift).toBeLessThan(-10);
});

test("two voices share a head only in a true unison", () => {
  const apart = (soprano, alto) => headsOf({ soprano, alto }, SATB)[1].shift > 0;
  expect([apart("G4", "G4"), apart("G4", "G4:2"), apart("G#4", "G4"), apart("G4:4", "G4:4")]).toEqual([
    false,
    true,
    true,
    true,
  ]);
});

test("in an altered unison each sign stands before its own head", () => {
  const [sharp, natural] = headsOf({ soprano: "G#4", alto: "G4" }, SATB);
  const lefts = [sharp.accidentalShift, sharp.shift, natural.accidentalShift, natural.shift];
  for (const [i, left] of lefts.slice(1).entries()) expect(left - lefts[i]).toBeGreaterThan(8);
});

test("voices that rest together have one rest, which takes their fermata", () => {
  const shown = headsOf({ soprano: "r", alto: "r", tenor: "r", bass: "r" }, SATB, [0]).filter(({ hidden }) => !hidden);
  expect(shown.map(({ voice, fermata }) => [voice, fermata])).toEqual([
    ["soprano", true],
    ["tenor", true],
  ]);
});

test("in any chord of three voices, no head, accidental or dot covers another", () => {
  const note = fc
    .tuple(fc.constantFrom(..."DEFGAB"), fc.constantFrom("", "#", "b"), fc.constantFrom(1, 1, 1.5, 2, 4))
    .map(([letter, sign, length]) => `${letter}${sign}4:${length}`);
  const property = fc.property(fc.record({ soprano: note, alto: note, tenor: note }), (voices) => {
    const heads = headsOf(voices);
    for (const [i, a] of heads.entries()) {
      for (const b of heads.slice(0, i)) {
        const steps = Math.abs(a.step - b.step);
        const oneHead = steps === 0 && a.pitch.alter === b.pitch.alter && a.shift === b.shift && a.stemUp !== b.stemUp;
        const [left, right] = a.shift < b.shift ? [a, b] : [b, a];
        if (steps < 2 && !oneHead) expect(right.shift - left.shift).toBeGreaterThan(headWidth(left) - 2);
        if (steps < 6 && a.accidental && b.accidental)
          expect(Math.abs(a.accidentalShift - b.accidentalShift)).toBeGreaterThan(8);
        if (steps > 1 && a.dots && b.dots) expect(a.dotStep).not.toBe(b.dotStep);
      }
      if (a.accidental) expect(a.accidentalShift).toBeLessThan(Math.min(...heads.map(({ shift }) => shift)) - 8);
      if (a.dots) expect(a.dotShift).toBeGreaterThan(Math.max(...heads.map((head) => head.shift + headWidth(head))));
    }
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});
