import fc from "fast-check";
import { expect, test } from "vitest";
import { thinned } from "./thin.ts";

const [STAGES, NODES] = [5, 3];

/** Every node of a stage leads to every node of the next. */
function graphOf(marks, costs) {
  const stages = Array.from({ length: STAGES }, (_, stage) =>
    Array.from({ length: NODES }, (_, node) => ({ mark: marks[NODES * stage + node] })),
  );
  const arcs = stages.flatMap((nodes, i) =>
    nodes.flatMap((to) => (stages[i - 1] ?? [null]).map((from) => ({ from, to }))),
  );
  return arcs.map((arc, i) => ({ ...arc, cost: costs[i] }));
}

function pathsIn(arcs, node = null) {
  const onward = arcs.filter(({ from }) => from === node);
  if (onward.length === 0) return [{ marks: "", cost: 0 }];
  return onward.flatMap(({ to, cost }) =>
    pathsIn(arcs, to).map((rest) => ({ marks: to.mark + rest.marks, cost: cost + rest.cost })),
  );
}

function cheapestByMarks(paths, limit) {
  const dearestFirst = paths.filter(({ cost }) => cost <= limit).sort((a, b) => b.cost - a.cost);
  return Object.fromEntries(dearestFirst.map(({ marks, cost }) => [marks, cost]));
}

test("thinning keeps the cheapest path for every run of marks within the gap, and only whole paths", () => {
  const exactly = (items, length) => fc.array(items, { minLength: length, maxLength: length });
  const marks = exactly(fc.constantFrom("I", "V"), STAGES * NODES);
  const costs = exactly(fc.integer({ min: -3, max: 12 }), STAGES * NODES * NODES);
  const property = fc.property(marks, costs, fc.nat(25), (own, prices, gap) => {
    const arcs = graphOf(own, prices);
    const all = pathsIn(arcs);
    const limit = Math.min(...all.map(({ cost }) => cost)) + gap;
    const left = pathsIn(thinned(arcs, gap, ({ mark }) => mark));
    expect(cheapestByMarks(left, limit)).toEqual(cheapestByMarks(all, limit));
    expect(left.filter((path) => path.marks.length !== STAGES)).toEqual([]);
  });
  fc.assert(property, { seed: 18, numRuns: 200 });
});

test("of paths that no mark tells apart, one is left", () => {
  const arcs = graphOf(Array(STAGES * NODES).fill("I"), Array(STAGES * NODES * NODES).fill(1));
  expect(thinned(arcs, 100, ({ mark }) => mark)).toHaveLength(STAGES);
});
