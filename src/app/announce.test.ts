import { expect, test } from "vitest";
import { check } from "../advice/check.ts";
import { readText } from "../formats/text.ts";
import { pinChord } from "../score/chord-edits.ts";
import { QUARTER as Q } from "../score/score.ts";
import { announce } from "./announce.ts";

const at = (voice, quarters) => ({ selection: { voice, start: quarters * Q }, range: null });

test.each([
  ["F#m7b5/A", "F sharp minor 7 flat 5 over A"],
  ["Bbmaj7", "B flat major 7"],
  ["Cm(maj7)", "C minor major 7"],
  ["Gdim7", "G diminished 7"],
  ["D7sus4", "D 7 sus 4"],
  ["C5", "C 5"],
  ["N.C.", "no chord"],
])("%s is spoken as %s", (symbol, words) => {
  const score = pinChord(readText({ key: "C", soprano: "C5 D5" }), 0, symbol);
  expect(announce(score, at("soprano", 1)).spoken).toContain(`Chord: ${words}, pinned.`);
});

test("a note is read out with its own faults, and no others", async () => {
  const score = readText({ key: "C", soprano: "G4 A4", alto: "E4 D4", tenor: "C4 F3", bass: "C3 D3" });
  const errors = (await check(score)).findings.filter(({ rule }) => rule === "parallel-fifths");
  const said = (voice, quarters) => announce(score, at(voice, quarters), errors).spoken;
  expect(said("soprano", 0)).toContain("pinned. Error: Parallel fifths with the bass, to the next note.");
  expect(said("bass", 1)).toContain("Error: Parallel fifths with the soprano, from the note before.");
  expect(said("alto", 1)).not.toContain("Error");
});
