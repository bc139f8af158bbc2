import fc from "fast-check";
import { expect, test } from "vitest";
import { EXAMPLES } from "../app/state/examples.ts";
import { readText } from "../formats/text.ts";
import { deleteBars, insertBars } from "../score/bar-structure.ts";
import { QUARTER } from "../score/score.ts";
import { timeline } from "../score/timeline.ts";
import { set } from "../testing/music.ts";
import { allAtOnce, layOut, steadyLayout } from "./layout.ts";
import { stepAt, timeAt, xOf, yOf } from "./locate.ts";
import { USUAL_VIEW } from "./view.ts";

const measure = (text, size) => (text.length * size) / 2;

test.each([440, 960])(
  "at width %i every bar is placed once, within the page, with room for its words and numerals",
  async (width) => {
    const { score } = await set(EXAMPLES[0].make());
    const systems = layOut(score, width, measure);
    expect(systems.flatMap((system) => system.bars.map(({ bar }) => bar.index))).toEqual([...score.bars.keys()]);
    for (const system of systems) {
      expect(system.width).toBe(width);
      const columns = system.bars.flatMap((bar) => bar.columns);
      columns.slice(1).forEach((next, i) => {
        next.left.forEach((left, lane) =>
          expect(columns[i].x + columns[i].right[lane]).toBeLessThanOrEqual(next.x - left + 1e-6),
        );
      });
    }
  },
);

test("a point finds its line and its beat, or the end of a note", () => {
  const score = readText({ soprano: "C4:1.5 *:2.5" });
  const [system] = layOut(score, 900, measure);
  expect(stepAt(system, "tenor", yOf(system, "tenor", 25) + 2)).toBe(25);
  const snapped = (quarters, length) =>
    timeAt(system, xOf(system, quarters * QUARTER), score, "soprano", length * QUARTER) / QUARTER;
  expect([snapped(2.4, 1), snapped(2.4, 0.5), snapped(1.6, 1)]).toEqual([2, 2.5, 1.5]);
});

test("a passing note moves no barline, but a bar that is filled up gets its room", () => {
  const layOutAgain = steadyLayout(measure);
  const barsWith = (second) =>
    allAtOnce(
      layOutAgain(readText({ key: "C", soprano: `C4 D4 E4 F4 ${second} E4 D4 C4 D4 E4 D4 C4:2` }), 960, USUAL_VIEW),
    )[0].bars;
  const plain = barsWith("G4 E4 G4 F4");
  const passing = barsWith("G4:0.5 F4:0.5 E4 G4 F4");
  expect(passing.map(({ x }) => x)).toEqual(plain.map(({ x }) => x));
  expect(passing[3]).toBe(plain[3]);
  expect(passing[1].columns).toHaveLength(5);
  expect(passing[1].columns[4].x).toBeLessThan(passing[2].x - 20);
  expect(barsWith("G4:0.5 F4:0.5 ".repeat(4))[1].width).toBeGreaterThan(1.15 * plain[1].width);
});

test("bars that move when others are put in or taken out keep their plans, and these are as fresh ones", async () => {
  let { score } = await set(EXAMPLES[0].make(), { style: "chorale" });
  const layOutAgain = steadyLayout(measure);
  const barsOf = (systems) => systems.flatMap((system) => system.bars);
  const unplaced = ({ bar, before, after, lead, gaps, columns }) => [
    { bar, before, after, lead, gaps },
    columns.map((column) => ({ ...column, x: 0 })),
  ];
  let earlier = barsOf(allAtOnce(layOutAgain(score, 960, USUAL_VIEW)));
  for (const [place, inserts] of fc.sample(fc.tuple(fc.nat(), fc.boolean()), { seed: 3, numRuns: 10 })) {
    const bar = timeline(score)[place % score.bars.length];
    score = inserts ? insertBars(score, bar.start, 1) : deleteBars(score, bar);
    const bars = barsOf(allAtOnce(layOutAgain(score, 960, USUAL_VIEW)));
    expect(bars.map(unplaced)).toEqual(barsOf(layOut(score, 960, measure)).map(unplaced));
    const planned = bars.filter(({ gaps }) => !earlier.some((old) => old.gaps === gaps));
    expect(planned.length).toBeLessThan(5);
    earlier = bars;
  }
});
