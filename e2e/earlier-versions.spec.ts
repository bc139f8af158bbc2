import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { writePartsong } from "../src/formats/partsong/write.ts";
import { test } from "./app.ts";

// The fixtures are what the app wrote while its format was version 1. They are never edited.
const saved = (name) => readFileSync(`src/formats/partsong/saved-by-version-1/${name}`, "utf8");
const LIBRARY = JSON.parse(saved("library.json"));

/** Compares with the stored text itself, so that nothing can be lost in reading both. */
async function expectPiece(app, text, more = {}) {
  const { score } = JSON.parse(text);
  await expect(app.page.getByLabel("Title", { exact: true })).toHaveValue(score.title);
  expect(JSON.parse(writePartsong(await app.score())).score).toEqual({ ...score, ...more });
}

async function fillStorage({ pieces, localStorage: items }) {
  const opening = indexedDB.open("partsong", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("pieces", { keyPath: "id" });
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const transaction = opening.result.transaction("pieces", "readwrite");
  for (const piece of pieces) transaction.objectStore("pieces").put(piece);
  await new Promise((resolve) => (transaction.oncomplete = resolve));
  opening.result.close();
  for (const [key, value] of Object.entries(items)) localStorage.setItem(key, value);
}

test("a library of version 1 opens whole, with its view and its waiting words", async ({ page, visit }) => {
  const [, hymn, sketch] = LIBRARY.pieces;
  await page.goto("/icon.svg");
  await page.evaluate(fillStorage, LIBRARY);
  const app = await visit(page);
  await expectPiece(app, sketch.text, { verses: [{ verse: 1, text: "Sing a new song to-day" }] });
  await app.press("Lyrics");
  await expect(page.getByLabel("Verse 1", { exact: true })).toHaveValue("Sing a new song to-day");
  await app.press("View");
  await expect(page.getByLabel("Chord symbols")).toBeChecked();
  await app.keys("Escape");

  await app.press("Library");
  const titles = page.getByRole("list", { name: "Pieces" }).locator("strong");
  await expect(titles).toHaveText([sketch.title, hymn.title]);
  await expect(page.getByText("Deleted pieces (1)")).toBeVisible();
  await titles.last().click();
  await expectPiece(app, hymn.text);

  await app.fill("Title", "Renamed");
  await app.saved();
  await app.reload();
  await expectPiece(app, hymn.text.replace(hymn.title, "Renamed"));
});

test("a link of version 1 opens whole", async ({ page, visit, baseURL }) => {
  await expectPiece(await visit(page, `${baseURL}/${saved("hymn.link").trim()}`), saved("hymn.partsong"));
});

test("a file of version 1 opens whole", async ({ app }) => {
  await app.open("hymn.partsong", saved("hymn.partsong"));
  await expectPiece(app, saved("hymn.partsong"));
});
