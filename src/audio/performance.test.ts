import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { openingAt } from "../score/expression.ts";
import { QUARTER } from "../score/score.ts";
import { perform } from "./performance.ts";

const heard = (score) =>
  perform({ ...score, tempo: 60 }).sounds.map(({ midi, time, duration }) => [
    midi,
    +time.toFixed(6),
    +duration.toFixed(6),
  ]);

test("a tie is one sound", () => {
  expect(heard(readText({ soprano: "r:3 C4:2 C4" }))).toEqual([
    [60, 3, 2],
    [60, 5, 1],
  ]);
});

test("a fermata holds every voice until a breath, on each pass of a repeat", () => {
  const tune = readText({ meter: "2/4", soprano: "C4 D4 E4:2", bass: "C3:2" });
  const score = { ...tune, fermatas: [QUARTER], bars: tune.bars.with(0, { ...tune.bars[0], repeatTimes: 2 }) };
  expect(heard(score)).toEqual([
    [60, 0, 1],
    [48, 0, 2.5],
    [62, 1, 1.5],
    [60, 3, 1],
    [48, 3, 2.5],
    [62, 4, 1.5],
    [64, 6, 2],
  ]);
  expect(perform(score).cues.map((cue) => cue.tick / QUARTER)).toEqual([0, 1, 0, 1, 2]);
});

const FORM = [{ fine: true }, { tempo: 120, jump: "D.C." }];
const TUNE = readText({ meter: "2/4", soprano: "C4 D4 E4:2" });
const SONG = { ...TUNE, bars: TUNE.bars.map((bar, i) => ({ ...bar, ...FORM[i] })) };

test("a D.C. returns to the opening's tempo and dynamic, with the cursor", () => {
  expect(heard(SONG).map(([, time]) => time)).toEqual([0, 1, 2, 3, 4]);
  const { sounds, cues } = perform({
    ...SONG,
    dynamics: [
      { start: QUARTER, mark: "p" },
      { start: 2 * QUARTER, mark: "f" },
    ],
  });
  expect(sounds.map(({ level }) => +level.toFixed(1))).toEqual([1, 0.5, 1.4, 1, 0.5]);
  expect(cues.map((cue) => cue.tick / QUARTER)).toEqual([0, 1, 2, 0, 1]);
});

test("a breath shortens the note before it, and delays nothing", () => {
  expect(heard({ ...TUNE, breaths: [QUARTER, 4 * QUARTER] })).toEqual([
    [60, 0, 0.6],
    [62, 1, 1],
    [64, 2, 1.5],
  ]);
});

test("changes of tempo stay in proportion at another speed", () => {
  const song = { ...SONG, tempo: 80 };
  expect(perform(openingAt(song, 40)).duration).toBeCloseTo(2 * perform(song).duration);
});
