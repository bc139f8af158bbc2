import { expect } from "@playwright/test";
import { playedBars } from "../src/score/repeats.ts";
import { QUARTER as Q } from "../src/score/score.ts";
import { test } from "./app.ts";

const symbols = ({ chords }) => chords.map(({ symbol, start, length }) => `${symbol} ${start / Q}+${length / Q}`);

function paste(page, text) {
  return page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
    document.activeElement.dispatchEvent(event);
  }, text);
}

test("symbols are typed from beat to beat, mended, and transposed with the piece", async ({ app, page }) => {
  await app.press("New");
  await app.fill("Bars", "2");
  await app.beat(1, 1).click();
  await page.keyboard.type("Cadd9  E7b9");
  await app.keys("Tab");
  await page.keyboard.type("f6 C5x ");
  await expect(page.getByRole("alert")).toContainText("The nearest that can be read is C5.");
  await app.press("Use C5");
  await page.keyboard.type("F/G N.C. H7\n");
  const row = ["Cadd9 0+2", "E7b9 2+2", "F6 4+1", "C5 5+1", "F/G 6+1", "N.C. 7+1", "B7 8+4"];
  expect(symbols(await app.score())).toEqual(row);

  await app.press("Transpose…");
  await page.getByLabel(/^From C major to/).selectOption({ label: "D major" });
  await app.press("Up a tone");
  await expect(page.locator(".vf-symbol")).toHaveText(["Dadd9", "F♯7♭9", "G6", "D5", "G/A", "N.C.", "C♯7"]);
});

test("a chart is pasted bar by bar, and its owner is answered in symbols", async ({ app, page }) => {
  await app.press("New");
  await app.keys("7 e f d c Home");
  await paste(page, "| C | F Dm7 | G13 | C |");
  await expect(page.getByRole("alert")).toContainText("pinned in bars 1 to 4");
  await expect(page.getByRole("status")).toContainText("Chord: C, pinned.");
  await page.locator(".beat.above:not(.empty)").first().click();
  await expect(
    page.getByRole("list", { name: /best first/ }).getByRole("button", { name: "Pin Am", exact: true }),
  ).toBeVisible();
  await app.press("Am7");
  await app.beat(3, 1).click();
  await paste(page, "Gsus4 G7 | C6");
  expect(symbols(await app.score())).toEqual(["Am7 0+4", "F 4+2", "Dm7 6+2", "Gsus4 8+2", "G7 10+2", "C6 12+4"]);
});

test("signs are edited where they stand, and the form is added, changed and removed", async ({ app, page }) => {
  const editor = page.getByRole("dialog");
  const click = (sign) =>
    page
      .getByRole("button", { name: `Change the ${sign}` })
      .first()
      .click();
  await app.press("New");
  await click("time signature");
  await editor.getByLabel("Meter").selectOption("2/2");
  await app.keys("Escape");
  await click("clef in bar 1, staff 2");
  await editor.getByLabel("Clef of Tenor and Bass").selectOption("treble-8");
  await editor.getByLabel("Key", { exact: true }).selectOption({ label: "D" });
  await app.keys("Escape");
  await click("tempo");
  await page.keyboard.type("fast\n");
  await expect(editor.getByRole("alert")).toContainText("whole number");
  await page.keyboard.type("120\n");

  await app.keys("7 d e f d Home ArrowRight");
  await app.choose("Bar", "Section");
  await editor.getByRole("button", { name: "Fine" }).click();
  await expect(editor).toContainText("The Fine in bar 2 needs a D.C.");
  await app.fill("Section that starts here", "Verse");
  await app.choose("Bar", "Dynamic");
  await app.press("pp", "Breath mark", "Close");
  await app.keys("ArrowRight ArrowRight");
  await app.choose("Bar", "Section");
  await app.press("D.C.", "Close");
  await app.choose("Bar", "Change of key");
  await editor.getByLabel("Key", { exact: true }).selectOption({ label: "G" });
  await app.fill("Quarters a minute", "60");
  const score = await app.score();
  expect(score).toMatchObject({ tempo: 120, dynamics: [{ start: 4 * Q, mark: "pp" }], breaths: [8 * Q] });
  expect(score.choir.parts[3].clef).toBe("treble-8");
  expect(score.bars[1]).toMatchObject({ meter: { count: 2, unit: 2 }, signature: 2, section: "Verse", fine: true });
  expect(score.bars[3]).toMatchObject({ signature: 1, tempo: 60 });
  expect(playedBars(score).map(({ number }) => number)).toEqual([1, 2, 3, 4, 1, 2]);

  await click("metronome mark");
  await app.press("Remove this change of tempo", "Close");
  await click("key signature in bar 4");
  await app.press("Remove this change of key", "Close");
  await click("mark");
  await app.press("f", "Breath mark", "Close");
  const plainer = await app.score();
  expect([plainer.bars[3].signature, plainer.bars[3].tempo, plainer.breaths?.[0]]).toEqual([2, undefined, undefined]);
  expect(plainer.dynamics[0].mark).toBe("f");
});

test("an altered unison has two heads, and a long rest off the staff a ledger line", async ({ app, page }) => {
  const head = 'X:1\nT:Two\nM:4/4\nL:1/4\n%%score (S A)\nV:S name="Soprano"\nV:A name="Alto"\nK:C\n';
  await app.open("two.abc", `${head}[V:S] ^G2 e2|z2 e2|z4|g4|]\n[V:A] =G2 F2|d2 c2|d c B d|E4|]`);
  await expect(page.locator(".vf-rest-ledger")).toHaveCount(2);
  const heads = page.locator(".vf-pinned .vf-notehead");
  const [sharp, natural] = [await heads.nth(0).boundingBox(), await heads.nth(1).boundingBox()];
  expect(Math.abs(natural.x - sharp.x)).toBeGreaterThanOrEqual(sharp.width);
});

test.describe("on a laptop", () => {
  test.use({ viewport: { width: 1440, height: 900 } });

  test("two lines of a hymn and all of each panel are in view, and a message covers no music", async ({
    app,
    page,
  }) => {
    await expect(page.locator(".system").nth(1)).toBeInViewport({ ratio: 1 });
    await page.getByRole("radio", { name: "Folk" }).check();
    await expect(page.locator(".beat.above").first()).toBeAttached();
    for (const task of ["Arrange", "Check", "Share", "Piece"]) {
      await app.show(task);
      await expect(page.getByRole("tabpanel", { name: task })).toBeInViewport({ ratio: 0.999 });
    }
    await app.fill("Tempo", "fast");
    const [paper, notice] = [await page.locator(".paper").boundingBox(), await page.getByRole("alert").boundingBox()];
    expect(notice.x).toBeGreaterThan(paper.x + paper.width);
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the note at hand stays clear of a panel and of a message", async ({ app, page }) => {
    await app.keys("ArrowRight Control+ArrowRight Control+ArrowRight");
    await app.fill("Tempo", "fast");
    const notice = await page.getByRole("alert").boundingBox();
    const foot = () => page.locator(".selection").evaluate((it) => it.getBoundingClientRect().bottom);
    await expect.poll(foot).toBeLessThan(notice.y);
    expect(notice.y + notice.height).toBeLessThan((await page.getByRole("complementary").boundingBox()).y);
  });
});
