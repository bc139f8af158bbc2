import { expect } from "@playwright/test";
import { choirOf, voicesOf } from "../src/score/choir.ts";
import { verseText } from "../src/score/lyrics.ts";
import { attributes, musicXml, notes } from "../src/testing/musicxml.ts";
import { typed } from "../src/testing/typed.ts";
import { keyLabel } from "../src/theory/key.ts";
import { test } from "./app.ts";

/** I vi ii6 V | I IV V7 I, whose second chord is not the one that Harmonize would choose by itself. */
const HYMN = {
  Soprano: ["C5 C5 D5 B4", "C5 C5 B4 C5"],
  Alto: ["G4 A4 A4 G4", "G4 F4 F4 E4"],
  Tenor: ["E4 E4 D4 D4", "C4 A3 G3 G3"],
  Bass: ["C3 A2 F3 G3", "E3 F3 D3 C3"],
};

async function openHymn(app, parts = HYMN) {
  const bars = Object.entries(parts).map(([name, [first, second]]) => [
    name,
    [attributes({ beats: 4 }) + notes(first), notes(second)],
  ]);
  await app.open("hymn.xml", musicXml(Object.fromEntries(bars)));
  await expect(app.page.getByRole("alert")).toContainText("Opened hymn.xml");
}

const voiceButtons = (page) => page.getByRole("group", { name: "Voice to write" }).getByRole("button");

async function expectVoices(page, names, atHand) {
  const labels = (buttons) => buttons.map((button) => button.ariaLabel);
  await expect.poll(() => voiceButtons(page).evaluateAll(labels)).toEqual(names);
  if (atHand)
    await expect(voiceButtons(page).and(page.getByLabel(atHand, { exact: true }))).toHaveAttribute(
      "aria-pressed",
      "true",
    );
}

async function typeChoir(page, name, singers) {
  await page.getByLabel("Name of the choir").fill(name);
  const removers = page.getByRole("button", { name: /^Remove voice/ });
  while ((await removers.count()) > singers.length) await removers.last().click();
  for (const [i, singer] of singers.entries()) {
    for (const [j, field] of ["Name", "Lowest note", "Highest note"].entries())
      await page.getByLabel(`${field} of voice ${i + 1}`).fill(singer[j]);
  }
}

test("an empty piece is given a choir and a tune, and is harmonized for that choir", async ({ app, page }) => {
  await app.press("New");
  await app.fill("Bars", "2");
  await app.chooseChoir("TTBB");
  await page.getByLabel("Melody in").selectOption("Tenor 2");
  await expectVoices(page, ["Tenor 1", "Tenor 2", "Baritone", "Bass"], "Tenor 2");
  await page.getByRole("application").focus();
  await app.keys("g a b c b a 6 g");
  await app.harmonize();
  const score = await app.score();
  expect(choirOf(score)).toMatchObject({ name: "TTBB", melody: "tenor2" });
  expect(typed(score, "tenor2")).toBe("G3 A3 B3 C4 B3 A3 G3:2");
  for (const voice of ["tenor", "baritone", "bass"]) expect(score.voices[voice].length).toBeGreaterThan(3);
  await app.show("Check");
  await expect(page.getByRole("region", { name: "Check" })).toContainText("No errors");

  await app.keys("Alt+3 ArrowRight");
  await expect(page.getByRole("status")).toContainText(/Baritone [A-G].*not pinned/);
  await app.press("New");
  await expectVoices(page, ["Tenor 1", "Tenor 2", "Baritone", "Bass"], "Tenor 1");
});

test("a four-part file becomes SAB with its own chords, and one undo restores it", async ({ app, page }) => {
  await openHymn(app);
  const before = await app.score();
  await app.press("Tenor");
  await app.keys("ArrowRight Shift+ArrowRight");
  await app.chooseChoir("SAB");
  await expectVoices(page, ["Soprano", "Alto", "Baritone"], "Soprano");
  await expect(page.getByRole("alert")).toContainText(/The piece is now for SAB.*Undo brings those back/);
  const after = await app.score();
  expect(typed(after, "soprano")).toBe(typed(before, "soprano"));
  expect([after.voices.baritone.length > 0, after.voices.tenor]).toEqual([true, []]);
  expect(after.chords[1].numeral).toMatch(/^vi6?$/);

  await app.press("Baritone", "Undo");
  await expectVoices(page, ["Soprano", "Alto", "Tenor", "Bass"], "Tenor");
  await expect(app.button("Undo")).toBeDisabled();
  expect(await app.score()).toEqual(before);
  await app.press("Redo");
  await expectVoices(page, ["Soprano", "Alto", "Baritone"], "Baritone");

  await app.press("Choose chords freely");
  await expect(page.getByRole("status")).toContainText("Press Play");
  expect((await app.score()).keptChords).toBeUndefined();
  await app.press("Undo");
  expect(await app.score()).toEqual(after);
});

