import { expect, test } from "vitest";
import { readText } from "../../formats/text.ts";
import { audit } from "../../testing/audit.ts";
import { everySetting } from "../../testing/exhaustive.ts";
import { set } from "../../testing/music.ts";
import { engineOf } from "../graph/graph.ts";
import { pricedPiece } from "../problem.ts";
import { bestPath, optimalArcs } from "./backward.ts";
import { forwardPass, isPruned, optimumOf } from "./forward.ts";
import { pruneBefore } from "./prune.ts";

test.each([
  { key: "C", soprano: "E4 F4:0.5 G4:0.5 A4 D4:2 C4" },
  { key: "Gm", meter: "3/4", soprano: "D5 Eb5:0.5 D5:0.5 F#4 G4:2" },
  { key: "D", bass: "D3 G2 A2 D3", chords: "* * * I" },
])("the presolve loses no optimum of %j", async (pins) => {
  for (const style of ["textbook", "hymn"]) {
    expect((await set(pins, { style })).objective).toBe(
      Math.min(...(await everySetting(readText(pins), { style })).map(({ cost }) => cost)),
    );
  }
});

test("a piece that runs past a checkpoint is solved", async () => {
  const { score } = await set({ key: "C", soprano: "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2 ".repeat(32) });
  expect(score.bars).toHaveLength(128);
  expect(audit(score)).toEqual([]);
});

test("pruning lets go of nearly all of the graph, and of no optimum", async () => {
  const tune = readText({ key: "C", soprano: "C4 C4 G4 G4 A4 A4 G4:2 F4 F4:0.5 G4:0.5 E4 E4 D4 D4 C4:2 ".repeat(27) });
  const { slots, style, costs } = await pricedPiece(tune, { style: "textbook" });
  const CHECKPOINT = 400;
  const layers = forwardPass(slots.slice(0, CHECKPOINT), engineOf(style, costs));
  const chords = () => layers.reduce((sum, { groups }) => sum + groups.length, 0);
  const whole = chords();
  pruneBefore(layers[CHECKPOINT - 1], CHECKPOINT);
  expect(chords()).toBeLessThan(whole / 10);
  expect(optimalArcs(layers, 1).reduce((sum, { cost }) => sum + cost, 0)).toBe(optimumOf(layers));
  expect(bestPath(layers)).toHaveLength(CHECKPOINT);
});

test("a piece too long to keep its graph is set without a fault, and proved", async () => {
  const soprano = "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2 ".repeat(175);
  const { status, score, steps } = await set({ key: "C", soprano }, { style: "hymn" });
  expect([isPruned(steps), status, audit(score)]).toEqual([true, "optimal", []]);
});
