import { expect, test } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { missingFor, OTHER_BROWSERS } from "../scripts/browser.js";
import { readMusicXml } from "../src/formats/musicxml/read.ts";
import { practiceLink } from "../src/formats/partsong/link.ts";
import { readText } from "../src/formats/text.ts";
import { setVerse } from "../src/score/lyrics.ts";
import { audit } from "../src/testing/audit.ts";
import { typed } from "../src/testing/typed.ts";
import { DRIVERS } from "./drivers.ts";

test("no chunk imports a worker's entry file, which WebKit would run a second time", () => {
  const scripts = readdirSync("dist/app/assets").filter((name) => name.endsWith(".js"));
  expect(scripts.filter((name) => name.startsWith("worker-")).length).toBeGreaterThan(1);
  const importers = scripts.filter((name) =>
    /(from|import)\s*\(?["'`]\.\/worker-/.test(readFileSync(`dist/app/assets/${name}`, "utf8")),
  );
  expect(importers).toEqual([]);
});

/** Runs in the page. It keeps errors, and what would be downloaded. */
function watch() {
  Object.assign(window, { troubles: [], exported: [] });
  addEventListener("error", ({ message }) => window.troubles.push(message));
  addEventListener("unhandledrejection", ({ reason }) => window.troubles.push(`${reason}`));
  HTMLAnchorElement.prototype.click = async function () {
    window.exported.push(await (await fetch(this.href)).text());
  };
}

function choose([name, text]) {
  const input = document.querySelector("input[type=file]");
  const chosen = new DataTransfer();
  chosen.items.add(new File([text], name));
  input.files = chosen.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

const TUNES = [
  ["G A B c|B A G2", "G4 A4 B4 C5 B4 A4 G4:2"],
  ["B c d2|c A G2", "B4 C5 D5:2 C5 A4 G4:2"],
  ["d B c A|G F G2", "D5 B4 C5 A4 G4 F#4 G4:2"],
];

for (const [name, launch] of Object.entries(DRIVERS)) {
  test.describe(`in ${name}`, () => {
    test.describe.configure({ mode: "serial" });
    const missing = missingFor(name);
    const reason = `${name} was not tested, for want of ${missing.join(" and ")}. On Debian, install ${OTHER_BROWSERS[name].packages}.`;
    let browser;

    const text = (selector) => browser.evaluate((css) => document.querySelector(css)?.textContent ?? "", selector);
    const heads = () => browser.evaluate(() => document.querySelectorAll(".vf-notehead").length);
    const click = (xpath) => expect(() => browser.click(xpath)).toPass({ timeout: 20_000 });
    const press = (label) => click(`//button[@aria-label="${label}"]`);
    async function visit(url) {
      await browser.goto(url);
      await expect.poll(heads, { timeout: 60_000 }).toBeGreaterThan(0);
      await browser.evaluate(watch);
    }
    async function harmonize() {
      await press("Harmonize");
      await expect.poll(() => text("[role=status]"), { timeout: 60_000 }).toContain("Press Play");
    }
    async function exported() {
      await press("Export");
      await click(`//*[@role="menuitem"][starts-with(normalize-space(), "MusicXML")]`);
      await expect.poll(() => browser.evaluate(() => window.exported.length)).toBe(1);
      return readMusicXml(Buffer.from(await browser.evaluate(() => window.exported.pop()))).score;
    }

    test.beforeAll(async () => {
      if (missing.length > 0) console.warn(reason);
      test.skip(missing.length > 0, reason);
      browser = await launch();
    });
    test.afterEach(async () => browser && expect(await browser.evaluate(() => window.troubles)).toEqual([]));
    test.afterAll(() => browser?.close());

    test("a first visit harmonizes, and the setting is there on the next", async ({ baseURL }) => {
      await visit(baseURL);
      const tune = await heads();
      await harmonize();
      await expect.poll(() => text(".saved")).toBe("Saved");
      await visit(`${baseURL}/?again`);
      await expect.poll(heads).toBeGreaterThan(2 * tune);
      expect(audit(await exported())).toEqual([]);
    });

    test("files are opened, set and exported one after another, and none gets another's answer", async () => {
      for (const [i, [music, soprano]] of TUNES.entries()) {
        await browser.evaluate(choose, [`${i}.abc`, `X:1\nT:Tune ${i}\nM:4/4\nL:1/4\nK:G\n${music}|]\n`]);
        await expect.poll(() => text("body")).toContain(`Opened ${i}.abc`);
        await harmonize();
        const score = await exported();
        expect([score.title, typed(score, "soprano"), audit(score)]).toEqual([`Tune ${i}`, soprano, []]);
      }
    });

    test("a track is sung by the choir and encoded", async () => {
      await browser.evaluate(() => localStorage.setItem("partsong-tracks", '{ "kinds": ["all"], "sound": "choir" }'));
      await press("Export");
      await click(`//*[@role="menuitem"][starts-with(normalize-space(), "Rehearsal tracks")]`);
      await expect.poll(() => browser.evaluate(() => window.exported.length), { timeout: 60_000 }).toBe(1);
      const [size, start] = await browser.evaluate(() => [
        window.exported[0].length,
        window.exported.pop().slice(0, 99),
      ]);
      expect(start).toMatch(/^PK[^]*1 All parts - Tune 2\.mp3[^]*ID3/);
      expect(size).toBeGreaterThan(50_000);
    });

    test("a practice link is read and drawn", async ({ baseURL }) => {
      const tune = readText({ key: "G", soprano: "G4:4 A4:4 B4:4 G4:4" });
      await visit(practiceLink(setVerse(tune, "soprano", 1, "la la la la").score, baseURL));
      expect([await heads(), await text(".words p")]).toEqual([4, "la la la la"]);
    });
  });
}
