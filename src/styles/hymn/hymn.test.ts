import { expect, test } from "vitest";
import { set } from "../../testing/music.ts";
import { HYMNS } from "../../testing/songs.ts";

test("a minor tune that rises to its tonic from the flat seventh gets no leading tone there", async () => {
  const { steps } = await set(HYMNS["Veni Emmanuel"](), { style: "hymn" });
  expect(
    steps.flatMap(({ alto, tenor, bass }) => [alto, tenor, bass]).filter((note) => note?.startsWith("D#")),
  ).toEqual([]);
});
