import { expect } from "@playwright/test";
import { verseText } from "../src/score/lyrics.ts";
import { QUARTER as Q } from "../src/score/score.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

// "Happy Birthday" from an empty piece to a file. The F of the first line is left out, and put in after the words.

const TUNE = `C4:0.75 C4:0.25 D4 C4 F4 E4:2 C4:0.75 C4:0.25 D4 C4 G4 F4:2 C4:0.75 C4:0.25 C5 A4 F4 E4 D4 Bb4:0.75 Bb4:0.25 A4 F4 G4 F4:2`;
const WORDS = "Happy birthday to you,\nHappy birthday to you,\nHappy birthday, dear Anna,\nHappy birthday to you!";
const SUNG = "Hap-py birth-day to you, Hap-py birth-day to you, Hap-py birth-day, dear An-na, Hap-py birth-day to you!";
const CHORDS = ["F", "C", "C7", "F", "F7", "Bb", "F", "C7", "F"];
/** A chord a bar, but two in the last bar but one. */
const CHORD_KEYS = "F Tab C Tab C 7 Tab F Tab F 7 Tab B b Tab F Space Space C 7 Space F";
/** Each as it is chosen or clicked. After a dotted eighth, the sixteenth and then the quarter choose themselves. */
const NOTES = `Eighth Dotted C4 C4 D4 C4 Half E4 Eighth Dotted C4 C4 D4 C4 G4 Half F4
  Eighth Dotted C4 C4 C5 A4 F4 E4 D4 Eighth Dotted B4 B4 A4 F4 G4 Half F4`.split(/\s+/);

/** Counts what the hand does: each press of a key, button or finger. A choice from a list, and a paste by touch, take two. */
function countActions() {
  window.actions = 0;
  const add = (count) => (window.actions += count);
  addEventListener("pointerdown", () => add(1), true);
  addEventListener("keydown", ({ key }) => add(Number(!/^(Shift|Control|Alt|Meta)$/.test(key))), true);
  addEventListener("change", ({ target, isTrusted }) => add(target.matches("select") && !isTrusted ? 2 : 0), true);
}

/** Runs the stages of a journey, and gives the actions that each took. */
async function actionsOf(page, stages) {
  const counts = {};
  await page.evaluate(countActions);
  for (const [name, stage] of Object.entries(stages)) {
    await test.step(name, stage);
    counts[name] = await page.evaluate(() => [window.actions, (window.actions = 0)][0]);
  }
  return counts;
}

async function setUp(page) {
  await page.getByLabel("Key", { exact: true }).selectOption({ label: "F" });
  await page.getByLabel("Meter").selectOption("3/4");
  await page.getByLabel("Pickup", { exact: true }).selectOption({ label: "1 quarter" });
}

const verse = (page) => page.getByLabel("Verse 1", { exact: true });
const toolFor = (name) => (name === "Dotted" ? name : `${name} note`);

/** Where the caret crosses the line or space of a pitch. */
async function onCaret(app, pitch) {
  const caret = app.page.locator(".caret");
  await app.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  const { x, y, height } = await caret.evaluate((it) => {
    const { y, height } = it.closest(".system").querySelector(".vf-stave").getBoundingClientRect();
    return { x: it.getBoundingClientRect().x, y, height };
  });
  const below = "F5 E5 D5 C5 B4 A4 G4 F4 E4 D4 C4".split(" ").indexOf(pitch);
  return [x + 1, y + (below * height) / 8];
}

async function expectLineOneAmiss(page) {
  await expect(page.getByText("Line 1 does not fit: it has 6 syllables for 5 notes.")).toBeVisible();
}

async function expectSong(app, xml) {
  const score = await app.score();
  expect(typed(score, "soprano")).toBe(TUNE);
  expect(score.bars.map(({ length }) => length / Q)).toEqual([1, 3, 3, 3, 3, 3, 3, 3, 2]);
  expect(verseText(score, "soprano", 1)).toBe(SUNG);
  const written = score.chords.filter(({ pinned }) => pinned);
  expect(written.map(({ symbol }) => symbol)).toEqual(CHORDS);
  expect(written.map(({ start }) => start / Q)).toEqual([1, 4, 7, 10, 13, 16, 19, 21, 22]);
  expect(score.voices.bass.at(-1).pitch.letter).toBe("F");
  expect([`${xml}`.match(/<harmony/g).length >= CHORDS.length, `${xml}`.includes("<text>birth</text>")]).toEqual([
    true,
    true,
  ]);
}

test.beforeEach(async ({ app, context, page }) => {
  test.slow();
  await context.grantPermissions(["clipboard-write", "clipboard-read"]);
  await app.ready();
  await page.evaluate((text) => navigator.clipboard.writeText(text), WORDS);
});

