import { expect } from "@playwright/test";
import { writeMusicXml } from "../src/formats/musicxml/write.ts";
import { readText } from "../src/formats/text.ts";
import { QUARTER } from "../src/score/score.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

const EXERCISE = {
  soprano: "E5 F5 D5:2 E5 D5 C5:2",
  alto: "G4 A4 G4:2 G4 G4 E4:2",
  tenor: "C4 D4 B3:2 C4:1.5 B3:0.5 C4:2",
  bass: "C3 D3 G3:2 C3 G2 C3:2",
};

async function openTyped(app, page, pins) {
  await app.open("piece.musicxml", writeMusicXml({ ...readText({ key: "C", ...pins }), title: "Typed" }));
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue("Typed");
}

const panel = (page, name) => page.getByRole("region", { name, exact: true });
const loudness = (page) => expect.poll(() => page.evaluate(() => window.loudness()), { intervals: [50] });

test("an opened exercise is analysed, and its faults are drawn, listed and played", async ({ app, page }) => {
  await openTyped(app, page, EXERCISE);
  await expect(page.getByRole("tab", { name: "Check" })).toHaveAccessibleDescription("3 errors");
  await app.show("Check");
  await expect(panel(page, "Check")).toContainText("3 errors");
  await expect(app.beat(1, 2)).toHaveAccessibleName(/: ii$/);
  await expect(page.locator(".labels text")).toContainText(["s", "PAC"]);
  await expect(page.locator('.fault[data-rule="parallel-octaves"] path')).toHaveCount(2);

  const finding = page.getByRole("button", { name: /Parallel octaves/ });
  await expect(finding).toContainText("Bar 1, beat 2 · tenor and bass");
  await finding.click();
  await expect(page.getByRole("status")).toContainText("Tenor, Bass");
  await loudness(page).toBeGreaterThan(0.02);

  await expect(page.locator(".fault.warning")).toHaveCount(0);
  await page.getByLabel("Show matters of taste").check();
  await expect(page.getByRole("button", { name: /^Matter of taste/ }).first()).toBeVisible();

  // The check follows an edit, and changes nothing itself.
  await app.typeChord(1, 1, "vi6");
  await expect(panel(page, "Check")).toContainText("is not in the pinned chord vi6");
  expect(typed(await app.score(), "alto")).toBe(EXERCISE.alto);
});

test("a repair is shown before it is accepted", async ({ app, page }) => {
  await openTyped(app, page, EXERCISE);
  await app.show("Check");
  await app.press("Repair");
  await expect(page.getByRole("group", { name: "Proposed repair" })).toContainText("Bass D3 →");
  await expect(page.locator(".mended").first()).toBeVisible();
  await app.press("Discard");
  expect(typed(await app.score(), "bass")).toBe(EXERCISE.bass);

  await app.press("Repair");
  await expect(page.getByRole("group", { name: "Proposed repair" })).toContainText(/on the staff\.Tenor/);
  await app.press("Accept");
  await expect(panel(page, "Check")).toContainText("No errors");
  expect(typed(await app.score(), "soprano")).toBe(EXERCISE.soprano);
  await app.press("Undo");
  await expect(panel(page, "Check")).toContainText("3 errors");
});

test("a conflict names its pins, gives the least bad setting, and has a fix that works", async ({ app, page }) => {
  await app.typeChord(2, 2, "V42");
  await app.typeChord(2, 3, "I");
  await app.harmonize();
  await expect(page.getByRole("alert")).toContainText("bar 2, beat 3");
  await expect(panel(page, "Conflict")).toContainText(/the chord V42 .* the chord I .*Unresolved seventh/);
  await expect(page.locator(".culprit")).toHaveCount(2);
  await expect(page.locator('.fault[data-rule="unresolved-seventh"]')).toHaveCount(1);

  await app.press("Show fixes", "Unpin the chord I at bar 2, beat 3");
  await expect(app.beat(2, 3)).toHaveAccessibleName(/: [^,]+$/);
  await expect(panel(page, "Conflict")).toHaveCount(0);
  await expect(panel(page, "Check")).toContainText("No errors");
});

test("the picker ranks and plays what can go at a beat, and says why the rest cannot", async ({ app, page }) => {
  await app.beat(8, 3).click();
  const ranked = page.getByRole("list", { name: /best first/ });
  await expect(ranked.getByRole("button").first()).toHaveAccessibleName("Pin I");
  await app.press("Hear vi");
  await loudness(page).toBeGreaterThan(0.02);
  await app.button("V").hover();
  await expect(app.button("V")).toHaveClass(/barred/);
  await expect(page.getByRole("dialog")).toContainText("the soprano's G4 is not in the pinned chord V");
  await app.press("Pin vi");
  await app.harmonize();
  await expect(app.beat(8, 3)).toHaveAccessibleName(/: vi, pinned$/);
});

test("pitches that cannot work are marked while a note is placed", async ({ app, page }) => {
  await openTyped(app, page, { soprano: "C5 D5 E5 C5", bass: "C3 * * *" });
  await app.press("Bass");
  await page.mouse.move(...(await app.spot(1, 2, "D3", 1)));
  await expect(page.locator(".hints text")).toHaveText("Parallel octaves");
  await page.mouse.move(...(await app.spot(1, 2, "B2", 1)));
  await expect(page.locator(".hints text")).toHaveCount(0);
  await expect(page.locator(".hints path").first()).toBeAttached();
});

