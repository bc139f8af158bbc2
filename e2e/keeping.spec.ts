import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { writeFragment } from "../src/formats/partsong/link.ts";
import { readPartsong } from "../src/formats/partsong/read.ts";
import { readText } from "../src/formats/text.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

const VERSION_1 = readFileSync("src/formats/partsong/version-1.partsong", "utf8");

const titles = (page) => page.getByRole("list", { name: "Pieces" }).locator("strong");
const tune = async (app) => typed(await app.score(), "soprano");

async function write(app, title, keys) {
  await app.press("New");
  await app.fill("Title", title);
  await app.keys(keys);
}

async function openFromLibrary(app, title) {
  await app.press("Library");
  await titles(app.page).getByText(title, { exact: true }).click();
  await expect(app.page.getByRole("dialog")).toBeHidden();
}

/** Puts records straight into the database, as another release might have left them, and gives all that are there. */
function records(page, put = []) {
  return page.evaluate(async (added) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open("partsong"))).transaction("pieces", "readwrite").objectStore("pieces");
    for (const record of added) store.put(record);
    return done(store.getAll());
  }, put);
}

test("a note typed just before a reload is kept", async ({ app }) => {
  await write(app, "Quick", "c d");
  await app.saved();
  await app.keys("e");
  await app.reload();
  expect(await tune(app)).toBe("C4 D4 E4");
  await app.press("Library");
  await expect(titles(app.page)).toHaveText(["Quick"]);
});

test("pieces are renamed, duplicated, deleted and brought back", async ({ app, page }) => {
  await write(app, "First", "c d");
  await write(app, "Second", "e f");
  await app.press("Library", "Rename First");
  await page.keyboard.type("<b>One</b>\n");
  await app.press("Duplicate <b>One</b>");
  await expect(titles(page)).toHaveText(["<b>One</b> (copy)", "Second", "<b>One</b>"]);
  await app.press("Delete Second");
  await expect(page.getByLabel("Title")).toHaveValue("<b>One</b> (copy)");
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect(titles(page)).toHaveCount(3);
  await app.press("Delete <b>One</b>");
  await expect(titles(page)).toHaveCount(2);
  await app.reload();
  await app.press("Library");
  await page.getByText("Deleted pieces (1)").click();
  await app.press("Erase <b>One</b>", "Erase for good?");
  await expect(page.getByText("Deleted pieces")).toBeHidden();
  await titles(page).getByText("Second").click();
  await expect(page.getByLabel("Title")).toHaveValue("Second");
  expect(await tune(app)).toBe("E4 F4");
  expect(await records(page)).toHaveLength(2);
});

test("a file, a link and an example each open as a new piece", async ({ app, page }) => {
  await write(app, "Mine", "c d");
  await app.open("old.partsong", VERSION_1);
  await expect(page.getByLabel("Title")).toHaveValue("Förm & <Feld> 합창");
  expect(await app.score()).toEqual(readPartsong(VERSION_1));
  await page.goto(`/${writeFragment({ ...readText({ soprano: "G4" }), title: "Mine" })}`);
  await expect(page.getByLabel("Title")).toHaveValue("Mine");
  await app.keys("a");
  await app.reload();
  expect(await tune(app)).toBe("G4 A4");
  await app.choose("Examples", "Ode to Joy");
  await app.choose("Examples", "Ode to Joy");
  await app.press("Library");
  await expect(titles(page)).toHaveText(["Ode to Joy", "Mine", /^Förm/, "Mine"]);
  await titles(page).last().click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await tune(app)).toBe("C4 D4");
});

test("a cut link and a file from a newer version are refused, and the piece stays", async ({ app, page }) => {
  await write(app, "Mine", "c d");
  await page.goto(`/${writeFragment(readText({ soprano: "G4" })).slice(0, -10)}`);
  await expect(page.getByRole("alert")).toContainText("The link is cut short or damaged");
  await app.open("next.partsong", VERSION_1.replace('"version": 1', '"version": 99'));
  await expect(page.getByRole("alert")).toContainText("saved by a newer Partsong");
  expect(await tune(app)).toBe("C4 D4");
});

test("two tabs that change one piece keep both versions", async ({ app, context, visit }) => {
  await write(app, "Duet", "c");
  await app.saved();
  const other = await visit(await context.newPage());
  await other.keys("e");
  await other.saved();
  await app.keys("g Control+ArrowUp");
  await expect(app.page.getByRole("alert")).toContainText("Both versions are in the library");
  await app.saved();
  await app.reload();
  await other.reload();
  expect([await tune(app), await tune(other)]).toEqual(["C4 G4", "C4 E4"]);
  await other.press("Library");
  await expect(titles(other.page)).toHaveText(["Duet", "Duet"]);
});

test("a tab that is looked at again takes over the other's changes", async ({ app, page, context, visit }) => {
  await write(app, "Relay", "c");
  await app.saved();
  const other = await visit(await context.newPage());
  await other.keys("e");
  await other.saved();
  await page.evaluate(() => window.dispatchEvent(new Event("focus")));
  await expect(page.getByRole("alert")).toContainText("made in another tab");
  await app.keys("Escape g");
  await app.saved();
  expect((await records(page)).map(({ text }) => typed(readPartsong(text), "soprano"))).toEqual(["C4 E4 G4"]);
});

