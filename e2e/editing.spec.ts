import { expect } from "@playwright/test";
import { QUARTER } from "../src/score/score.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

test("a ghost shows the note, and placing it sounds it", async ({ app, page }) => {
  await app.press("Bass");
  await page.mouse.move(...(await app.spot(1, 2, "F3", 1)));
  await expect(page.locator(".ghost .name")).toHaveText("F♯3");
  await app.clickStaff(1, 2, "D3", 1);
  await expect.poll(() => page.evaluate(() => window.loudness()), { intervals: [30] }).toBeGreaterThan(0.01);
  await expect(page.getByRole("status")).toContainText("Bass D3 · bar 1, beat 2 · pinned");
});

test("select, drag, alter, delete, undo and redo", async ({ app, page }) => {
  const tune = async () =>
    typed((await app.exported()).score, "soprano")
      .split(" ")
      .slice(0, 5)
      .join(" ");
  await page.mouse.move(...(await app.spot(1, 1, "G4")));
  await page.mouse.down();
  await page.mouse.move(...(await app.spot(1, 1, "C5")), { steps: 4 });
  await page.mouse.up();
  await app.press("Sharp");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowUp");
  await app.clickStaff(1, 3, "E4");
  await page.keyboard.press("Delete");
  expect(await tune()).toBe("G4 C#5 G4 D4 G4");
  await app.press("Undo", "Undo", "Undo", "Undo");
  expect(await tune()).toBe("G4 G4 F#4 E4 D4");
  await app.press("Redo");
  expect(await tune()).toBe("G4 C5 F#4 E4 D4");
});

test("dots, triplets, rests, ties and fermatas, in 3/4 with a pickup", async ({ app, page }) => {
  await app.press("New");
  await page.getByLabel("Meter").selectOption("3/4");
  await page.getByLabel("Pickup", { exact: true }).selectOption({ label: "1 quarter" });
  await app.fill("Bars", "2");
  await app.fill("Tempo", "120");
  await app.press("Eighth note", "Triplet");
  await app.clickStaff(0, 3, "G4");
  await app.clickStaff(0, 3.33, "A4");
  await app.clickStaff(0, 3.67, "B4");
  await app.press("Quarter note", "Dotted");
  await app.clickStaff(1, 1, "C5");
  await app.press("Dotted", "Eighth note", "Rest");
  await app.clickStaff(1, 2.5, "C5");
  await app.press("Rest", "Quarter note");
  await app.clickStaff(2, 1, "E5");
  await app.press("Fermata");
  await app.clickStaff(1, 3, "E5");
  await app.press("Tie to the next note");
  const { score } = await app.exported();
  expect(typed(score, "soprano")).toBe("G4:0.333 A4:0.333 B4:0.333 C5:1.5 r:0.5 E5:2");
  expect(score).toMatchObject({ tempo: 120, fermatas: [4 * QUARTER] });
  expect(score.bars.map((bar) => bar.length / QUARTER)).toEqual([1, 3, 2]);
});

test("a pinned note survives harmonizing, and an unpinned one is the solver's", async ({ app, page }) => {
  await app.press("Tenor");
  await app.clickStaff(1, 1, "E3", 1);
  await app.harmonize();
  const tenor = async () => typed((await app.exported()).score, "tenor").split(" ")[1];
  expect(await tenor()).toBe("E3");
  await app.press("Unpin note");
  await expect(page.getByRole("status")).toContainText("not pinned");
  await app.harmonize();
  expect(await tenor()).not.toBe("E3");
  await app.press("Pin note");
  await expect(page.locator(".voice", { hasText: "Tenor" })).toContainText("1 pinned");
});

test("a chord is unpinned from its picker", async ({ app }) => {
  await app.typeChord(1, 1, "Em");
  await expect(app.beat(1, 1)).toHaveAccessibleName(/: Em, pinned$/);
  await app.beat(1, 1).click();
  await app.press("Unpin");
  await expect(app.beat(1, 1)).toHaveAccessibleName("Chord at bar 1, beat 1");
});