test("a descant comes and goes, and leaves the setting as it was", async ({ app, page }) => {
  await openHymn(app);
  const before = await app.score();
  await page.getByRole("checkbox", { name: "Descant" }).check();
  await expectVoices(page, ["Descant", "Soprano", "Alto", "Tenor", "Bass"], "Soprano");
  const { descant, ...others } = (await app.score()).voices;
  expect(others).toEqual(before.voices);
  expect(descant.filter(({ pitch }) => pitch).length).toBeGreaterThan(2);

  await app.keys("Alt+5");
  await expect(app.button("Bass")).toHaveAttribute("aria-pressed", "true");
  await app.keys("Alt+1 ArrowRight");
  await page.getByRole("checkbox", { name: "Descant" }).uncheck();
  await expectVoices(page, ["Soprano", "Alto", "Tenor", "Bass"], "Soprano");
  expect((await app.score()).voices).toEqual(before.voices);
});

test("a choir of one's own outlasts a reload, travels in a link, and is edited and deleted", async ({
  app,
  page,
  browser,
  visit,
}) => {
  await app.harmonize();
  await app.choose("Choir", "Make a choir");
  await typeChoir(page, "St <Anne>", [
    ["Men", "A2", "D4"],
    ["Juniors", "C4", "E5"],
  ]);
  await app.press("Save and use");
  await expectVoices(page, ["Juniors", "Men"], "Juniors");
  const score = await app.score();
  expect(voicesOf(score).map((voice) => score.voices[voice].length > 0)).toEqual([true, true]);

  await app.press("Share");
  const link = await page.getByLabel("Link to the piece").inputValue();
  const elsewhere = await browser.newContext({ serviceWorkers: "block" });
  const friend = await visit(await elsewhere.newPage(), link);
  await friend.press("Keep it for others…", "Save");
  await friend.choose("Examples", "Old Hundredth");
  await friend.chooseChoir("St <Anne>");
  await expectVoices(friend.page, ["Juniors", "Men"]);
  await elsewhere.close();

  await app.reload();
  await app.press("New");
  await expectVoices(page, ["Juniors", "Men"]);
  await app.choose("Choir", "Make or edit");
  await page.getByLabel("Name of voice 2").fill("Fathers");
  await app.press("Save and use");
  await expectVoices(page, ["Juniors", "Fathers"]);
  await app.choose("Choir", "Make or edit");
  await app.press("Delete", "Delete for good?");
  await expectVoices(page, ["Juniors", "Fathers"]);
  await app.press("New");
  await expectVoices(page, ["Soprano", "Alto", "Tenor", "Bass"]);
  await app.press("Library");
  await expect(page.getByRole("list", { name: "Pieces" })).toContainText("St <Anne>");
});

test("the best key is one click and one undo, and is offered after a change of choir", async ({ app, page }) => {
  await app.press("Type or paste music");
  await page.keyboard.type("key: C\nsoprano: E5 F5 G5 A5 G5 F5 E5:2");
  await app.keys("Control+Enter");
  await expect(page.getByRole("alert")).toContainText("C major");
  await app.press("Best key for this choir");
  await expect(page.getByRole("alert")).toContainText(/Moved down .* from C major to .* the best key for SATB/);
  const key = keyLabel((await app.score()).bars[0].key);
  await app.press("Best key for this choir");
  await expect(page.getByRole("alert")).toContainText(`${key} is already the best key for SATB.`);
  await app.press("Undo");
  expect(typed(await app.score(), "soprano")).toBe("E5 F5 G5 A5 G5 F5 E5:2");

  await app.chooseChoir("TTB");
  await page.getByRole("button", { name: /^Move to/ }).click();
  await expect(page.getByRole("alert")).toContainText("the best key for TTB");
});

