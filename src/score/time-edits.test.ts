import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { set } from "../testing/music.ts";
import { typed } from "../testing/typed.ts";
import { parsePitch, pitchName } from "../theory/pitch.ts";
import { barCount, setBarCount, setMeter, setPickup } from "./bar-edits.ts";
import { CHOIRS } from "./choirs.ts";
import { pinChord, unpinChord } from "./chord-edits.ts";
import { emptyScore } from "./create.ts";
import { pitchForLetter } from "./entry-pitch.ts";
import { endedWithTune, gapsOf, silenced, tuneEnd, withRoomToGoOn } from "./gaps.ts";
import { setVerse } from "./lyrics.ts";
import { deleteNote, writeNote } from "./note-edits.ts";
import { toggleSlur } from "./passage-edits.ts";
import { endOf, QUARTER as Q } from "./score.ts";
import { closeTime, insertNote, openTime, stretchNote } from "./time-edits.ts";
import { scoreLength } from "./timeline.ts";
import { flawOf } from "./well-formed.ts";

const at = (start, length = 1, voices = ["soprano"]) => ({ start: start * Q, length: length * Q, voices });
const ref = (start, voice = "soprano") => ({ voice, start: start * Q });
const insert = (score, place, name) => insertNote(openTime(score, place), place.voices[0], place, parsePitch(name));
const lengths = ({ bars }) => bars.map(({ length }) => length / Q);
const chords = (score) =>
  score.chords.map((it) => `${it.symbol ?? it.numeral}@${it.start / Q}-${endOf(it) / Q}`).join(" ");
const words = (score) =>
  score.voices.soprano.flatMap((n) => (n.lyrics ? `${n.lyrics[0].text}@${n.start / Q}` : [])).join(" ");

const SONG = [
  [0, "C"],
  [2, "G7"],
  [4, "C"],
].reduce((score, [time, symbol]) => pinChord(score, time * Q, symbol), {
  ...setVerse(readText({ soprano: "C4 E4 D4:2 C4:4", key: "C" }), "soprano", 1, "a b c d").score,
  fermatas: [4 * Q],
  breaths: [4 * Q],
});

test("a note that is put in moves the rest, with its words, chords and marks", () => {
  const score = insert(SONG, at(2), "F4");
  expect(typed(score, "soprano")).toBe("C4 E4 F4 D4:2 C4:4");
  expect(words(score)).toBe("a@0 b@1 c@3 d@5");
  expect(chords(score)).toBe("C@0-3 G7@3-5 C@5-12");
  expect(score).toMatchObject({ fermatas: [5 * Q], breaths: [5 * Q] });
  expect(closeTime(score, at(2))).toEqual(SONG);
});

test("a deleted note takes its word and its chord along, and a shortened one keeps them", () => {
  const deleted = closeTime(SONG, at(2, 2));
  expect([typed(deleted, "soprano"), words(deleted), chords(deleted)]).toEqual([
    "C4 E4 C4:4",
    "a@0 b@1 d@2",
    "C@0-2 C@2-8",
  ]);
  const shortened = stretchNote(SONG, ref(2), Q);
  expect([words(shortened), chords(shortened)]).toEqual(["a@0 b@1 c@2 d@3", "C@0-2 G7@2-3 C@3-8"]);
});

test("any note can be given any length and its own back, and nothing is lost", async () => {
  const { score: hymn } = await set(SONG);
  const property = fc.property(fc.constantFrom(0, 1, 2), fc.integer({ min: 1, max: 24 }), (start, sixteenths) => {
    const changed = stretchNote(hymn, ref(start), (sixteenths * Q) / 4);
    expect(flawOf(changed)).toBeNull();
    const back = stretchNote(changed, ref(start), hymn.voices.soprano[start].length);
    expect([back.voices.soprano, chords(back), back.bars]).toEqual([hymn.voices.soprano, chords(hymn), hymn.bars]);
  });
  fc.assert(property, { seed: 6, numRuns: 60 });
  expect(stretchNote(hymn, ref(0), 2 * Q).voices.bass.at(-1).start).toBeGreaterThanOrEqual(5 * Q);
});

test("a voice that the user wrote out stays, and a stray pin goes with the tune", () => {
  const score = insert(readText({ soprano: "C5 E5 F5 G5", alto: "* * A4 *", bass: "C3 B2 C3 D3" }), at(1), "D5");
  expect([score.voices.alto[0].start / Q, typed(score, "bass")]).toEqual([3, "C3 B2 C3 D3"]);
  const two = readText({ soprano: "C5 D5 E5 F5 G5 A5", alto: "E4 G4 A4 * * C5" });
  const alto = insert(two, at(1, 1, ["alto"]), "F4");
  expect(alto.voices.soprano).toEqual(two.voices.soprano);
  expect(alto.voices.alto.map(({ start }) => start / Q)).toEqual([0, 1, 2, 3, 5]);
});

