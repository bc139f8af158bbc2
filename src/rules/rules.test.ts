import { expect, test } from "vitest";
import { NO_CHORD } from "../analysis/known-chords.ts";
import { phraseEnds } from "../analysis/phrases.ts";
import { NON_CHORD_TONE, sung } from "../analysis/sonority.ts";
import { readText } from "../formats/text.ts";
import { QUARTER } from "../score/score.ts";
import { tailoredStyle } from "../styles/tailor.ts";
import { faults } from "../testing/music.ts";
import { parsePitch } from "../theory/pitch.ts";
import { incompleteChord } from "./catalog/incomplete-chord.ts";

// Each sonority is a numeral in C major, then bass, tenor, alto and soprano.

test.each([
  ["range", "I C2 G3 E4 C5"],
  ["crossing", "I C3 E4 C4 G4"],
  ["spacing", "I C3 G3 C4 E5"],
  ["incomplete-chord", "I C3 G3 C4 G4"],
  ["incomplete-chord", "I6 E3 C4 E4 C5"],
  ["doubled-leading-tone", "V6 B2 G3 D4 B4"],
  ["doubled-dissonance", "V7 G2 F3 B3 F4"],
])("%s: %s", (rule, sonority) => expect(faults(sonority)).toEqual([rule]));

test.each([
  ["parallel-fifths", "I C3 G3 E4 C5", "ii D3 A3 F4 D5"],
  ["parallel-octaves", "I C3 G3 E4 C5", "ii D3 A3 F4 D5"],
  ["contrary-octaves", "V G3 B3 D4 G4", "I C3 C4 E4 C5"],
  ["contrary-fifths", "I C3 G3 E4 C5", "IV F2 C4 F4 A4"],
  ["direct-octaves", "I C3 G3 C4 E4", "V G3 B3 D4 G4"],
  ["direct-fifths", "I6 E3 C4 G4 G4", "V G3 B3 G4 D5"],
  ["overlap", "I C3 G3 C4 E4", "IV F3 A3 F4 C5"],
  ["leading-tone", "V G2 G3 D4 B4", "I C3 G3 E4 G4"],
  ["unresolved-seventh", "V7 G2 B3 F4 D5", "I C3 C4 G4 E5"],
  ["false-relation", "IV F3 A3 F4 C5", "V/V D3 F#3 D4 A4"],
  ["augmented-interval", "IV F2 C4 F4 A4", "V G2 D4 B4 D5"],
  ["large-leap", "IV F2 A3 F4 C5", "V G3 B3 D4 G4"],
])("%s: %s to %s", (rule, from, to) => expect(faults(from, to)).toContain(rule));

test("the augmented second of the harmonic minor", () => {
  expect(faults("iv D3 A3 F4 D5", "V E3 B3 G#4 B4", "Am")).toContain("augmented-interval");
});

test.each([
  ["a held fifth and octave", "I C3 G3 E4 C5", "I C3 G3 E4 C5"],
  ["an octave leap in the bass", "V G3 D4 G4 B4", "V G2 D4 G4 B4"],
  ["a perfect fifth going to a diminished one", "I6 E3 C4 G4 C5", "viio6 D3 B3 F4 D5"],
  ["a direct octave with the soprano stepping", "V G2 G3 D4 B4", "I C3 G3 E4 C5"],
  ["an inner leading tone falling to the fifth", "V7 G2 B3 F4 D5", "I C3 G3 E4 C5"],
  ["a bass walking down through the leading tone", "V6 B2 G3 D4 G4", "vi A2 E3 C4 A4"],
  ["the seventh rising from V43 to I6", "V43 D3 G3 B3 F4", "I6 E3 G3 C4 G4"],
  ["a chromatic step in one voice", "IV F3 C4 F4 A4", "V65/V F#3 C4 D4 A4"],
  ["a tripled root", "V7 G2 F3 B3 D4", "I C3 E3 C4 C4"],
])("%s is no fault", (_, from, to) => expect(faults(from, to)).toEqual([]));

function phrases(pins, fermatas = []) {
  const score = { ...readText(pins), fermatas: fermatas.map((time) => time * QUARTER) };
  const ends = phraseEnds(
    score,
    score.voices.soprano.filter((note) => note.pitch),
  );
  return [...ends].map((note) => note.start / QUARTER).reverse();
}

test("phrases end at fermatas, long notes and rests", () => {
  expect(phrases({ soprano: "C4 D4 E4 F4 G4 F4 E4 D4 C4 D4 C4" }, [4])).toEqual([4, 10]);
  expect(phrases({ soprano: "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2" })).toEqual([6, 14]);
  expect(phrases({ soprano: "C4 C4 G4 G4 A4 A4 G4 r F4 F4 E4 E4 D4 D4 C4" })).toEqual([6, 14]);
});

test("the long notes of a lilting tune do not each end a phrase", () => {
  const soprano = "G4 C5:2 E5 D5:2 B4 C5:2 A4 G4:2 G4 C5:2 E5 D5:2 B4 C5:3";
  expect(phrases({ meter: "3/4", pickup: "1", soprano }).filter((time) => time < 10)).toEqual([]);
});

test("four notes that make no chord, as under figures that none meets, are no incomplete chord", () => {
  const notes = ["Db4", "F4", "C4", "C3"].map((name) => sung(parsePitch(name), NON_CHORD_TONE, true));
  const sonority = { harmony: NO_CHORD, notes, descant: null, pinned: false, struck: null };
  expect(incompleteChord.sonority(sonority, tailoredStyle({}).limits)).toBe(0);
});
