import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readMusicXml } from "../src/formats/musicxml/read.ts";
import { listenTo } from "../src/testing/mp3.ts";
import { test } from "./app.ts";
import { host, stored } from "./host.ts";

const HYMN = `X:1
T:Vêpres <b>/&
M:4/4
L:1/4
Q:1/4=160
K:C
[V:S] e2 d2 | c4 |]
w: One two three
w: Four five six
[V:A] G2 G2 | E4 |]
[V:T] C2 B,2 | G,4 |]
[V:B] C,2 G,,2 | C,4 |]
`;
const NAME = "Vêpres b &";
const PACK = [
  `${NAME}.pdf`,
  `${NAME} - practice.html`,
  `${NAME}.musicxml`,
  `Tracks/1 Alto alone - ${NAME} (verse 2, tempo 120).mp3`,
];

async function openHymn(app) {
  await app.open("hymn.abc", HYMN);
  await expect(app.page.getByLabel("Title")).toHaveValue("Vêpres <b>/&");
}

async function chooseChoirSound(app) {
  await app.press("Playback");
  await app.page.getByRole("group", { name: "Sound" }).getByRole("button", { name: "Choir" }).click();
}

async function checkPack(zip) {
  const files = unzipSync(zip);
  expect(Object.keys(files)).toEqual(PACK);
  const [pdf, , xml, mp3] = Object.values(files);
  expect(Buffer.from(pdf).toString("latin1")).toMatch(/^%PDF[^]*%%EOF\s*$/);
  expect(readMusicXml(xml).score.title).toBe("Vêpres <b>/&");
  const track = await listenTo(mp3);
  const entry = track.entries().at(-1);
  expect([0.2, 1.2, 2.2].map((at) => Math.round(track.pitch(entry + at, entry + at + 0.3)))).toEqual([67, 67, 64]);
  expect(track.seconds - entry).toBeCloseTo(5, 0);
  return files;
}

test.describe("installed", () => {
  test.use({ serviceWorkers: "allow" });

  test("Play goes through all the verses, and the choir is kept for use offline", async ({ page, visit }) => {
    const site = await host();
    const app = await visit(page, site.url);
    await stored(page);
    await openHymn(app);
    await chooseChoirSound(app);
    await page.getByLabel("All verses").check();
    await app.press("Play");
    await expect(app.button("Stop")).toContainText("Verse 1");
    await expect(app.button("Stop")).toContainText("Verse 2");
    await app.saved();
    site.close();
    await page.context().setOffline(true);
    await app.reload();
    await chooseChoirSound(app);
    await app.keys("Escape");
    await app.listen();
  });
});

test("a choir pack is made after one that was cancelled, and its practice file opens", async ({ app, page }) => {
  await openHymn(app);
  await app.show("Share");
  await page.getByRole("button", { name: "Choir pack" }).click();
  const dialog = page.getByRole("dialog");
  const downloads = [];
  page.on("download", (download) => downloads.push(download.suggestedFilename()));
  await dialog.getByLabel("Each part alone").check();
  await dialog.getByLabel("Each part in one ear").check();
  await dialog.getByLabel("Tempo").fill("20");
  await app.press("Make the pack");
  await expect(dialog.getByRole("progressbar")).toHaveAttribute("value", /^0\.\d/);
  await app.press("Cancel");
  await expect(dialog.getByRole("progressbar")).toBeHidden();

  await dialog.getByLabel("Tempo").fill("1");
  await expect(dialog.getByRole("alert")).toContainText("from 20 to 300");
  await dialog.getByLabel("Tempo").fill("120");
  for (const name of [
    "Each part loud",
    "Each part in one ear",
    "All parts together",
    "Soprano",
    "Tenor",
    "Bass",
    "1",
  ]) {
    await dialog.getByLabel(name, { exact: true }).uncheck();
  }
  const files = await checkPack(await app.downloaded(() => app.press("Make the pack")));
  expect(downloads).toEqual([`Choir pack - ${NAME}.zip`]);

  const file = test.info().outputPath("practice.html");
  writeFileSync(file, files[PACK[1]]);
  await page.goto(pathToFileURL(file).href);
  await expect(page.getByRole("heading", { name: "Vêpres <b>/&" })).toBeVisible();
});

test.describe("on the command line", () => {
  const BIN = resolve("dist/cli.js");
  const path = (name = "") => test.info().outputPath(name);
  const partsong = (line) => spawnSync("node", [BIN, ...line.split(" ")], { cwd: path(), encoding: "utf8" });
  test.beforeEach(() => {
    mkdirSync(path(), { recursive: true });
    writeFileSync(path("hymn.abc"), HYMN);
  });

  test("a pack is made with no browser", async () => {
    const run = partsong("pack hymn.abc --kinds alone --parts alto --verses 2 --tempo 75% --sound organ --out a.zip");
    expect([run.status, run.stdout]).toEqual([0, "a.zip\n"]);
    await checkPack(readFileSync(path("a.zip")));
  });

  test("tracks that are refused or interrupted leave nothing", async () => {
    for (const [flags, message] of [
      ["--out a.mp3", "name a .zip file or a folder"],
      ["--out a.zip --verses 2-3", "There is no verse 3"],
      ["--out a.zip --kinds soft", "is not one of loud, alone, without, ear, all"],
      ["--out hymn.abc/a.zip", "cannot be written"],
    ]) {
      expect(partsong(`tracks hymn.abc ${flags}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(message),
      });
    }
    const flags = "tracks hymn.abc --kinds loud,alone,without,ear --tempo 20 --out a.zip";
    const run = spawn("node", [BIN, ...flags.split(" ")], { cwd: path() });
    await expect.poll(() => readdirSync(path()).length, { intervals: [50] }).toBe(2);
    run.kill("SIGINT");
    expect(await once(run, "exit")).toEqual([130, null]);
    expect(readdirSync(path())).toEqual(["hymn.abc"]);
  });
});
