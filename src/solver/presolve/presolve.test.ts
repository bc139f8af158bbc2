import { expect, test } from "vitest";
import { readText } from "../../formats/text.ts";
import { audit } from "../../testing/audit.ts";
import { everySetting } from "../../testing/exhaustive.ts";
import { set } from "../../testing/music.ts";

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
