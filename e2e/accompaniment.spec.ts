import { expect } from "@playwright/test";
import { writePartsong } from "../src/formats/partsong/write.ts";
import { readText } from "../src/formats/text.ts";
import { PUBLISHED } from "../src/testing/tunes.ts";
import { test } from "./app.ts";

const HYMN = writePartsong({ ...readText(PUBLISHED), title: "Hymn" });

async function openWithPanel(app) {
  await app.open("hymn.partsong", HYMN);
  await expect(app.page.getByLabel("Title", { exact: true })).toHaveValue("Hymn");
  await app.show("Arrange");
  await app.page.locator("summary", { hasText: "Accompaniment" }).click();
}

test("the piano is engraved under the choir, follows an edit, cannot be edited, and is one step of undo", async ({
  app,
  page,
}) => {
  await openWithPanel(app);
  const piano = page.locator(".vf-accompaniment");
  await page.getByRole("combobox", { name: "Piano" }).selectOption("doubling");
  await expect(piano).toHaveCount(4);
  await expect(page.locator(".vf-brace").first()).toBeAttached();

  const before = await app.score();
  await piano.first().scrollIntoViewIfNeeded();
  await app.clickStaff(1, 2, "B2", 3);
  expect(await app.score()).toEqual(before);

  const drawn = await piano.first().innerHTML();
  await app.clickStaff(1, 1, "E4");
  await app.keys("ArrowUp");
  await expect.poll(() => piano.first().innerHTML()).not.toBe(drawn);

  await app.keys("Control+z Control+z");
  await expect(piano).toHaveCount(0);
});

test("an introduction is shown, heard and exported, and the file opens again as the same piece", async ({
  app,
  page,
}) => {
  await openWithPanel(app);
  await page.getByRole("combobox", { name: "Piano" }).selectOption("broken");
  await page.getByLabel("Introduction from the last phrase").check();
  await page.getByRole("combobox", { name: "Guitar capo" }).selectOption("5");
  const introduction = page.getByRole("img", { name: "Introduction" }).first();
  await expect(introduction.locator(".vf-accompaniment").first()).toBeAttached();
  await expect(page.locator(".vf-capo").first()).toContainText("Capo 5:");

  await app.press("Play");
  await expect(page.locator(".system").first().locator(".cursor")).toBeAttached();
  await expect.poll(() => page.evaluate(() => window.loudness()), { intervals: [50] }).toBeGreaterThan(0.01);
  await app.press("Stop");

  const piece = await app.score();
  expect(piece).toMatchObject({ accompaniment: { pattern: "broken", introduction: true }, capo: 5 });
  const { xml, score } = await app.exported();
  expect(xml).toContain("<part-name>Piano</part-name>");
  expect(score).toMatchObject({ accompaniment: piece.accompaniment, capo: 5, bars: piece.bars, voices: piece.voices });
});
