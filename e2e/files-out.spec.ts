import { expect } from "@playwright/test";
import { voicesOf } from "../src/score/choir.ts";
import { SATB_VOICES } from "../src/score/voice.ts";
import { opened } from "../src/testing/files.ts";
import { typed } from "../src/testing/typed.ts";
import { loudnessAt } from "../src/testing/wav.ts";
import { test } from "./app.ts";

const CHORD = `X:1
T:A/B <script>&
M:4/4
L:1/4
K:C
[V:S] "C"e4 |]
w: <b>Ah</b>
[V:A] G4 |]
[V:T] _B,4 |]
[V:B] C,4 |]
`;
const PITCHES = { soprano: 76, alto: 67, tenor: 58, bass: 48 };

async function openChord({ app, page }) {
  await app.open("chord.abc", CHORD);
  await expect(page.getByLabel("Title")).toHaveValue("A/B <script>&");
}

test("MIDI, ABC and compressed MusicXML hold the harmonized piece", async ({ app }) => {
  await app.harmonize();
  const { score } = await app.exported();
  const sung = (some) => voicesOf(some).map((voice) => typed(some, voice).replace(/ r(:[\d.]+)?$/, ""));
  for (const format of ["Compressed MusicXML", "ABC", "MIDI"]) {
    const back = await opened(await app.downloaded(() => app.choose("Export", format)));
    expect(sung(back.score)).toEqual(sung(score));
    expect(back.score.title).toBe(score.title);
  }
});

test("our own MusicXML opens with its generated notes still generated", async ({ app, page }) => {
  await app.harmonize();
  const generated = page.locator(".vf-generated .vf-notehead");
  const count = await generated.count();
  const { xml } = await app.exported();
  await app.press("New");
  await expect(generated).toHaveCount(0);
  await app.open("again.musicxml", xml);
  await expect(generated).toHaveCount(count);
  expect(count).toBeGreaterThan(50);
});

test("an open score with chord symbols", async ({ app, page }) => {
  await openChord({ app, page });
  await app.choose("Export", "With other options");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Layout").selectOption("open");
  await dialog.getByLabel("Roman numerals").uncheck();
  await dialog.getByLabel("Chord symbols").check();
  const xml = `${await app.downloaded(() => dialog.getByRole("button", { name: "Export" }).click())}`;
  expect(xml.match(/<part /g)).toHaveLength(4);
  expect(xml.match(/&lt;b&gt;Ah/g)).toHaveLength(4);
  expect(xml).toContain("<root-step>C</root-step>");
  expect(xml).not.toContain("<function>");
});

test("the SVG stands alone, and a title stays text in it and in its name", async ({ app, page }) => {
  await openChord({ app, page });
  const download = page.waitForEvent("download");
  const svg = `${await app.downloaded(() => app.choose("Export", "SVG"))}`;
  expect((await download).suggestedFilename()).toBe("A B script &.svg");
  const parsed = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    const count = (selector) => picture.querySelectorAll(selector).length;
    const texts = [...picture.querySelectorAll("text")].map((element) => element.textContent);
    return {
      foreign: count("parsererror, script, b"),
      notes: count(".vf-notehead"),
      texts,
    };
  }, svg);
  expect(parsed).toMatchObject({
    foreign: 0,
    notes: 4,
    texts: expect.arrayContaining(["A/B <script>&", "<b>Ah</b>"]),
  });
  expect(svg).not.toMatch(/url\((?!data:)|href="(?!#)/);
});

test("printing gives pages of music and nothing of the app", async ({ app, page }) => {
  await app.open("long.abc", `X:1\nT:Long Tune\nL:1/4\nK:G\n${"G A B c | d c B A |\n".repeat(40)}`);
  await expect(page.getByLabel("Title")).toHaveValue("Long Tune");
  // The layout of pages is loaded after the first staff.
  await expect
    .poll(() =>
      page.evaluate(() => (dispatchEvent(new Event("beforeprint")), document.querySelectorAll(".print > svg").length)),
    )
    .toBeGreaterThan(1);
  const laid = await page.locator(".print > svg").count();
  for (const format of ["A4", "Letter"])
    expect((await page.pdf({ format })).toString("latin1").match(/\/Type\s*\/Page\b/g)).toHaveLength(laid);
  await expect(page.locator(".print")).toHaveCount(0);

  await page.evaluate(() => (window.print = () => window.dispatchEvent(new Event("beforeprint"))));
  await app.choose("Export", "Print or PDF");
  await page.getByRole("button", { name: "Print", exact: true }).click();
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".print").getByText("Long Tune").first()).toBeVisible();
  await expect(page.locator(".print .vf-notehead")).toHaveCount(320);
  await expect(page.locator(".toolbar")).toBeHidden();
});

test("a recording has every voice", async ({ app, page }) => {
  await openChord({ app, page });
  const whole = await app.downloaded(() => app.choose("Export", "WAV"));
  for (const voice of SATB_VOICES) expect(loudnessAt(whole, PITCHES[voice])).toBeGreaterThan(5 * loudnessAt(whole, 63));
});

test("rehearsal tracks wait for all four voices", async ({ app, page }) => {
  await app.choose("Export", "Rehearsal tracks");
  await expect(page.getByRole("alert")).toContainText("The alto has no notes yet");
});
