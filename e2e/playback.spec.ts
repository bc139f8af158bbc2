import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { writePartsong } from "../src/formats/partsong/write.ts";
import { parseChoir, withMelodyIn } from "../src/score/choirs.ts";
import { pieceFor } from "../src/testing/piece-for.ts";
import { test } from "./app.ts";

const loudness = (page) => page.evaluate(() => window.loudness());
const silence = (page) => expect.poll(() => loudness(page)).toBeLessThan(0.001);
const hears = (page, midi) =>
  expect
    .poll(() => page.evaluate(() => window.loudness() > 0.01 && window.strongest()), { intervals: [30] })
    .toBe(midi);

/** Gives a way to ask for the places at which the cursor has stood, in order. */
async function watchCursor(page) {
  await page.evaluate(() => {
    window.places = [];
    new MutationObserver(() => {
      const x = document.querySelector(".cursor")?.getAttribute("x");
      if (x && Number(x) !== window.places.at(-1)) window.places.push(Number(x));
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  return () => page.evaluate(() => window.places);
}

test("play starts at the selected note, and ends in silence", async ({ app, page }) => {
  await app.press("New");
  await app.keys("c d e f Home ArrowRight ArrowRight");
  const places = await watchCursor(page);
  await app.keys("Space");
  await expect.poll(() => loudness(page), { intervals: [30] }).toBeGreaterThan(0.01);
  await expect(app.button("Play")).toBeVisible();
  expect(await places()).toHaveLength(2);
  await silence(page);
});

test("a range loops, through a change of tempo and of a note, until it is stopped", async ({ app, page }) => {
  await app.press("New");
  await app.fill("Tempo", "20");
  await app.keys("7 c Control+ArrowUp d e Home Shift+ArrowRight");
  await app.press("Playback", "Organ");
  await page.getByLabel("Loop").check();
  const places = await watchCursor(page);
  await app.press("Play");
  await hears(page, 72);
  await app.press("Playback");
  // At the old tempo, three times round would take more than a minute.
  await page.getByLabel("Quarter notes a minute").fill("300");
  await expect.poll(async () => (await places()).length).toBeGreaterThan(5);
  expect(new Set(await places()).size).toBe(2);
  await app.keys("Escape");
  await page.getByRole("application").focus();
  await app.keys("Control+ArrowDown");
  await hears(page, 62);
  await app.keys("Space");
  await silence(page);
});

test("solo, mute and level take hold while the organ holds a chord", async ({ app, page }) => {
  await app.press("New");
  await app.fill("Tempo", "20");
  await app.keys("7 c Control+ArrowUp t t t t t t t Alt+4 g t t t t t t t Space");
  await app.press("Playback", "Organ");
  await app.keys("Space Space");
  await hears(page, 72);
  await app.press("Solo the bass");
  await hears(page, 55);
  await app.press("Mute the bass");
  await hears(page, 72);
  await page.getByLabel("Level of the soprano").fill("0");
  await silence(page);
  await expect(app.button("Stop")).toBeVisible();
});

for (const sound of ["Piano", "Choir", "Organ"]) {
  test(`four voices in fast unison at full level do not clip the ${sound.toLowerCase()}`, async ({ app, page }) => {
    await app.press("New");
    await app.fill("Tempo", "200");
    await app.keys("4 e e e e e e 7 e");
    await app.keys("Home Shift+Control+ArrowRight Shift+ArrowRight Control+c");
    for (const voice of [2, 3, 4]) await app.keys(`Alt+${voice} Control+v`);
    await app.keys("Escape");
    await app.press("Playback", sound);
    for (const slider of await page.getByLabel("Level of the").all()) await slider.fill("100");
    await silence(page);
    await page.evaluate(() => {
      window.peak = 0;
      setInterval(() => (window.peak = Math.max(window.peak, window.loudness())), 20);
    });
    await app.press("Play");
    await expect(app.button("Stop")).toBeVisible();
    await expect(app.button("Play")).toBeVisible();
    const peak = await page.evaluate(() => window.peak);
    expect(peak).toBeGreaterThan(0.3);
    expect(peak).toBeLessThan(1);
    await silence(page);
  });
}

test("the page follows the cursor", async ({ app, page }) => {
  await page.setViewportSize({ width: 1000, height: 600 });
  await app.fill("Tempo", "300");
  await page.evaluate(() => window.scrollTo(0, 0));
  const last = page.locator(".system").last();
  await expect(last).not.toBeInViewport();
  await app.press("Play");
  await expect(last).toBeInViewport({ ratio: 0.95 });
});

test("the mixer and the rehearsal tracks have the choir's own voices", async ({ app, page }) => {
  await app.press("Playback", "Organ", "Solo the alto");
  await app.keys("Escape");
  const choir = withMelodyIn(parseChoir("Girls/Boys=C4-E5,../Men?=A2-D4"), "baritone");
  await app.open("piece.partsong", writePartsong({ ...pieceFor(choir, ["C5:4", "G3:4"]), title: "Duet", tempo: 20 }));
  await expect(page.getByLabel("Title")).toHaveValue("Duet");
  await app.press("Play", "Playback");
  await expect(page.getByLabel("Level of the")).toHaveCount(2);
  await hears(page, 55);
  await app.press("Solo the Girls/Boys");
  await hears(page, 72);
  await app.press("Stop");
  const zip = await app.downloaded(() => app.choose("Export", "Rehearsal tracks"));
  expect(Object.keys(unzipSync(zip))).toEqual([
    "1 Girls Boys loud - Duet.mp3",
    "2 .. Men loud - Duet.mp3",
    "3 All parts - Duet.mp3",
  ]);
});
