import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { QUARTER } from "../score/score.ts";
import { cutTo } from "./cut.ts";
import { perform } from "./performance.ts";
import { phrasesOf } from "./phrasing.ts";
import { sungBars, versesOf } from "./verses.ts";

/** A bar for each entry: how many rows of words it has, or its one word, and its signs. */
function piece(...bars) {
  const tune = readText({ soprano: "C4:4 ".repeat(bars.length) });
  const lyrics = (rows) =>
    typeof rows === "string"
      ? [{ verse: 1, text: rows, hyphen: false }]
      : Array.from({ length: rows }, (_, i) => ({ verse: i + 1, text: "la", hyphen: false }));
  return {
    ...tune,
    tempo: 60,
    bars: tune.bars.map((bar, i) => ({ ...bar, ...bars[i][1] })),
    voices: {
      ...tune.voices,
      soprano: tune.voices.soprano.map((note, i) => ({ ...note, lyrics: lyrics(bars[i][0]) })),
    },
  };
}

/** The bars by letter, with the number of each verse before them. */
const order = (score, verses = versesOf(score)) =>
  sungBars(score, verses)
    .map(({ bar, verse }, i, all) => (verse === all[i - 1]?.verse ? "" : ` ${verse}`) + "abcdef"[bar.index])
    .join("")
    .trim();

const REPEAT = { repeatTimes: 2 };

test.each([
  ["a hymn with a refrain", [[3], [3], [1]], "1abc 2abc 3abc"],
  ["a refrain that is repeated", [[2], [1, { repeatStart: true, ...REPEAT }]], "1abb 2abb"],
  ["a repeat to the same words", [[2, REPEAT], [2]], "1aab 2aab"],
  ["a chorale's one verse in bar form", [[2, REPEAT], [1]], "1aab"],
  [
    "a song whose every section is repeated",
    [
      [2, REPEAT],
      [1, REPEAT],
    ],
    "1aabb",
  ],
  ["a chorale's two", [[4, REPEAT], [2]], "1aab 2aab"],
  [
    "more verses than the repeat has passes",
    [[0], [3, { repeatStart: true }], [1, { ending: [1], ...REPEAT }], [1, { ending: [2] }]],
    "1abc 2bc 3bd",
  ],
  [
    "a refrain before and after each verse",
    [
      [1, { fine: true }],
      [2, { jump: "D.C." }],
    ],
    "1aba 2ba",
  ],
  [
    "a D.C. within each verse",
    [
      [2, { fine: true }],
      [2, { jump: "D.C." }],
    ],
    "1aba 2aba",
  ],
  [
    "verses by a D.S. al Coda",
    [
      [2, { segno: true }],
      [1, { toCoda: true }],
      [0, { jump: "D.S." }],
      [0, { coda: true }],
    ],
    "1abc 2abd",
  ],
  ["an Amen", [[2, { doubleBar: true }], ["A"], ["men."]], "1a 2abc"],
  ["no words", [[0, REPEAT], [0]], "1aab"],
])("the verses of %s", (_, bars, expected) => {
  expect(order(piece(...bars))).toBe(expected);
});

test("a verse that is only text is sung too, and the last that is chosen takes the last ending", () => {
  expect(order({ ...piece([1], [1]), verses: [{ verse: 2, text: "More words" }] })).toBe("1ab 2ab");
  const song = piece([3], [1, { ending: [1], ...REPEAT }], [1, { ending: [2] }]);
  expect([order(song, [1]), order(song, [1, 3]), order(song, [])]).toEqual(["1ac", "1ab 3ac", "1ab 2ac"]);
});

test("a verse in bar form takes two rows of words through its repeat", () => {
  expect(sungBars(piece([4, REPEAT], [2]), [2]).map(({ line }) => line)).toEqual([3, 4, 2]);
});

test.each([
  ["a pickup that the last bar makes up", { meter: "3/4", pickup: "1", soprano: "C4 D4:3 E4:2" }, 9],
  ["a pickup after a full bar", { pickup: "1", soprano: "C4 D4:4" }, 8],
  ["a long last note", { soprano: "C4:4 D4:4" }, 8],
  ["a short last note", { soprano: "C4:4 D4:2 E4:2" }, 10],
])("the next verse comes in on its beat after %s", (_, text, beats) => {
  const { cues } = perform({ ...readText(text), tempo: 60 }, { verses: [1, 2] });
  expect(cues.find(({ verse }) => verse === 2).time).toBeCloseTo(beats);
});

const LINES = {
  ...readText({ soprano: "C4 D4 E4 F4 G4 F4 E4:2 E4 F4 G4 F4 E4 D4 C4:2", bass: "C3:4 G2:4 C3:8" }),
  tempo: 60,
};
const lengths = (performance, voice) =>
  performance.sounds.filter((sound) => sound.voice === voice).map(({ duration }) => +duration.toFixed(6));

test("the choir breathes together after a phrase, but not within a word", () => {
  expect(phrasesOf(LINES).map(({ start }) => start / QUARTER)).toEqual([0, 8]);
  expect(lengths(perform(LINES), "soprano")).toEqual([1, 1, 1, 1, 1, 1, 1.5, 1, 1, 1, 1, 1, 1, 2]);
  expect(lengths(perform(LINES), "bass")).toEqual([4, 3.5, 8]);
  const soprano = LINES.voices.soprano.map((note, i) => ({
    ...note,
    lyrics: [{ verse: 1, text: "la", hyphen: i === 6 }],
  }));
  expect(lengths(perform({ ...LINES, voices: { ...LINES.voices, soprano } }), "bass")).toEqual([4, 4, 8]);
});

test("an introduction is played once, and the piano goes on under every verse", () => {
  const tune = piece([2]);
  const strike = (start) => ({ start: start * QUARTER, length: 4 * QUARTER, pitches: [tune.voices.soprano[0].pitch] });
  const bars = [{ ...tune.bars[0], introduction: true }, ...tune.bars];
  const piano = {
    hands: [
      [[strike(-4), strike(0)], []],
      [[], []],
    ],
    clefs: ["treble", "bass"],
  };
  const whole = perform({ ...tune, bars, piano }, { verses: [1, 2] });
  expect(whole.cues.map(({ time, verse }) => [Math.round(time), verse])).toEqual([
    [0, 0],
    [4, 1],
    [8, 2],
  ]);
  expect([lengths(whole, "accompaniment"), lengths(whole, "soprano")]).toEqual([
    [3.5, 3.5, 4],
    [3.5, 4],
  ]);
  expect(cutTo(whole, { start: -4 * QUARTER, length: 4 * QUARTER }).sounds).toHaveLength(1);
});