test("with storage full, pieces wait on the page and are saved once there is room", async ({ app, page }) => {
  await write(app, "Kept", "c");
  await app.saved();
  await page.evaluate(() => {
    const [put, setItem] = [IDBObjectStore.prototype.put, Storage.prototype.setItem];
    IDBObjectStore.prototype.put = Storage.prototype.setItem = () => {
      throw new DOMException("No room", "QuotaExceededError");
    };
    window.makeRoom = () => ([IDBObjectStore.prototype.put, Storage.prototype.setItem] = [put, setItem]);
  });
  await app.keys("d");
  await expect(page.getByRole("alert")).toContainText("The browser’s storage is full");
  expect(typed(readPartsong(await app.downloaded(() => app.press("Save as a file"))), "soprano")).toBe("C4 D4");
  await write(app, "Another", "g");
  await openFromLibrary(app, "Kept");
  expect(await tune(app)).toBe("C4 D4");

  const warning = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await warning).dismiss();

  // Closing started a save of its own, which would take the button away if it found room first.
  await page.evaluate(() => window.addEventListener("click", window.makeRoom, { capture: true }));
  await app.press("Try again");
  await app.saved();
  expect((await records(page)).map(({ text }) => typed(readPartsong(text), "soprano")).sort()).toEqual(["C4 D4", "G4"]);
});

test("a real quota that runs out is told, and the piece is saved once it is lifted", async ({ app, page, baseURL }) => {
  const browser = await page.context().newCDPSession(page);
  await browser.send("Storage.overrideQuotaForOrigin", { origin: baseURL, quotaSize: 1 });
  await write(app, "Squeezed", "c d");
  await expect(page.getByRole("alert")).toContainText("The browser’s storage is full");
  await browser.send("Storage.overrideQuotaForOrigin", { origin: baseURL });
  await app.keys("e");
  await app.saved();
  expect((await records(page)).map(({ text }) => typed(readPartsong(text), "soprano"))).toEqual(["C4 D4 E4"]);
});

test("with the database blocked, the app says so, and the piece still outlasts a reload", async ({ page, visit }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Denied", "SecurityError");
    };
  });
  const app = await visit(page);
  await expect(page.getByRole("alert")).toContainText("does not let Partsong store anything");
  await write(app, "Private", "c d");
  await app.reload();
  await app.keys("e");
  await app.reload();
  expect(await tune(app)).toBe("C4 D4 E4");
  await app.press("Library");
  await expect(titles(page)).toHaveText(["Private"]);
});

test("a damaged record and one from a newer version are explained and left as they are", async ({ app, page }) => {
  await write(app, "Sound", "c");
  await app.saved();
  const [damaged, newer] = [VERSION_1.slice(0, 500), VERSION_1.replace('"version": 1', '"version": 99')];
  const before = await records(page, [
    { id: "a", title: "Torn", text: damaged, changed: Date.now() + 1000, revision: "x" },
    { id: "b", title: "Future", text: newer },
  ]);
  await page.goto("about:blank");
  await page.goto("/");
  await expect(page.getByRole("alert")).toContainText(
    "“Torn” cannot be opened, and is kept as it is: The piece is damaged",
  );
  await app.press("Library");
  await titles(page).getByText("Future").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("saved by a newer Partsong");
  expect((await app.downloaded(() => app.press("Save Torn as a file"))).toString()).toBe(damaged);
  expect(await records(page)).toEqual(before);
});

test("a piece saved by the first release opens from the library", async ({ app, page }) => {
  const bookkeeping = {
    changed: 1,
    revision: 3,
    writer: "1-2-3-4",
    edited: true,
    outdated: false,
    parted: false,
    deleted: false,
  };
  await records(page, [{ id: "5-6-7-8", title: "Old", text: VERSION_1, ...bookkeeping }]);
  await app.reload();
  expect(await app.score()).toEqual(readPartsong(VERSION_1));
});

test("an error in drawing or in layout leaves the piece to be saved", async ({ app, page }) => {
  await write(app, "Unharmed", "c");
  // Only the engraver fills an element this way, and only the layout measures text that it has not met.
  const sabotage = (kind, method) =>
    page.evaluate(`${kind}.prototype.${method} = () => { throw new Error("staged crash"); }; null`);
  await sabotage("Element", "append");
  await app.keys("d");
  await expect(page.getByRole("alert")).toContainText("could not be drawn");
  const rescued = await app.downloaded(() => app.press("Save as a file"));
  expect(typed(readPartsong(rescued), "soprano")).toBe("C4 D4");
  await app.reload();

  await sabotage("CanvasRenderingContext2D", "measureText");
  await app.press("Lyrics");
  await page.getByLabel("Verse 1", { exact: true }).fill("Un-measured");
  await expect(page.getByRole("alert")).toContainText("The score could not be shown");
  expect((await app.downloaded(() => app.press("Save as a file"))).toString()).toContain("measured");
});
