import fc from "fast-check";
import { expect, test } from "vitest";
import { fullnessAt, slurOver, tieBetween } from "./curves.ts";

test("a slur clears every note under it", () => {
  const notes = fc.array(fc.integer({ min: -10, max: 10 }), { minLength: 2, maxLength: 16 });
  const property = fc.property(notes, fc.constantFrom(-1, 1), (steps, side) => {
    const points = steps.map((step, i) => ({ x: 25 * i, y: 5 * step }));
    const { from, to, height, shoulder } = slurOver(points, side);
    for (const { x, y } of points) {
      const along = x / to.x;
      const level = from.y + along * (to.y - from.y) + side * height * fullnessAt(along, shoulder);
      expect(side * (level - y)).toBeGreaterThan(3.5);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("a long slur arches over a beam, and its ends stay with their notes", () => {
  const { from, to } = slurOver(
    [0, -5, -15, -15, -10, 0].map((y, i) => ({ x: 60 * i, y })),
    -1,
  );
  expect([from.y, to.y]).toEqual([-4, -4]);
});

test("the top of a tie keeps off the staff lines", () => {
  for (let width = 10; width < 120; width += 5) {
    for (const y of [13, 18]) {
      const top = y - tieBetween(0, width, y, -1, 0).height - 1;
      expect(Math.abs(top - 10 * Math.round(top / 10))).toBeGreaterThan(1.9);
    }
  }
});