test("an impossible choir is refused with the cause, and nothing is lost", async ({ app, page }) => {
  await app.harmonize();
  const before = await app.score();
  await app.choose("Choir", "Make a choir");
  const trouble = page.getByRole("dialog").getByRole("alert");
  for (const [name, low, high, cause] of [
    ["Trio", "D5", "C4", "The range of High: the lowest note, D5, is above the highest, C4."],
    ["sab", "C4", "D5", 'There is a choir called "sab" already.'],
    ["Trio", "C4", "C4", "The ranges cannot hold a chord"],
  ] as const) {
    await typeChoir(page, name, [
      ["High", low, high],
      ["Middle", "C4", "C4"],
      ["Low", "C4", "C4"],
    ]);
    await app.press("Save and use");
    await expect(trouble).toContainText(cause);
  }
  await app.keys("Escape");
  expect(await app.score()).toEqual(before);

  await app.choose("Examples", "Twinkle");
  await app.harmonize();
  const article = await app.score();
  await app.chooseChoir("SA");
  await expect(page.getByRole("alert")).toContainText("Article");
  await expect(app.button("Choir")).toContainText("SATB");
  expect(await app.score()).toEqual(article);
});

test("a title and notes that are typed during a change of choir are kept, and Harmonize waits its turn", async ({
  app,
  page,
}) => {
  await app.press("New");
  await app.fill("Bars", "1");
  // The solver's worker hears of nothing until it is let go.
  await page.evaluate(() => {
    const send = Worker.prototype.postMessage;
    const held = new Promise((resolve) => (window.letGo = resolve));
    Worker.prototype.postMessage = function (message) {
      void held.then(() => send.call(this, message));
    };
  });
  await app.chooseChoir("SSA");
  await app.fill("Title", "Meanwhile");
  await app.keys("e d 6 c");
  await app.press("Harmonize");
  await page.evaluate(() => window.letGo());
  await expect(page.getByRole("status")).toContainText("Press Play");
  const score = await app.score();
  expect([score.title, choirOf(score).name]).toEqual(["Meanwhile", "SSA"]);
  expect(typed(score, "soprano")).toMatch(/^E\d D\d C\d:2$/);
  expect(score.voices.soprano2.length).toBeGreaterThan(0);
});

test("the lines of a file are given to another choir", async ({ app, page }) => {
  await openHymn(app);
  await app.press("Choose voices…");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Choir").selectOption("SAB");
  await dialog.getByLabel("Baritone line").selectOption({ label: "Bass" });
  await expect(dialog).toContainText('"Tenor" was left out');
  await dialog.getByRole("button", { name: "Open" }).click();
  await expectVoices(page, ["Soprano", "Alto", "Baritone"]);
  expect(typed(await app.score(), "baritone")).toBe(HYMN.Bass.join(" "));
});

test("a lone tune in a file follows the melody to its voice and octave", async ({ app, page }) => {
  await app.open("tune.abc", "X:1\nL:1/4\nK:G\nG A B2|]");
  await app.press("Choose voices…");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Choir").selectOption("TTBB");
  await dialog.getByLabel("Melody in").selectOption("Tenor 2");
  await dialog.getByRole("button", { name: "Open" }).click();
  await expectVoices(page, ["Tenor 1", "Tenor 2", "Baritone", "Bass"], "Tenor 2");
  expect(typed(await app.score(), "tenor2")).toBe("G3 A3 B3:2");
});

test("with live harmony, a change of choir is still one step of undo", async ({ app, page }) => {
  await page.getByLabel("Live harmony").check();
  await expect(page.getByRole("status")).toContainText("Press Play");
  const before = await app.score();
  await app.chooseChoir("SSA");
  await expect(page.getByRole("alert")).toContainText("now for SSA");
  await app.press("Undo");
  expect(await app.score()).toEqual(before);
});

test("the song and the examples for other choirs open set, without an error", async ({ app, page }) => {
  await app.show("Check");
  for (const title of ["Aura Lea", "O God, Our Help", "While Shepherds Watched", "All Through the Night"]) {
    await app.choose("Examples", title);
    await expect(page.getByRole("status")).toContainText("Press Play");
    await expect(page.getByRole("region", { name: "Check" })).toContainText("No errors");
    const score = await app.score();
    expect(voicesOf(score).filter((voice) => score.voices[voice].length === 0)).toEqual([]);
    expect(verseText(score, choirOf(score).melody, 1)).toMatch(/(air|home|cease|night)\.$/);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the choir is chosen from the bar at the foot", async ({ app, page }) => {
    await page.getByRole("tab", { name: "Arrange" }).tap();
    const settings = page.getByRole("tabpanel", { name: "Arrange" });
    await expect(app.button("Choir")).toBeInViewport();
    await settings.getByRole("button", { name: "Choir", exact: true }).tap();
    await page.getByRole("menuitemradio", { name: /^SSAA/ }).tap();
    await settings.getByRole("checkbox", { name: "Descant" }).tap();
    await expectVoices(page, ["Descant", "Soprano 1", "Soprano 2", "Alto 1", "Alto 2"]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
