import { expect } from "@playwright/test";
import { audit } from "../src/testing/audit.ts";
import { test } from "./app.ts";

test("a chorale is decorated as much as the user asks", async ({ app, page }) => {
  await expect(page.getByRole("radio", { name: /^Auto: Hymn/ })).toBeChecked();
  await page.getByRole("radio", { name: /^Chorale/ }).check();
  const bassNotes = async (level) => {
    await page.getByLabel("Decoration").selectOption({ label: level });
    await app.harmonize();
    const { score } = await app.exported();
    expect(audit(score)).toEqual([]);
    return score.voices.bass.length;
  };
  expect(await bassNotes("None")).toBe(32);
  expect(await bassNotes("Rich")).toBeGreaterThan(38);
});

test("a pinned key names the numerals after it", async ({ app, page }) => {
  await app.beat(3, 3).click();
  await page.getByLabel("Key from here").selectOption({ label: "E minor" });
  await page.getByRole("textbox", { name: /in E minor/ }).fill("iv");
  await page.keyboard.press("Enter");
  await app.harmonize();
  await expect(page.locator(".engraving text", { hasText: /^e:$/ }).first()).toBeVisible();
  expect((await app.exported()).xml).toContain(">e: iv</words>");
});

test("the app takes Folk for a folk song, says so, and holds its chords on oo when asked", async ({ app, page }) => {
  await app.choose("Examples", "Amazing Grace");
  await expect(page.getByRole("radio", { name: /^Auto: Folk/ })).toBeChecked();
  await page.getByLabel("Lower voices").selectOption("oo");
  await app.harmonize();
  await expect(page.locator(".engraving text", { hasText: /^D7?$/ }).first()).toBeVisible();
  await expect(page.locator(".engraving text", { hasText: /^oo$/ }).first()).toBeVisible();
  const score = await app.score();
  expect([score.settings, audit(score)]).toEqual([{ style: "auto", texture: "oo" }, []]);
});
