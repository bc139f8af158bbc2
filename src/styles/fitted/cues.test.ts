import { expect, test } from "vitest";
import { slotsOf } from "../../analysis/slots.ts";
import { readText } from "../../formats/text.ts";
import { HYMN } from "../hymn/hymn.ts";
import { cuesOf } from "./cues.ts";

const TUNE = "E4 E4 F4 G4 G4 F4 E4 D4 C4 C4 D4 E4 D4:1.5 C4:0.5 C4:2";
const cues = (pins) => cuesOf(slotsOf(readText({ key: "C", ...pins }), "beat"), "hymn");

test("a melody note is heard with its neighbours, its bar and its cadence", () => {
  const { inputs, note, goal } = cues({ soprano: TUNE })(2);
  expect([note, goal]).toEqual([-1, 0]);
  expect(inputs).toEqual(expect.arrayContaining(["M S between 4 -1 1", "M S next downbeat 1", "S leap +0 2"]));
  expect(inputs.filter((name) => name.includes("bar has"))).toEqual(["M S bar has 4", "M S bar has 1"]);
});

test("every input of a plain tune, or of its bass, has a fitted weight", async () => {
  const { inputs: weights } = await HYMN.weights();
  for (const pins of [{ soprano: TUNE }, { bass: "C3 C3 A2 G2 C3 F2 G2 G2 A2 F2 G2 C3 G2:2 C3:2" }])
    expect(cues(pins)(6).inputs.filter((name) => !weights[name])).toEqual([]);
});
