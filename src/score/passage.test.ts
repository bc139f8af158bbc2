import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { typed } from "../testing/typed.ts";
import { parseKey } from "../theory/key.ts";
import { parsePitch, transposeBySemitones } from "../theory/pitch.ts";
import { setBarCount, setKey, setMeter } from "./bar-edits.ts";
import { deleteBars, insertBars, toggleEnding, toggleRepeatStart } from "./bar-structure.ts";
import { emptyScore } from "./create.ts";
import { deleteNote, setLength, writeNote } from "./note-edits.ts";
import { repitch, setPinned, toggleSlur } from "./passage-edits.ts";
import { clear, copy, paste } from "./passage.ts";
import { playedBars } from "./repeats.ts";
import { QUARTER as Q } from "./score.ts";
import { SATB_VOICES } from "./voice.ts";

const beats = (from, to, voices = ["soprano"]) => ({ start: from * Q, length: (to - from) * Q, voices });
const slurs = (score) => score.voices.soprano.filter((note) => note.slur).map((note) => note.start / Q);
/** Where each kind of mark starts, in quarter notes. */
const marks = ({ chords, keys, figures, fermatas }) => ({
  chords: chords.map(({ start }) => start / Q),
  keys: keys.map(({ start }) => start / Q),
  figures: figures.map(({ start }) => start / Q),
  fermatas: fermatas.map((time) => time / Q),
});

const TUNE = toggleSlur(
  {
    ...readText({ key: "C", meter: "2/4", soprano: "C4 D4 E4 F4 G4:2" }),
    chords: [{ start: 2 * Q, length: Q, numeral: "I", pinned: true }],
    keys: [{ start: 3 * Q, key: parseKey("F") }],
    figures: [{ start: 3 * Q, length: Q, figures: "6" }],
    fermatas: [3 * Q],
  },
  beats(2, 4),
);

test("inserted and deleted bars move chords, keys, figures, fermatas and slurs with their notes", () => {
  const longer = insertBars(TUNE, 2 * Q, 2);
  expect(marks(longer)).toEqual({ chords: [6], keys: [7], figures: [7], fermatas: [7] });
  expect(slurs(longer)).toEqual([6]);
  expect(deleteBars(longer, beats(2, 6))).toEqual(TUNE);
  expect(marks(deleteBars(TUNE, beats(3, 4)))).toEqual({ chords: [], keys: [], figures: [], fermatas: [] });
  expect(typed(deleteBars(TUNE, beats(3, 4)), "soprano")).toBe("C4 D4 G4:2");
  expect(setBarCount(TUNE, 1).figures).toEqual([]);
});

test("a bar goes in after a pickup, parts a tie, and the last bar cannot be deleted away", () => {
  const score = readText({ meter: "2/4", pickup: "1", soprano: "C4:2 D4" });
  const longer = insertBars(score, 0, 1);
  expect(longer.bars.map((bar) => bar.length / Q)).toEqual([1, 2, 2]);
  expect(typed(longer, "soprano")).toBe("C4 C4 D4");
  expect(deleteBars(score, beats(0, 3)).bars.map((bar) => bar.length / Q)).toEqual([2]);
});

test("a pasted tune brings its marks, is barred anew, and lengthens the score", () => {
  const score = paste(TUNE, copy(TUNE, beats(2, 6)), 7 * Q, "soprano");
  expect(typed(score, "soprano")).toBe("C4 D4 E4 F4 G4:2 E4 F4 G4:2");
  expect(marks(score)).toEqual({ chords: [2, 7], keys: [3, 8], figures: [3, 8], fermatas: [3, 8] });
  expect(slurs(score)).toEqual([2, 7]);
  expect(score.bars).toHaveLength(6);
});

test("a chord pasted into another key is still the same chord", () => {
  const inG = setKey(emptyScore(), parseKey("G"));
  expect(paste(inG, copy(TUNE, beats(2, 3)), 0, "soprano").chords).toMatchObject([
    { numeral: "I", key: parseKey("C") },
  ]);
});

test("a line pasted or cleared beside the user's other notes leaves their chords alone", () => {
  const duet = paste(TUNE, copy(TUNE, beats(0, 2)), 2 * Q, "alto");
  expect(typed(duet, "alto")).toBe("C4 D4");
  expect(marks(duet)).toEqual(marks(TUNE));
  expect(marks(clear(duet, beats(2, 4, ["alto"])))).toEqual(marks(TUNE));
  expect(clear(duet, beats(2, 4, SATB_VOICES)).chords).toEqual([]);
});

test("a passage takes in the notes tied to it", () => {
  const score = readText({ meter: "2/4", soprano: "C4 D4:2 E4" });
  const up = repitch(score, beats(2, 4), (pitch) => transposeBySemitones(pitch, 1, 0));
  expect(typed(up, "soprano")).toBe("C4 D#4:2 F4");
  expect(setPinned(score, beats(0, 2), false).voices.soprano.map((note) => note.pinned)).toEqual([
    false,
    false,
    false,
    true,
  ]);
  expect(() => repitch(score, beats(0, 1), (pitch) => ({ ...pitch, octave: 9 }))).toThrow("C9, at bar 1, beat 1");
});

test("a slur survives a change of pitch, and goes with its note", () => {
  expect(slurs(writeNote(TUNE, "soprano", beats(2, 3), parsePitch("A4")))).toEqual([2]);
  expect(slurs(writeNote(TUNE, "soprano", beats(3, 4), parsePitch("A4")))).toEqual([2]);
  expect(slurs(deleteNote(TUNE, { voice: "soprano", start: 3 * Q }))).toEqual([]);
  expect(slurs(toggleSlur(TUNE, beats(2, 3)))).toEqual([]);
  expect(() => toggleSlur(TUNE, beats(4, 6))).toThrow("two notes");
});

test("a note made longer covers the next, and made shorter leaves its time empty", () => {
  expect(typed(setLength(TUNE, { voice: "soprano", start: Q }, 2 * Q), "soprano")).toBe("C4 D4:2 F4 G4:2");
  expect(typed(setLength(TUNE, { voice: "soprano", start: 4 * Q }, Q), "soprano")).toBe("C4 D4 E4 F4 G4");
});

test("key and meter can be set for some bars only", () => {
  expect(setKey(TUNE, parseKey("F"), beats(3, 5)).bars.map((bar) => bar.signature)).toEqual([0, -1, -1]);
  expect(setMeter(TUNE, { count: 4, unit: 4 }, beats(3, 5)).bars.map((bar) => bar.length / Q)).toEqual([2, 4]);
});

test("repeats and endings are played as marked", () => {
  const four = setBarCount(TUNE, 4);
  const first = toggleEnding(toggleRepeatStart(four, beats(2, 3)), beats(4, 5), 1);
  expect(playedBars(toggleEnding(first, beats(6, 7), 2)).map((bar) => bar.number)).toEqual([1, 2, 3, 2, 4]);
  expect(() => toggleEnding(four, beats(6, 7), 2)).toThrow("follows a first ending");
});
