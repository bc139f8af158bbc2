import { expect, test } from "vitest";
import { QUARTER } from "../score/score.ts";
import { flawOf } from "../score/well-formed.ts";
import { looksLikeChart, pinChart } from "./chart.ts";
import { readText } from "./text.ts";

const tune = (bars, more = {}) => readText({ key: "C", soprano: "C5:4 ".repeat(bars), ...more });
const row = ({ score }) =>
  flawOf(score) ??
  score.chords.map((c) => `${c.symbol ?? c.numeral}@${c.start / QUARTER}+${c.length / QUARTER}`).join(" ");

test.each([
  ["| C | F G | % |", "C@0+4 F@4+2 G@6+2 F@8+2 G@10+2"],
  ["C | Am7 | F/G", "C@0+4 Am7@4+4 F/G@8+4"],
  ["| C . . G7 | / / F / |", "C@0+3 G7@3+3 F@6+2"],
  ["| C/// | C6/9 - - G |", "C@0+4 C6/9@4+3 G@7+1"],
  ["| C Dm G7(b9,#11) | | N.C. |", "C@0+2 Dm@2+1 G7(b9,#11)@3+5 N.C.@8+4"],
  ["C - Am - F\r\nG-C", "C@0+4 Am@4+4 F@8+4 G@12+4 C@16+4"],
  ["| C-7 | I * | ii6, V7 |", "C-7@0+4 I@4+2 ii6@8+2 V7@10+2"],
  ["| C | G | %% | |", "C@0+4 G@4+4 C@8+4 G@12+4"],
  ["| C | G | x2", "C@0+4 G@4+4 C@8+4 G@12+4"],
  ["|: C |1. G :|2. F |", "C@0+4 G@4+4 C@8+4 F@12+4"],
])("%j", (chart, expected) => expect(row(pinChart(tune(6), 0, chart))).toBe(expected));

test("sections are named, and words between the rows are passed over", () => {
  const pinned = pinChart(tune(2), 0, "[Verse 1]\n| C | G |\nA song of the sea\n\nChorus\n| F |\nTag: | C |");
  expect(pinned.score.bars.map(({ section }) => section)).toEqual(["Verse 1", undefined, "Chorus", "Tag"]);
  expect([row(pinned), pinned.notices]).toEqual([
    "C@0+4 G@4+4 F@8+4 C@12+4",
    ["Line 3 has no chords, and was left out."],
  ]);
});

test("repeats that a tune has no room for become its signs", () => {
  const { bars } = pinChart(tune(2), 0, "|: C | G :| x3").score;
  expect(bars).toMatchObject([{ repeatStart: true }, { repeatTimes: 3 }]);
});

test("a pickup is passed over unless the chart has a bar for it", () => {
  const waltz = readText({ key: "C", meter: "3/4", pickup: "1", soprano: "G4 C5:3 B4:3" });
  expect(row(pinChart(waltz, 0, "C | F G"))).toBe("C@1+3 F@4+2 G@6+1");
  expect(row(pinChart(waltz, 0, "G | C | G"))).toBe("G@0+1 C@1+3 G@4+3");
});

test("a chord that cannot be read is named, and costs no other", () => {
  const pinned = pinChart(tune(4, { chords: "Am:16" }), 4 * QUARTER, "| C | G7zz F |");
  expect(row(pinned)).toBe("Am@0+4 C@4+4 F@10+2 Am@12+4");
  expect(pinned.notices).toEqual(['"G7zz" is not a chord. The nearest that can be read is G7 (bar 3).']);
});

test("one chord is no chart, and nor is prose", () => {
  expect(["C G", "| C | % |", "C7 b9", "G/B", "6 5", "A day at the sea"].map(looksLikeChart)).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});
