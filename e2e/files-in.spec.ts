import { expect } from "@playwright/test";
import { QUARTER } from "../src/score/score.ts";
import { midiFile } from "../src/testing/midi.ts";
import { attributes, musicXml, notes } from "../src/testing/musicxml.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

const BOOK = `X:1
T:Broken
K:H
CDEF|

X:2
T:Morning
M:3/4
L:1/4
K:Edor
"Em"E F G | "A"c B A | "Em"E3 |]
w: Sun is up, wake up now, friends
`;

function paste(page, text) {
  return page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

test("a tune is chosen from a tunebook, and its chords are pins", async ({ app, page }) => {
  await app.open("book.txt", BOOK);
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("alert")).toContainText('Line 3: "H" is not a key');
  await expect(dialog.getByRole("button", { name: "Open" })).toBeDisabled();
  await dialog.getByLabel("Tune").selectOption({ label: "Morning (2 of 2)" });
  await dialog.getByRole("button", { name: "Open" }).click();

  await expect(page.getByRole("alert")).toContainText("E Dorian");
  await expect(page.locator(".vf-lyrics")).toContainText("friends");
  const { score } = await app.exported();
  expect(typed(score, "soprano")).toBe("E4 F#4 G4 C#5 B4 A4 E4:3");
  expect(score.chords.map(({ numeral, pinned }) => [numeral, pinned])).toEqual([
    ["i", true],
    ["IV", true],
    ["i", true],
  ]);
});

test("a track is chosen from a MIDI file, and moved into the soprano's range", async ({ app, page }) => {
  const tracks = [
    { name: "Whistle", notes: "E6 F6 D6 C6" },
    { name: "Cello", notes: "C3 F2 G2 C3" },
    { name: "Kit", channel: 9, notes: "C2 D2 C2 D2" },
  ];
  await app.open("band.mid", midiFile(tracks));
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Drums were left out");
  await expect(dialog).toContainText("This lies above the soprano’s range");
  await dialog.getByRole("button", { name: "Move it down an octave" }).click();
  await dialog.getByLabel("Bass line").selectOption({ label: "Left to Partsong" });
  await expect(dialog).toContainText('The part "Cello" was left out');
  await dialog.getByRole("button", { name: "Open" }).click();

  await expect(page.getByLabel("Title")).toHaveValue("band");
  const { score } = await app.exported();
  expect([typed(score, "soprano"), typed(score, "bass")]).toEqual(["E5 F5 D5 C5", ""]);
});

test("a four-part file opens at once, and its voices can be chosen afterwards", async ({ app, page }) => {
  const parts = { Soprano: "E4 D4 C4", Alto: "C4 B3 G3", Tenor: "G3 G3 E3", Bass: "C3 G2 C3" };
  const bars = Object.entries(parts).map(([name, line]) => [name, [attributes({ beats: 3 }) + notes(line)]]);
  await app.open("cadence.xml", musicXml(Object.fromEntries(bars)));
  await app.press("Choose voices…");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Alto pinned").uncheck();
  await dialog.getByRole("button", { name: "Open" }).click();
  await expect(page.locator(".vf-generated .vf-notehead")).toHaveCount(3);
});

test("music is typed in a dialog, where a mistake is named and nothing is lost", async ({ app, page }) => {
  await app.press("Type or paste music");
  await page.keyboard.type("key: F\nsoprano: A4 H4 F4:2\nchords: I V7 I");
  await page.keyboard.press("Control+Enter");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("alert")).toContainText('The soprano, item 2: "H4" is not a pitch');
  await page.keyboard.press("Escape");
  await app.press("Type or paste music");
  const field = dialog.getByRole("textbox");
  await field.fill((await field.inputValue()).replace("H4", "G4"));
  await dialog.getByRole("button", { name: "Open" }).click();

  await expect(page.getByRole("alert")).toContainText("F major");
  const { score } = await app.exported();
  expect(typed(score, "soprano")).toBe("A4 G4 F4:2");
  expect(score.chords[1]).toMatchObject({ numeral: "V7", start: QUARTER, pinned: true });
});

test("typed letters are shown as they are read, and their other reading is a click away", async ({ app, page }) => {
  await app.press("Type or paste music");
  const dialog = page.getByRole("dialog");
  await page.keyboard.type("E D C D");
  await expect(dialog.getByRole("img", { name: "Notes: E4 D4 C4 D4" }).locator(".vf-notehead")).toHaveCount(4);
  await expect(dialog.getByRole("status")).toContainText("The letters were read as a tune.");
  await dialog.getByRole("button", { name: "Read them as chords" }).click();
  await expect(dialog.getByRole("img", { name: "Chords: E D C D" })).toBeVisible();
  await dialog.getByRole("textbox").fill("chords: E D7zz");
  await expect(dialog.getByRole("status")).toContainText("The nearest that can be read is D7");
});

test("ABC that is pasted on the page opens, and prose does not", async ({ app, page }) => {
  await paste(page, "See you at rehearsal");
  await paste(page, "T:<img src=x onerror=alert(1)>\nL:1/4\nK:D\n{g}F E D2|]");
  await expect(page.getByRole("alert")).toContainText("Grace notes were left out (bar 1)");
  await expect(page.getByLabel("Title")).toHaveValue("<img src=x onerror=alert(1)>");
  expect(typed((await app.exported()).score, "soprano")).toBe("F#4 E4 D4:2");
});

test("a file past a limit is refused by the limit's name", async ({ app, page }) => {
  await app.open("long.abc", `X:1\nK:C\n${"C8|\n".repeat(2001)}`);
  await expect(page.getByRole("alert")).toContainText("limit of 2000 bars");
  await app.open("huge.mid", new Uint8Array(21 * 2 ** 20));
  await expect(page.getByRole("alert")).toContainText("limit of 20 MB");
});
