import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { capoRow, suggestedCapo } from "./capo.ts";
import { WHOLE } from "./score.ts";

function chart(key, symbols, capo = undefined) {
  const all = symbols.split(" ");
  const chords = all.map((symbol, i) => ({ start: i * WHOLE, length: WHOLE, numeral: "", symbol, pinned: true }));
  return { ...readText({ key, soprano: all.map(() => "C4:4").join(" ") }), chords, capo };
}

test.each([
  ["G", "G C D7 Em G", 0],
  ["D", "D G A7 D", 0],
  ["C", "C Am Dm G7 C", 0],
  ["Eb", "Eb Ab Bb7 Eb", 1],
  ["Ab", "Ab Db Eb7 Fm Ab", 1],
  ["F", "F Bb C7 F", 3],
  ["Bb", "Bb Gm Eb F7 Bb", 3],
  ["B", "B E F#7 B", 2],
  ["Gm", "Gm Cm D7 Gm", 3],
])("in %s, %s is easiest at fret %i", (key, symbols, fret) => {
  expect(suggestedCapo(chart(key, symbols))).toBe(fret);
});

test("shapes are spelled in their own key, with their basses, and the first names the fret", () => {
  expect(capoRow(chart("Eb", "Eb Bb7/D N.C. (Gm7b5) Ab", 1)).map(({ text }) => text)).toEqual([
    "Capo 1: (D)",
    "(A7/C♯)",
    "(F♯m7♭5)",
    "(G)",
  ]);
});

test("auto follows the chords, and shows nothing where no capo is easiest", () => {
  expect(capoRow(chart("F", "F Bb C7", "auto"))[0].text).toBe("Capo 3: (D)");
  expect(capoRow(chart("G", "G C D", "auto"))).toEqual([]);
});
