import { expect } from "@playwright/test";
import { verseText } from "../src/score/lyrics.ts";
import { playedBars } from "../src/score/repeats.ts";
import { QUARTER as Q } from "../src/score/score.ts";
import { audit } from "../src/testing/audit.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

/** Reaches a control with Tab alone. */
async function tabTo(page, control, key = "Tab") {
  for (let i = 0; i < 90 && !(await control.evaluate((it) => it === document.activeElement)); i++) {
    await page.keyboard.press(key);
  }
  await expect(control).toBeFocused();
}

const JOY = {
  keys: `b Control+ArrowDown Control+ArrowUp b c d  d c b a  g g a b  . b 4 a 6 a h
    5 b b c d  d c b a  g g a b  . a 4 g 6 g h
    5 a a b g  a 4 b c s 5 b g  a 4 b c s 5 b a  g a d Control+ArrowDown b Control+ArrowUp
    t b c d  d c b a  g g a b  . a 4 g 6 g h`,
  tune: `B4 B4 C5 D5 D5 C5 B4 A4 G4 G4 A4 B4 B4:1.5 A4:0.5 A4:2 B4 B4 C5 D5 D5 C5 B4 A4 G4 G4 A4 B4 A4:1.5 G4:0.5 G4:2
    A4 A4 B4 G4 A4 B4:0.5 C5:0.5 B4 G4 A4 B4:0.5 C5:0.5 B4 A4 G4 A4 D4 B4:2 B4 C5 D5 D5 C5 B4 A4 G4 G4 A4 B4 A4:1.5 G4:0.5 G4:2`,
  words: `Joy-ful, joy-ful, we a-dore thee, God of glo-ry, Lord of love;
    hearts un-fold like flow’rs be-fore thee, op’-ning to the sun a-bove.
    Melt the clouds of sin and_ sad-ness, drive the_ dark of doubt a-way;
    giv-er of im-mor-tal glad-ness, fill us with the light of day.`,
};
const oneLine = (text) => text.replace(/\s+/g, " ");

test("a 16-bar hymn with words, entered by keyboard alone, survives a reload and travels in a link", async ({
  app,
  page,
  browser,
  visit,
}) => {
  test.slow();
  await tabTo(page, app.button("New"));
  await app.keys("Enter");
  await tabTo(page, page.getByLabel("Title"));
  await page.keyboard.type("Hymn to Joy");
  await tabTo(page, page.getByLabel("Key", { exact: true }));
  await app.keys("g");
  while ((await page.getByLabel("Key", { exact: true }).inputValue()) !== "1") await app.keys("g");
  await tabTo(page, page.getByRole("application"), "Shift+Tab");
  await app.keys(`${JOY.keys} l`);
  await page.keyboard.type(oneLine(JOY.words));
  await app.keys("Escape Home k");
  await page.keyboard.type("I\n");
  await app.keys("Control+Enter");
  await expect(page.getByRole("status")).toContainText("Press Play");

  const score = await app.score();
  expect(score.bars).toHaveLength(16);
  expect(typed(score, "soprano")).toBe(oneLine(JOY.tune));
  expect(oneLine(verseText(score, "soprano", 1))).toBe(oneLine(JOY.words));
  expect(score).toMatchObject({ title: "Hymn to Joy", fermatas: [14 * Q, 30 * Q, 62 * Q] });
  expect(score.chords[0]).toMatchObject({ numeral: "I", pinned: true });
  expect(audit(score)).toEqual([]);

  await app.reload();
  expect(await app.score()).toEqual(score);
  await expect(page.locator(".vf-lyrics").last()).toContainText("day.");

  await tabTo(page, app.button("Share"));
  await app.keys("Enter");
  const link = await page.getByLabel("Link to the piece").inputValue();
  const stranger = await browser.newContext({ serviceWorkers: "block" });
  expect(await (await visit(await stranger.newPage(), link)).score()).toEqual(score);
  await stranger.close();
});

test("triplets, rests, accidentals, Backspace and undo keep the place for the next note", async ({ app }) => {
  await app.press("New");
  await app.keys("g Control+3 a b c 5 0 f + f e Backspace Backspace b - j a Control+z g 7 t Alt+4 6 c ArrowDown");
  const score = await app.score();
  expect(typed(score, "soprano")).toBe("G4 A4:0.333 B4:0.333 C5:0.333 r F#5 A#5 G5:5");
  expect(typed(score, "bass")).toBe("B2:2");
});

