import { expect } from "@playwright/test";
import { pack } from "../src/formats/musicxml/container.ts";
import { QUARTER } from "../src/score/score.ts";
import { audit } from "../src/testing/audit.ts";
import { attributes, musicXml, note, notes } from "../src/testing/musicxml.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

const lyric = '<lyric number="1"><text>&lt;i&gt;Lo</text></lyric>';
const MINOR_TUNE = musicXml(
  {
    Voice: [
      attributes({ fifths: -1, beats: 3 }) + note("A4", 1, lyric),
      notes("D5 C#5 D5"),
      note("E5", 2, "<notations><fermata/></notations>") + note("A4"),
      notes("Bb4 G4 E4"),
      `${note("D4", 2)}<barline><repeat direction="backward"/></barline>`,
    ],
  },
  "&lt;b&gt;Evening&lt;/b&gt;",
);

test("click in a melody, pin a chord, harmonize, listen and export", async ({ app, page }) => {
  await app.press("New");
  await page.getByLabel("Key", { exact: true }).selectOption({ label: "G" });
  await app.fill("Bars", "2");
  for (const [beat, pitch] of ["G4", "A4", "B4", "C5"].entries()) await app.clickStaff(1, beat + 1, pitch);
  await app.clickStaff(2, 1, "G4");
  await app.clickStaff(2, 2, "F4");
  await app.press("Half note");
  await app.clickStaff(2, 3, "G4");
  await app.typeChord(1, 4, "ii6");
  await app.harmonize();
  await app.listen();

  const { score, xml } = await app.exported();
  expect(typed(score, "soprano")).toBe("G4 A4 B4 C5 G4 F#4 G4:2");
  expect(audit(score)).toEqual([]);
  expect(score.voices.bass.find(({ start }) => start === 3 * QUARTER).pitch.letter).toBe("C");
  expect(typed(score, "bass")).toMatch(/D\d(:2)? G\d:2$/);
  expect(xml).toContain("<function>ii6</function>");
});

test("open a file, pin a chord, harmonize, listen and export", async ({ app, page }) => {
  await app.open("evening.MXL", pack(MINOR_TUNE));
  await expect(page.getByRole("alert")).toContainText("D minor");
  await expect(page.getByLabel("Title")).toHaveValue("<b>Evening</b>");
  await expect(page.locator(".vf-lyrics")).toHaveText("<i>Lo");
  await app.beat(3, 1).click();
  await app.press("iv6");
  await app.harmonize();
  await app.listen();

  const { score } = await app.exported();
  expect(typed(score, "soprano")).toBe("A4 D5 C#5 D5 E5:2 A4 Bb4 G4 E4 D4:2");
  expect(audit(score)).toEqual([]);
  expect(score.voices.bass.find(({ start }) => start === 7 * QUARTER).pitch).toMatchObject({ letter: "B", alter: -1 });
  expect(score).toMatchObject({ title: "<b>Evening</b>", fermatas: [4 * QUARTER] });
  expect(score.bars.at(-1).repeatTimes).toBe(2);
});

test("a dropped file opens", async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle((xml) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([xml], "evening.xml"));
    return transfer;
  }, MINOR_TUNE);
  await page.locator(".paper").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByLabel("Mode")).toHaveValue("minor");
  expect(typed(await app.score(), "soprano")).toBe("A4 D5 C#5 D5 E5:2 A4 Bb4 G4 E4 D4:2");
});

test("bad input names its cause and leaves the score untouched", async ({ app, page }) => {
  const before = await app.exported();
  await app.open("shopping.xml", "<list><item>milk</item></list>");
  await expect(page.getByRole("alert")).toContainText(
    'shopping.xml was not opened. This is XML but not MusicXML: its top element is "list"',
  );
  await app.typeChord(1, 1, "V8");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText('"8" is not an inversion');
  await page.keyboard.press("Escape");
  await app.fill("Tempo", "fast");
  await expect(page.getByRole("alert")).toContainText("Tempo takes a whole number");
  expect((await app.exported()).xml).toBe(before.xml);
  await expect(app.button("Undo")).toBeDisabled();
});
