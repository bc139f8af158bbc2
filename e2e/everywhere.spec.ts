import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { verseText } from "../src/score/lyrics.ts";
import { audit } from "../src/testing/audit.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";
import { host, stored } from "./host.ts";

test.describe("installed", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit under a sub-path, it harmonizes and plays with its host gone", async ({ page, visit }) => {
    const site = await host();
    const app = await visit(page, site.url);
    await stored(page);
    await expect(page.getByText("Ready offline")).toBeVisible();
    const { data } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
    const manifest = JSON.parse(data);
    expect(manifest).toMatchObject({ name: "Partsong", display: "standalone", start_url: "." });
    for (const { src } of manifest.icons) expect((await page.request.get(site.url + src)).ok()).toBe(true);
    site.close();
    await page.context().setOffline(true);
    await app.reload();
    await app.harmonize();
    await app.listen();
    expect(audit(await app.score())).toEqual([]);
  });

  test("a new version is offered, and the piece comes through the update", async ({ page, visit }) => {
    const site = await host();
    const app = await visit(page, site.url);
    await stored(page);
    await app.fill("Title", "Before the update");
    site.release();
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await Promise.all([page.waitForEvent("load"), app.press("Update")]);
    await expect(page.getByLabel("Title")).toHaveValue("Before the update");
    site.close();
  });
});

for (const [device, width, height] of [
  ["phone", 390, 844],
  ["tablet", 820, 1180],
] as const) {
  test.describe(`on a ${device}`, () => {
    test.use({ viewport: { width, height }, hasTouch: true, isMobile: true });

    test("taps write, select, copy and add words, and nothing scrolls sideways", async ({ app, page }) => {
      const tap = async (...names) => {
        for (const name of names) {
          await app.button(name).tap();
          expect(await page.evaluate(() => [document.documentElement.scrollWidth, window.innerWidth])).toEqual([
            width,
            width,
          ]);
        }
      };
      const choose = async (item) => {
        await tap("Edit");
        await page.getByRole("menuitem", { name: item }).first().tap();
      };
      await tap("New", "Start writing");
      await page.touchscreen.tap(...(await app.spot(1, 1, "E4")));
      await tap("On-screen piano", "F4", "Up a semitone", "Half note", "G4", "A4", "Take back the last note");
      await page.touchscreen.tap(...(await app.spot(1, 1, "E4")));
      await choose("Select a range");
      await page.touchscreen.tap(...(await app.spot(1, 3, "G4")));
      await choose("Repeat the selection");
      await tap("Lyrics");
      await page.getByLabel("Verse 1", { exact: true }).fill("Sing a-loud, sing a-gain");
      await tap("Close the lyrics", "Harmonize");
      await expect(page.getByRole("status")).toContainText("Press Play");
      await tap("View", "Open score", "Zoom in", "Playback", "Library", "Close", "Share", "Close");

      const score = await app.score();
      expect(typed(score, "soprano")).toMatch(/^E4 F#4 G4:2 E4 F#4 G4:2/);
      expect(verseText(score, "soprano", 1)).toBe("Sing a-loud, sing a-gain");
    });
  });
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const check = async (where) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect.soft(grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${where}: ${id}: ${html}`))).toEqual([]);
    };
    await check("first visit");
    await app.harmonize();
    await app.keys("ArrowRight");
    await app.press("On-screen piano", "Playback");
    await check("harmonized, with piano and mixer");
    await app.keys("Escape");
    await app.press("Lyrics", "View");
    await check("lyrics and view");
    await app.keys("Escape");
    for (const opener of ["Edit", "Choir", "Library", "Share", "Keyboard shortcuts"]) {
      await app.press(opener);
      await check(opener);
      await app.keys("Escape");
    }
    await app.choose("Choir", "Make a choir");
    await app.press("Save");
    await check("a choir of one's own, refused");
    await app.keys("Escape");
    for (const task of ["Share", "Check", "Piece"]) {
      await app.show(task);
      await check(task);
    }
    await app.press("Transpose…");
    await check("transposing");
    await app.keys("Escape");
    await app.beat(1, 1).click();
    await check("chord picker");
    await page.keyboard.type("G7 ");
    await app.keys("Escape");
    await app.choose("Bar", "Section");
    await check("symbols, and the editor of the form");
    await app.keys("Escape");
    await app.fill("Tempo", "fast");
    await page.setViewportSize({ width: 390, height: 844 });
    await check("an error on a phone");
    await app.show("Arrange");
    await check("the choir on a phone");
  });
}