test("a picked note takes a new letter or a new length, and the rest moves to suit", async ({ app }) => {
  await app.keys("ArrowRight ArrowRight b ArrowRight 6 Control+ArrowRight Alt+Shift+ArrowUp");
  expect(typed(await app.score(), "soprano")).toMatch(/^G4 B4 F#4:2 E4 E4 G4 A4 B4/);
});

test("a range is cut, pasted, repeated, moved and unpinned", async ({ app, page }) => {
  await app.press("New");
  await app.keys("c d e h f Home k");
  await page.keyboard.type("vi\n");
  await app.keys("Shift+ArrowRight Shift+ArrowRight Control+x Control+ArrowRight Control+v r Control+ArrowUp p");
  await expect(page.getByRole("status")).toContainText("Soprano · bar 2, beat 4 to bar 3, beat 2");
  const score = await app.score();
  expect(typed(score, "soprano")).toBe("F4 C4 D4 E4 C5 D5 E5");
  expect(score.voices.soprano.map((note) => note.pinned)).toEqual([true, true, true, true, false, false, false]);
  expect(score.fermatas).toEqual([6 * Q, 9 * Q]);
  expect(score.chords.map(({ start }) => start)).toEqual([4 * Q, 7 * Q]);
});

test("notes copied in one tab are pasted in another", async ({ app, context, visit }) => {
  await app.keys("ArrowRight Shift+ArrowRight Shift+ArrowRight Control+c");
  const other = await visit(await context.newPage());
  await other.press("New", "Alto");
  await other.keys("Control+v");
  expect(typed(await other.score(), "alto")).toBe("G4 G4 F#4");
});

test("bars are inserted, deleted and repeated", async ({ app }) => {
  await app.press("New");
  await app.fill("Bars", "1");
  await app.keys("7 c d e f Home ArrowRight i g ArrowRight Control+Delete");
  await app.choose("Bar", "First ending");
  await app.keys("ArrowRight");
  await app.choose("Bar", "Second ending");
  const score = await app.score();
  expect(typed(score, "soprano")).toBe("C4:4 G3:4 E4:4 F4:4");
  expect(playedBars(score).map((bar) => bar.number)).toEqual([1, 2, 3, 1, 2, 4]);
});

test("the selected note and its chord are announced in words", async ({ app, page }) => {
  await app.typeChord(1, 2, "V65");
  await app.keys("ArrowRight ArrowRight ArrowRight");
  await expect(page.getByRole("application", { name: "Score" })).toBeFocused();
  await expect(page.getByRole("status")).toContainText(
    "Soprano F sharp 4, quarter, bar 1, beat 2, pinned. Chord: five seven, first inversion, in G major, pinned. Words: from",
  );
  await app.keys("Alt+ArrowDown");
  await expect(page.getByRole("status")).toContainText("Alto, empty, bar 1, beat 2.");
});

test("the sheet lists the keys", async ({ app, page }) => {
  await app.keys("?");
  await expect(page.getByRole("dialog").locator("dl > div", { hasText: "An octave" })).toContainText("Ctrl+↑");
  await app.keys("a Escape");
  await expect(app.button("Undo")).toBeDisabled();
});

test("a MIDI keyboard writes notes and whole chords, spelled in the key", async ({ page, visit }) => {
  await page.addInitScript(() => {
    window.keyboard = { name: "Stage piano", state: "connected" };
    navigator.requestMIDIAccess = async () => ({ inputs: new Map([["1", window.keyboard]]) });
  });
  const app = await visit(page);
  await app.press("New", "On-screen piano", "Use a MIDI keyboard");
  await expect(page.getByText("Listening to Stage piano")).toBeVisible();
  const strike = async (midis, shown) => {
    await page.evaluate((keys) => {
      for (const data of keys.flatMap((midi) => [
        [0x93, midi, 80],
        [0x93, midi, 0],
        [0xb0, 64, 127],
      ])) {
        window.keyboard.onmidimessage({ data: Uint8Array.from(data) });
      }
    }, midis);
    await expect(page.getByRole("status")).toContainText(shown);
  };
  await strike([70], "B♭4");
  await strike([50, 66, 57, 62], "F♯4");
  const score = await app.score();
  expect(["soprano", "alto", "tenor", "bass"].map((voice) => typed(score, voice))).toEqual([
    "Bb4 F#4",
    "D4",
    "A3",
    "D3",
  ]);
});