test("a slur takes in a note that is put into it, and does not jump to the next when its end goes", () => {
  const slurred = toggleSlur(readText({ soprano: "C4 E4 G4" }), at(0));
  const slurs = (score) => score.voices.soprano.map(({ slur }) => !!slur);
  expect(slurs(insert(slurred, at(1), "D4"))).toEqual([true, true, false, false]);
  expect(slurs(closeTime(slurred, at(1)))).toEqual([false, false]);
});

test("a pickup shortens the last bar, whatever is done first", () => {
  const waltz = setMeter(setPickup(emptyScore(), Q), { count: 3, unit: 4 });
  expect(lengths(waltz).at(-1)).toBe(2);
  expect(lengths(setBarCount(waltz, 2))).toEqual([1, 3, 2]);
  expect(lengths(setBarCount(setBarCount(waltz, 2), 3))).toEqual([1, 3, 3, 2]);
  const grown = (time) => lengths(writeNote(setBarCount(waltz, 1), "soprano", at(time), parsePitch("C4")));
  expect([grown(3), grown(4)]).toEqual([
    [1, 3],
    [1, 3, 2],
  ]);
});

test("a tune is set as it is written, and is continued or filled in only when that is asked for", async () => {
  const tune = deleteNote(setBarCount(readText({ soprano: "C4 D4 E4 F4 D4 C4", key: "C" }), 8), ref(2));
  expect(gapsOf(tune)).toEqual([
    { start: 2 * Q, length: Q },
    { start: 6 * Q, length: 26 * Q },
  ]);
  const setting = async (score, asked) => {
    const own = silenced(score, asked);
    return own.restore((await set(own.score)).score);
  };
  const plain = await setting(endedWithTune(tune));
  expect([barCount(plain), typed(plain, "soprano")]).toEqual([2, "C4 D4 F4 D4 C4 r:2"]);
  expect(gapsOf(plain)).toHaveLength(2);
  expect(gapsOf(await setting(plain, at(2)))).toEqual([{ start: 6 * Q, length: 2 * Q }]);
  const roomy = withRoomToGoOn(plain);
  const continued = await setting(roomy, { start: tuneEnd(plain), length: scoreLength(roomy) });
  expect([barCount(continued), gapsOf(continued)]).toEqual([4, [{ start: 2 * Q, length: Q }]]);
  expect(endedWithTune(continued)).toBe(continued);
});

test("stars, numerals, another voice and an empty piece all ask for a melody", () => {
  const asked = [
    { soprano: "C5 * * C5" },
    { soprano: "C5", chords: "I IV V I" },
    { soprano: "E5", bass: "C3 F3 G3 C3" },
  ];
  for (const score of [...asked.map((pins) => readText(pins)), emptyScore()]) expect(gapsOf(score)).toEqual([]);
});

test("a voice's first note lies in its range and beside its neighbours", () => {
  const first = (score, voice, letter) => pitchName(pitchForLetter(score, voice, 0, letter));
  expect([..."CEGB"].map((letter) => first(emptyScore(), "soprano", letter))).toEqual(["C4", "E4", "G4", "B4"]);
  expect(first(readText({ soprano: "E4" }), "alto", "G")).toBe("G3");
  expect(first(readText({ soprano: "E5" }), "alto", "C")).toBe("C5");
  expect(first(readText({ alto: "G4" }), "soprano", "E")).toBe("E5");
  expect(first(readText({ alto: "E4", bass: "A3" }), "tenor", "E")).toBe("E4");
  const men = emptyScore(undefined, CHOIRS.TTBB);
  expect([first(men, "tenor", "G"), first(men, "bass", "C")]).toEqual(["G3", "C3"]);
});

test.each([{ bass: "G2:2 C3:2" }, { soprano: "D5:2 C5:2" }])("a row of figures is replaced whole under %j", (pins) => {
  const score = pinChord(pinChord(readText({ ...pins, key: "C" }), 0, "4-3"), 2 * Q, "6");
  const figures = (own) => own.figures.map((pin) => `${pin.figures}@${pin.start / Q}-${endOf(pin) / Q}`);
  expect(figures(pinChord(score, 0, "6/4"))).toEqual(["6 4@0-2", "6@2-4"]);
  expect(figures(pinChord(score, Q, "7"))).toEqual(["4@0-1", "7@1-2", "6@2-4"]);
  for (const freed of [pinChord(score, 0, "V"), unpinChord(score, 0)]) expect(figures(freed)).toEqual(["6@2-4"]);
});

test("voices that are typed without octaves do not start out crossed", () => {
  const lines = (pins) => ["soprano", "alto"].map((voice) => typed(readText({ ...pins, key: "C" }), voice));
  expect(lines({ soprano: "E F G", alto: "G A B" })).toEqual(["E4 F4 G4", "G3 A3 B3"]);
  expect(lines({ soprano: "D E F", alto: "F4 G4 A4" })).toEqual(["D5 E5 F5", "F4 G4 A4"]);
  expect(lines({ soprano: "D4 E4", alto: "F4 G4" })).toEqual(["D4 E4", "F4 G4"]);
});
