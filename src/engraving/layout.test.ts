import { expect, test } from "vitest";
import { EXAMPLES } from "../app/examples.ts";
import { readText } from "../formats/text.ts";
import { QUARTER } from "../score/score.ts";
import { set } from "../testing/music.ts";
import { layOut } from "./layout.ts";
import { stepAt, timeAt, xOf, yOf } from "./locate.ts";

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
