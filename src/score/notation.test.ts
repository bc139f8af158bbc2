import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { pitchName } from "../theory/pitch.ts";
import { notesWithAccidentals } from "./accidentals.ts";
import { emptyScore } from "./create.ts";
import { playedBars } from "./repeats.ts";
import { beamGroups, writtenRhythm } from "./rhythm.ts";
import { timeline } from "./timeline.ts";

function firstBar(lengths, meter) {
  const score = readText({
    meter,
    soprano: lengths
      .split(" ")
      .map((length) => `C4:${length}`)
      .join(" "),
  });
  const [bar] = timeline(score);
  return { bar, rhythm: writtenRhythm(score.voices.soprano, bar) };
}

test.each([
  ["4/4", "1.5 0.5 2", "4. 8 2"],
  ["4/4", "2.5 1.5", "2~ 8 4."],
  ["4/4", "1/3 1/3 1/3 2/3 4/3 1", "8t 8t 8t 4t 2t 4"],
  ["4/4", "1/3 11/3", "8t 4t~ 2."],
  ["6/8", "2.5 0.5", "4.~ 4 8"],
  ["6/8", "1 1 1", "4 8~ 8 4"],
])("in %s, lengths %s are written %s", (meter, lengths, written) => {
  const heads = firstBar(lengths, meter).rhythm.map(
    (h) => `${h.value}${".".repeat(h.dots)}${h.tuplet ? "t" : ""}${h.tie ? "~" : ""}`,
  );
  expect(heads.join(" ")).toBe(written);
});

test.each([
  ["4/4", ".5 .5 .5 .5 .75 .25 .5 .5", [4, 2, 2]],
  ["3/4", ".5 .5 .5 .5 .5 .5", [2, 2, 2]],
  ["6/8", ".5 .5 .5 1 .5", [3]],
])("in %s, %s is beamed %j", (meter, lengths, sizes) => {
  const { rhythm, bar } = firstBar(lengths, meter);
  expect(beamGroups(rhythm, bar).map((group) => group.length)).toEqual(sizes);
});

test("accidentals last the bar, pass through ties, and are repeated for the other singer", () => {
  const score = readText({ key: "G", soprano: "F4 F4 F#4 G#4:2 G4 C5 C5", alto: "D4 D4 D4 D4 C#4 D4 D4 D4" });
  const marked = (s, bar) =>
    [...notesWithAccidentals(s, ["soprano", "alto"], timeline(s)[bar])].map((note) => pitchName(note.pitch));
  expect(marked(score, 0)).toEqual(["F4", "F#4", "G#4"]);
  expect(marked(score, 1)).toEqual(["C#4", "G4"]);
  expect(marked(readText({ key: "C", soprano: "F#4 A4", alto: "D4 F#4" }), 0)).toEqual(["F#4", "F#4"]);
});

test.each([
  [[{}, { repeatTimes: 2 }, {}], "0 1 0 1 2"],
  [[{}, { repeatStart: true, repeatTimes: 3 }, {}], "0 1 1 1 2"],
  [[{}, { repeatTimes: 2 }, {}, { repeatTimes: 2 }], "0 1 0 1 2 3 2 3"],
  [[{}, { ending: [1], repeatTimes: 2 }, { ending: [2] }, {}, { repeatTimes: 2 }], "0 1 0 2 3 4 3 4"],
  [[{}, { ending: [1, 2], repeatTimes: 2 }, { ending: [3] }], "0 1 0 1 0 2"],
  [[{}, { ending: [1], repeatTimes: 2 }, {}], "0 1 0 2"],
  [[{}, { jump: "D.C." }, {}], "0 1 0 1 2"],
  [
    [
      { repeatTimes: 2, fine: true },
      { repeatTimes: 2, jump: "D.C." },
    ],
    "0 0 1 1 0",
  ],
  [[{}, { segno: true }, { toCoda: true }, { jump: "D.S." }, { coda: true, repeatTimes: 2 }], "0 1 2 3 1 2 4 4"],
  [[{}, { ending: [1], repeatTimes: 2 }, { ending: [2], fine: true }, { jump: "D.C." }], "0 1 0 2 3 0 2"],
  [[{}, { ending: [1], repeatTimes: 2, fine: true }, { ending: [2] }, { jump: "D.C." }], "0 1 0 2 3 0 1"],
  [[{}, { ending: [1], repeatTimes: 2 }, { jump: "D.C." }], "0 1 0 2 0 2"],
  [[{}, { ending: [1], repeatTimes: 2 }, { ending: [2], jump: "D.C." }, { ending: [3] }, {}], "0 1 0 2 0 3 4"],
  [[{ fine: true }, { jump: "D.C." }, { jump: "D.C." }], "0 1 0 1 2 0"],
  [[{ toCoda: true }, { fine: true }, { jump: "D.C." }, { coda: true, jump: "D.C." }], "0 1 2 0 3 0 1"],
  [[{ fine: true }, { jump: "D.S." }, { segno: true }], "0 1 2"],
  [[{ toCoda: true }, { jump: "D.C." }], "0 1 0 1"],
  [[{ toCoda: true }, { fine: true }, { coda: true }], "0 1 2"],
])("%j is sung %s", (signs, order) => {
  const score = emptyScore(signs.map((sign) => ({ ...emptyScore().bars[0], ...sign })));
  expect(
    playedBars(score)
      .map((bar) => bar.index)
      .join(" "),
  ).toBe(order);
});
