import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { findProgram } from "../scripts/browser.js";
import { practiceLink, writeFragment } from "../src/formats/partsong/link.ts";
import { readText } from "../src/formats/text.ts";
import { setVerse } from "../src/score/lyrics.ts";
import { QUARTER } from "../src/score/score.ts";
import { test } from "./app.ts";
import { host, stored } from "./host.ts";

const TITLE = '</script></title><b>Hymn $& "1"';
const NOTES = readText({
  key: "C",
  soprano: "E5:2 E5:2 E5:4 D5:2 D5:2 C5:4",
  alto: "G4:2 G4:2 G4:4 F4:2 F4:2 E4:4",
  bass: "C3:2 C3:2 C3:4 G3:2 G3:2 C3:4",
});
const HYMN = ["Sing we now, praise the Lord", "All day long, <i> and night"].reduce(
  (score, text, i) => setVerse(score, "soprano", i + 1, text).score,
  { ...NOTES, title: TITLE, tempo: 200, fermatas: [4 * QUARTER] },
);
const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true };

const hears = (page, midi) =>
  expect
    .poll(() => page.evaluate(() => window.loudness() > 0.01 && window.strongest() % 12), { intervals: [30] })
    .toBe(midi % 12);

/** Opens the singer's view with a part already chosen, since `visit` waits for a staff. */
async function asAlto(page, visit, url) {
  await page.addInitScript(() => (localStorage["partsong-singer"] ??= '{"voice":"alto"}'));
  return visit(page, url);
}

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a singer chooses a part once, and the page has nothing of the editor", async ({ page, baseURL }) => {
    const asked = [];
    page.on("request", (request) => request.url().startsWith("http") && asked.push(new URL(request.url()).pathname));
    await page.goto(practiceLink({ ...HYMN, accompaniment: { pattern: "chords" } }, baseURL));
    await expect(page.getByRole("button")).toHaveText(["Soprano", "Alto", "Bass"]);
    await page.getByRole("button", { name: "Alto" }).tap();
    await page.reload();
    await expect(page.getByLabel("Part", { exact: true }).locator(":checked")).toHaveText("Alto");
    await expect(page.locator(".line").first().locator(".vf-stave")).not.toHaveCount(0);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(TITLE);
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    }
    expect(new Set(asked)).toEqual(new Set(["/sing.html"]));
    expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);

    await page.goto(practiceLink(HYMN, baseURL).slice(0, -9));
    await expect(page.getByRole("alert")).toContainText("cut short or damaged");
  });

  test("the first note, a verse with its words following, and a loop of one part", async ({ page, visit, baseURL }) => {
    const app = await asAlto(page, visit, practiceLink(HYMN, baseURL));
    await app.press("G First note");
    await hears(page, 67);

    await page.getByLabel("Verse", { exact: true }).selectOption("Verse 2");
    await expect(page.locator(".words p")).toHaveText("All day long,\n<i> and night");
    await page.getByLabel("Alone").check();
    await page.getByLabel("Speed").fill("60");
    await app.press("Next phrase", "Loop phrase");
    await expect(app.button("F First note")).toBeVisible();
    await page.evaluate(() => {
      window.sung = [];
      new MutationObserver(() => {
        const word = document.querySelector("[data-word]")?.dataset.word;
        if (word && word !== window.sung.at(-1)) window.sung.push(word);
      }).observe(document.body, { subtree: true, childList: true, attributes: true });
    });
    await app.press("Play");
    await hears(page, 65);
    await expect.poll(() => page.evaluate(() => window.sung.slice(0, 4))).toEqual(["<i>", "and", "night", "<i>"]);
    await app.press("Pause");
  });

  test.describe("after one visit", () => {
    test.use({ serviceWorkers: "allow" });

    test("it draws and plays with its host gone, and has stored no solver", async ({ page, visit }) => {
      const site = await host();
      const app = await asAlto(page, visit, practiceLink(HYMN, site.url));
      await stored(page);
      await expect(page.getByText("Ready offline")).toBeAttached();
      site.close();
      await app.reload();
      await app.press("G First note");
      await hears(page, 67);
      const kept = await page.evaluate(async () => {
        const stores = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
        return stores.flat().map(({ url }) => url);
      });
      expect(kept.filter((url) => !url.endsWith(".mp3"))).toEqual([`${site.url}sing.html`]);
    });
  });
});

test("at 127.0.0.1 the dialog says so, and its file plays with no network", async ({
  page,
  visit,
  baseURL,
  browser,
}, info) => {
  const editor = await visit(page, `${baseURL}/${writeFragment(HYMN)}`);
  await editor.press("Share");
  await expect(page.getByRole("note")).toContainText("only on this computer");
  await expect(page.getByRole("img", { name: /QR code/ })).toHaveCount(0);
  const file = await editor.downloaded(() => editor.press("Save the practice file"));
  expect(file.length).toBeLessThan(3_000_000);
  writeFileSync(info.outputPath("hymn.html"), file);

  const phone = await browser.newContext({ ...PHONE, offline: true });
  const app = await asAlto(await phone.newPage(), visit, pathToFileURL(info.outputPath("hymn.html")).href);
  await expect(app.page).toHaveTitle(TITLE);
  await app.page.getByLabel("Alone").check();
  await app.press("Play");
  await hears(app.page, 67);
  await phone.close();
});

test("at a public address the dialog's QR code is the practice link", async ({ page, visit }, info) => {
  test.skip(!findProgram("zbarimg"), "It needs Debian's zbar-tools.");
  // Every request is answered from the build, so none leaves the browser.
  await page.context().route("**", (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill({ path: `dist/app${pathname === "/" ? "/index.html" : pathname}` });
  });
  const app = await visit(page, `https://choir.example/${writeFragment(HYMN)}`);
  await app.press("Share");
  const link = practiceLink(HYMN, "https://choir.example/");
  await expect(page.getByLabel("Practice link", { exact: true })).toHaveValue(link);
  await expect(page.getByRole("note")).toHaveCount(0);
  await page.getByRole("img", { name: /QR code/ }).screenshot({ path: info.outputPath("code.png") });
  const { stdout } = spawnSync("zbarimg", ["--quiet", "--raw", "--nodbus", info.outputPath("code.png")], {
    encoding: "utf8",
  });
  expect(stdout.trim()).toBe(link);
});
