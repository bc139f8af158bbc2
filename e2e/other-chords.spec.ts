import { expect } from "@playwright/test";
import { audit } from "../src/testing/audit.ts";
import { test } from "./app.ts";

const SHEET = `X:1\nT:Sheet\nM:4/4\nL:1/4\nK:F\n"F"F>E F A|"C7"G>F G A|"F"F>F A c|"Bb"d4|"C7"G4|"F"F4|]\n`;
const symbols = (score) => score.chords.map(({ symbol }) => symbol);

test("richer chords are listed and marked, simpler ones follow, and each is one step of undo", async ({
  app,
  page,
}) => {
  await app.open("sheet.abc", SHEET);
  await expect(page.getByRole("alert")).toContainText("Opened sheet.abc");
  const before = await app.score();
  await app.show("Arrange");
  await app.press("Richer chords");
  const changes = page.getByRole("list", { name: "Changed chords" });
  await expect(changes).toContainText("C7 → Gm7 C9Bar 2: ii before V");
  await expect(page.locator(".changed rect").first()).toBeVisible();
  const richer = await app.score();
  expect([symbols(richer).includes("Gm7"), audit(richer)]).toEqual([true, []]);

  await app.press("Simpler chords");
  await expect(changes).toContainText("C9 → C7");
  await app.press("Undo");
  await expect(changes).toBeHidden();
  expect(await app.score()).toEqual(richer);
  await app.press("Undo");
  expect(await app.score()).toEqual(before);
});
