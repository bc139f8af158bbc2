import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { typed } from "../testing/typed.ts";
import { keyName, parseKey } from "../theory/key.ts";
import { keysForChoir } from "./key-fit.ts";
import { QUARTER as Q } from "./score.ts";
import { bySemitones, toTonic, transpose } from "./transpose.ts";

const by = (score, semitones) => transpose(score, bySemitones(score.bars[0].key, semitones));

test("notes, keys and local keys move, and keep their spelling", () => {
  const tune = {
    ...readText({ key: "Am", soprano: "A4 G#4 Bb4 C5" }),
    chords: [{ start: 3 * Q, length: Q, numeral: "I", key: parseKey("C"), pinned: true }],
    keys: [{ start: 3 * Q, key: parseKey("C") }],
  };
  const lower = by(tune, -3);
  expect(typed(lower, "soprano")).toBe("F#4 E#4 G4 A4");
  expect([lower.bars[0], lower.chords[0], lower.keys[0]].map(({ key }) => keyName(key))).toEqual(["F#m", "A", "A"]);
  expect(lower.bars[0].signature).toBe(3);
  expect(by(lower, 3)).toEqual(tune);
});

test("a tonic can be reached from either side, and its own by an octave", () => {
  const tune = readText({ key: "C", soprano: "C4" });
  const to = (name, direction) =>
    typed(transpose(tune, toTonic(tune.bars[0].key, parseKey(name).tonic, direction)), "soprano");
  expect([to("F#", 1), to("Gb", -1), to("C", 1), to("Cb", -1)]).toEqual(["F#4", "Gb3", "C5", "Cb4"]);
  expect(() => by(tune, -48)).toThrow("bar 1, beat 1 would lie outside");
});

test("a later section is respelled rather than given eight sharps", () => {
  const tune = readText({ key: "C", meter: "1/4", soprano: "C4 E4" });
  const twoKeys = { ...tune, bars: tune.bars.with(1, { ...tune.bars[1], key: parseKey("E"), signature: 4 }) };
  expect(typed(by(twoKeys, 4), "soprano")).toBe("E4 Ab4");
  expect(by(twoKeys, 4).bars.map((bar) => bar.signature)).toEqual([4, -4]);
});

test("a figure's sign follows the key", () => {
  const dominant = { ...readText({ key: "Cm", bass: "G2" }), figures: [{ start: 0, length: Q, figures: "7 n" }] };
  expect(by(dominant, 2).figures[0].figures).toBe("7 #");
  expect(by(by(dominant, 2), -2).figures[0].figures).toBe("7 n");
});

test("the best keys keep the tune in range and off its ends", () => {
  const high = readText({ key: "C", soprano: "C5 E5 G5 C6 G5 E5 C5" });
  const fits = keysForChoir(high);
  expect(fits).toHaveLength(12);
  expect(fits[0]).toMatchObject({ semitones: -7, key: parseKey("F"), outside: 0 });
  expect(keysForChoir({ ...high, settings: { ranges: { soprano: ["A3", "A4"] } } })[0]).toMatchObject({
    key: parseKey("A"),
    semitones: -15,
  });
  expect(keysForChoir({ ...high, settings: { ranges: { soprano: ["C4", "G4"] } } })[0].outside).toBe(1);
});
