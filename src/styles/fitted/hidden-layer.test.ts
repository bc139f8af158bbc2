import fc from "fast-check";
import { expect, test } from "vitest";
import { assembled } from "../../../scripts/assemble/assemble.ts";
import KERNEL from "./hidden-layer.json";
import { hiddenLayer } from "./hidden-layer.ts";
import { encodeRow, STEP } from "./weights.ts";

test("the kernel that ships is its source, assembled", async () => {
  expect(KERNEL).toBe(await assembled());
});

test("an aspect's score is its weights times the levels that are above zero, for any number of units", () => {
  const rows = (units) =>
    fc.array(fc.array(fc.integer({ min: -31, max: 31 }), { minLength: units, maxLength: units }), { minLength: 1 });
  const network = fc.integer({ min: 1, max: 50 }).chain((units) => fc.tuple(rows(units), rows(units)));
  const stored = (all) => Object.fromEntries(all.map((row, i) => [`row ${i}`, encodeRow(row.map((w) => w * STEP))]));
  const property = fc.property(network, ([inputs, aspects]) => {
    const weights = { inputs: stored(inputs), aspects: stored(aspects) };
    const layer = hiddenLayer(weights);
    const scores = layer.scores(layer.inputs(["never met", ...Object.keys(weights.inputs)]));
    const levels = inputs[0].map((_, unit) =>
      Math.max(
        inputs.reduce((sum, row) => sum + row[unit], 0),
        0,
      ),
    );
    expect(layer.aspects(Object.keys(weights.aspects)).map((id) => scores[id])).toEqual(
      aspects.map((row) => row.reduce((sum, weight, unit) => sum + weight * levels[unit], 0)),
    );
  });
  fc.assert(property, { seed: 18, numRuns: 40 });
});