test("Happy Birthday by mouse", async ({ app, page }) => {
  let xml;
  const actions = await actionsOf(page, {
    setup: async () => (await app.press("New"), setUp(page)),
    async notes() {
      for (const name of NOTES)
        await (/\d/.test(name) ? page.mouse.click(...(await onCaret(app, name))) : app.press(toolFor(name)));
    },
    async words() {
      await app.press("Lyrics");
      await expect(verse(page)).toBeFocused();
      await app.keys("Control+v");
      await expectLineOneAmiss(page);
    },
    async mending() {
      await app.clickStaff(1, 3, "E4");
      await app.press("Insert notes", "Quarter note");
      await page.mouse.click(...(await onCaret(app, "F4")));
      await expect(page.getByText("The words fit the notes.")).toBeVisible();
    },
    async chords() {
      await app.beat(1, 1).click();
      await app.keys(`${CHORD_KEYS} Enter`);
    },
    harmony: () => app.harmonize(),
    file: async () => (xml = await app.downloaded(() => app.choose("Export", "MusicXML"))),
  });
  await expectSong(app, xml);
  expect(actions).toEqual({ setup: 7, notes: 35, words: 2, mending: 4, chords: 24, harmony: 1, file: 2 });
});

test("Happy Birthday by keyboard", async ({ app, page }) => {
  let xml;
  const actions = await actionsOf(page, {
    async setup() {
      await app.keys("Alt+n");
      await expect(page.getByLabel("Key", { exact: true })).toBeFocused();
      await app.keys("f Tab Tab ArrowUp Tab ArrowDown ArrowDown Escape");
    },
    async notes() {
      await app.keys("4 . c c d c 6 e 4 . c c d c g Control+ArrowUp 6 f 4 . c c c Control+ArrowUp a f e d");
      await app.keys("4 . b Control+ArrowUp b a f g 6 f");
    },
    async words() {
      await app.keys("v");
      await expect(verse(page)).toBeFocused();
      await app.keys("Control+v");
      await expectLineOneAmiss(page);
      await app.keys("Escape");
    },
    mending: () => app.keys("Home Control+ArrowRight ArrowRight ArrowRight n 5 f"),
    async chords() {
      await app.keys("Control+ArrowLeft k");
      await app.keys(`${CHORD_KEYS} Enter`);
    },
    async harmony() {
      await app.keys("Control+Enter");
      await expect(page.getByRole("status")).toContainText("Press Play");
    },
    file: async () =>
      (xml = await app.downloaded(async () => {
        await app.keys("Control+e");
        await expect(page.getByRole("dialog").getByRole("button", { name: "Export" })).toBeFocused();
        await app.keys("Enter");
      })),
  });
  await expectSong(app, xml);
  expect(actions).toEqual({ setup: 9, notes: 38, words: 3, mending: 7, chords: 25, harmony: 1, file: 2 });

  await app.reload();
  await app.keys("Control+z");
  expect((await app.score()).voices.bass).toEqual([]);
  await app.keys("Control+Shift+z");
  await expectSong(app, xml);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("Happy Birthday by touch", async ({ app, page }) => {
    const tap = async (...names) => {
      for (const name of names) await app.button(name).tap();
    };
    let xml;
    const actions = await actionsOf(page, {
      setup: async () => (await tap("New"), await setUp(page), tap("Start writing")),
      notes: () =>
        tap(
          "On-screen piano",
          ...NOTES.map((name) => (/\d/.test(name) ? name.replace("B4", "A sharp 4") : toolFor(name))),
        ),
      async words() {
        await tap("Lyrics");
        await verse(page).fill(WORDS);
        await page.evaluate(() => (window.actions += 2));
        await expectLineOneAmiss(page);
      },
      async mending() {
        await page.getByRole("button", { name: "Line 1" }).tap();
        await expect(app.beat(1, 3)).toBeInViewport();
        await page.touchscreen.tap(...(await app.spot(1, 3, "E4")));
        await tap("Insert notes", "Quarter note");
        await page.touchscreen.tap(...(await onCaret(app, "F4")));
        await expect(page.getByText("The words fit the notes.")).toBeVisible();
      },
      async chords() {
        await app.beat(1, 1).tap();
        for (const [i, keys] of CHORD_KEYS.split("Tab").entries()) {
          if (i > 0) await page.getByRole("button", { name: "Next bar" }).tap();
          await app.keys(keys);
        }
        await tap("Done");
      },
      async harmony() {
        await tap("Harmonize");
        await expect(page.getByRole("status")).toContainText("Press Play");
      },
      async file() {
        await page.getByRole("tab", { name: "Share" }).tap();
        xml = await app.downloaded(() => page.getByRole("button", { name: /^MusicXML/ }).tap());
      },
    });
    await expectSong(app, xml);
    expect(actions).toEqual({ setup: 8, notes: 36, words: 3, mending: 5, chords: 24, harmony: 1, file: 2 });
  });
});

test("Harmonize adds no melody, and the commands for that do", async ({ app, page }) => {
  await app.press("New");
  await app.keys("c d e f g e 6 c Home ArrowRight Shift+Delete");
  await expect(page.locator(".empty-time.gap")).toHaveCount(1);
  await app.harmonize();
  expect(typed(await app.score(), "soprano")).toBe("C4 E4 F4 G4 E4 C4:2");
  await expect(page.getByRole("alert")).toContainText("The tune has a gap at bar 1, beat 2");
  await app.press("Fill this gap");
  await expect(page.locator(".empty-time")).toHaveCount(0);
  expect((await app.score()).bars).toHaveLength(2);
  await app.choose("Edit", "Continue my tune");
  await expect(app.beat(4, 1)).toBeVisible();
  const { soprano } = (await app.score()).voices;
  expect([soprano.filter(({ pinned }) => pinned).length, !!soprano.at(-1).pitch]).toEqual([6, true]);
});