test("alternatives can be heard and switched between, for the piece or for a passage", async ({ app, page }) => {
  const numerals = async () => (await app.score()).chords.map(({ numeral }) => numeral);
  await app.press("Find alternatives");
  await expect(page.getByRole("radio", { name: "Setting 1" })).toBeChecked();
  const first = await numerals();
  await app.press("Hear Setting 2");
  await loudness(page).toBeGreaterThan(0.02);
  await page.getByRole("radio", { name: "Setting 3" }).check();
  const third = await app.score();
  expect(third.chords.filter(({ numeral }, i) => numeral !== first[i]).length).toBeGreaterThanOrEqual(first.length / 5);

  await app.clickStaff(3, 1, "B4");
  await app.keys("Shift+ArrowRight Shift+ArrowRight Shift+ArrowRight");
  await app.press("Reharmonize selection");
  await expect(page.getByRole("radio", { name: "Setting 1" })).toBeChecked();
  await expect(page.getByRole("radio", { name: "As it was" })).not.toBeChecked();
  const bass = ({ voices }, inside) =>
    voices.bass.filter(({ start }) => (start >= 9 * QUARTER && start < 13 * QUARTER) === inside);
  const changed = await app.score();
  expect(bass(changed, false)).toEqual(bass(third, false));
  expect(bass(changed, true)).not.toEqual(bass(third, true));
  await page.getByRole("radio", { name: "As it was" }).check();
  expect((await app.score()).voices).toEqual(third.voices);
});

test("demands on the whole piece are met", async ({ app, page }) => {
  const line = "E4 F4 G4 C5 B4 A4 G4:2 ";
  await openTyped(app, page, { soprano: `${line}${line}A4 G4 F4 E4 D4 D4 C4:2` });
  const phrase = ({ chords }, n) =>
    chords.filter(({ start }) => Math.floor(start / (8 * QUARTER)) === n).map(({ numeral }) => numeral);
  await page.getByText("Demands").click();
  await page.getByLabel("Chord to count").fill("Em");
  await page.getByLabel("Times").fill("3");
  await app.press("Add the demand");
  await page.getByLabel("A phrase that comes again gets").selectOption("same");
  await app.harmonize();
  const same = await app.score();
  expect(phrase(same, 1)).toEqual(phrase(same, 0));
  expect(same.chords.filter(({ numeral }) => /^iii6?$/.test(numeral)).length).toBeGreaterThanOrEqual(3);

  await page.getByLabel("A phrase that comes again gets").selectOption("different");
  await app.harmonize();
  const different = await app.score();
  expect(phrase(different, 1)).not.toEqual(phrase(different, 0));
});

test("the choir and the course are kept to, and saved with the piece", async ({ app, page }) => {
  for (const name of ["Ranges and leaps", "Chords"]) await page.locator("summary", { hasText: name }).click();
  await app.fill("Lowest bass note", "H2");
  await expect(page.getByRole("alert")).toContainText("The bass's range");
  await app.fill("Lowest bass note", "A2");
  await page.getByLabel("Largest alto leap").selectOption("3rd");
  await page.getByLabel("Chords taught so far").selectOption("With ii, vi and the six-four");
  await app.show("Check");
  await page.locator("summary", { hasText: "Rules" }).click();
  await page.getByLabel("Unison", { exact: true }).selectOption("forbidden");
  await app.harmonize();
  const score = await app.score();
  expect(score.settings).toMatchObject({
    ranges: { bass: ["A2", "C4"] },
    leaps: { alto: 4 },
    rules: { unison: "forbidden" },
  });
  expect(score.settings.chords).toEqual(expect.arrayContaining(score.chords.map(({ numeral }) => numeral)));
  expect(typed(score, "bass")).not.toMatch(/[EFG]#?2/);

  await expect(page.locator(".saved")).toContainText("Saved");
  await page.reload();
  await app.ready();
  expect((await app.score()).settings).toEqual(score.settings);
});

test("chord symbols and figures are pinned and shown", async ({ app, page }) => {
  await app.typeChord(1, 1, "G/B");
  await app.typeChord(2, 1, "Dsus4");
  await app.typeChord(3, 3, "6/5");
  await app.harmonize();
  await expect(page.locator(".engraving").first()).toContainText(/G\/B.*Dsus4/);
  const { chords, figures } = await app.score();
  expect(chords.filter(({ pinned }) => pinned).map(({ numeral }) => numeral)).toEqual(["I6", "Vsus4"]);
  expect(figures).toEqual([{ start: 11 * QUARTER, length: QUARTER, figures: "6 5" }]);
  await expect(app.beat(3, 3)).toHaveAccessibleName(/65/);
});

test("live harmony follows each edit, keeps the selection, and is undone with the edit", async ({ app, page }) => {
  await page.getByLabel("Live harmony").check();
  await expect(page.getByRole("status")).toContainText("Press Play");
  const before = await app.score();
  await app.clickStaff(3, 1, "B4");
  await app.keys("ArrowUp");
  await expect(page.getByRole("status")).toContainText(/Press Play.*Soprano C5/);
  await expect(page.getByRole("application")).toHaveAttribute("aria-busy", "false");
  expect((await app.score()).voices.bass).not.toEqual(before.voices.bass);
  await app.press("Undo");
  expect(await app.score()).toEqual(before);
});
