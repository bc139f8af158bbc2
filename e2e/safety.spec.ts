import { expect } from "@playwright/test";
import { test } from "./app.ts";

const titles = (page) => page.getByRole("list", { name: "Pieces" }).locator("strong");

test("the library is backed up as one file, and restored in another browser", async ({ app, page, browser, visit }) => {
  await app.fill("Title", "Noël");
  await app.press("Library", "Duplicate Noël");
  await expect(titles(page)).toHaveCount(2);
  const buffer = await app.downloaded(() => app.press("Back up the library"));

  const other = await visit(await (await browser.newContext({ serviceWorkers: "block" })).newPage());
  const restore = async (contents) => {
    const chooser = other.page.waitForEvent("filechooser");
    await other.press("Restore a backup");
    await (await chooser).setFiles({ name: "old.zip", mimeType: "application/zip", buffer: contents });
  };
  await other.press("Library");
  await restore(buffer);
  await expect(titles(other.page)).toHaveText(["Noël (copy)", "Noël"]);
  await restore(buffer);
  await expect(other.page.getByText("Restored 0 pieces. The library already had 2 pieces.")).toBeVisible();
  await restore(buffer.subarray(0, 200));
  await expect(other.page.getByRole("alert")).toContainText("old.zip was not restored");
  await other.page.context().close();
});

test("storage is asked for once there is work, and a refusal in Safari is told", async ({ page, visit }) => {
  await page.addInitScript(() => {
    window.asked = 0;
    Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." });
    navigator.storage.persist = async () => (window.asked++, false);
  });
  const app = await visit(page);
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await app.fill("Title", "Mine");
  await app.press("At risk: back up");
  await expect(page.getByRole("dialog")).toContainText("Safari erases");
  expect(await page.evaluate(() => window.asked)).toBe(1);
});

test("the sound starts within the press of Play, as music that a silent switch does not mute", async ({
  page,
  visit,
}) => {
  await page.addInitScript(() => {
    navigator.audioSession = { type: "auto" };
    const { resume } = AudioContext.prototype;
    AudioContext.prototype.resume = function () {
      window.firstResumedIn ??= window.event?.type ?? "no event";
      return resume.call(this);
    };
  });
  await (await visit(page)).listen();
  expect(await page.evaluate(() => [window.firstResumedIn, navigator.audioSession.type])).toEqual([
    "click",
    "playback",
  ]);
});
