import { expect } from "@playwright/test";
import { writePartsong } from "../src/formats/partsong/write.ts";
import { CHOIRS, parseChoir, withDescant, withMelodyIn } from "../src/score/choirs.ts";
import { setVerse, verseText } from "../src/score/lyrics.ts";
import { setVoicePinned } from "../src/score/note-edits.ts";
import { pieceFor } from "../src/testing/piece-for.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

/** The words that touch another word, a stem, a beam or a head. */
function collisions(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll(".engraving")].flatMap((system) => {
      // A text's own box is as tall as its font, so the ink is judged from its baseline.
      const ink = (element, above, below) => {
        const { x, y, width, height } = element.getBBox();
        const baseline = Number(element.getAttribute("y"));
        return above ? [x, baseline - above, x + width, baseline + below] : [x, y, x + width, y + height];
      };
      const all = (selector, ...extent) => [...system.querySelectorAll(selector)].map((it) => [it, ink(it, ...extent)]);
      // The stems of a bar share a path.
      const stems = [...system.querySelectorAll(".vf-stem")].flatMap((path) =>
        [...path.getAttribute("d").matchAll(/M(\S+) (\S+?)L\S+ ([^M]+)/g)].map(([, x, ...ends]) => [
          path,
          [+x, Math.min(...ends), +x, Math.max(...ends)],
        ]),
      );
      const [words, heads] = [all(".vf-lyrics text", 11, 3), all(".vf-notehead", 5, 5)];
      if (stems.length === 0 || heads.length === 0) throw new Error("The system seems to have no notes.");
      const others = [...words, ...stems, ...heads, ...all(".vf-beam, .vf-slur path")];
      const touch = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
      return words
        .filter(([word, box]) => others.some(([other, its]) => other !== word && touch(box, its)))
        .map(([word]) => word.textContent);
    }),
  );
}

test("pasted verses are laid under the tune, clear of the notes and of each other", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-write", "clipboard-read"]);
  await app.choose("Examples", "Greensleeves");
  await page.getByRole("radio", { name: /^Chorale/ }).check();
  const verses = [
    "What child is this, who,_ laid to rest, on Mar-y’s lap_ is sleep-_ing?",
    "Why lies he in such_ mean es-tate",
    "Strengths-through-screeched <i>stretched</i>",
  ];
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    verses.map((verse, i) => `${i + 1}. ${verse}`).join("\r\n\r\n"),
  );
  await app.press("Lyrics");
  await page.getByLabel("Verse 1", { exact: true }).press("Control+v");
  await expect(page.getByLabel("Verse 3", { exact: true })).toHaveValue(verses[2]);
  await app.harmonize();
  expect(verseText(await app.score(), "soprano", 2)).toBe("Why lies he in such_ mean es-tate");
  await expect(page.locator(".vf-lyrics").first()).toContainText("<i>stretched</i>");
  await expect(page.locator(".vf-extender").first()).toBeAttached();
  expect(await collisions(page)).toEqual([]);
  await app.press("View", "Open score");
  await expect(page.locator(".vf-lyrics text", { hasText: "child" })).toHaveCount(4);
  expect(await collisions(page)).toEqual([]);
});

test("words that have no note yet wait until there is one", async ({ app, page }) => {
  await app.press("New");
  await app.keys("c");
  await app.press("Lyrics");
  await page.getByLabel("Verse 1", { exact: true }).pressSequentially("Amen, now");
  await expect(page.getByText('2 syllables have no note yet: "men, now"')).toBeVisible();
  await app.reload();
  await app.press("Lyrics");
  await expect(page.getByLabel("Verse 1", { exact: true })).toHaveValue("Amen, now");
  await page.getByRole("application").focus();
  await app.keys("d e");
  expect(verseText(await app.score(), "soprano", 1)).toBe("A-men, now");
});

test("the view changes what is drawn, can be written in, and is remembered", async ({ app, page }) => {
  await app.typeChord(1, 2, "V65");
  await app.press("View", "Open score", "Zoom in", "Dark");
  await page.getByLabel("Chord symbols").check();
  await page.getByLabel("Figured bass", { exact: true }).check();
  await page.getByLabel("Roman numerals").uncheck();
  await app.reload();
  await expect(page.locator(".vf-symbol")).toHaveText("D7/F♯");
  await expect(page.locator(".vf-figures")).toHaveText("65");
  await expect(page.locator(".vf-numeral")).toHaveCount(0);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  const tenorStaff = await page.locator(".vf-stave").nth(2).boundingBox();
  await page.mouse.click((await app.spot(1, 1, "B4"))[0], tenorStaff.y + tenorStaff.height / 2);
  expect(typed(await app.score(), "tenor")).toBe("B3");
});

test("at no width do the toolbar's buttons overlap or leave the screen", async ({ app, page }) => {
  await app.ready();
  // A desktop's scroll bar takes this much, and media queries do not know it.
  await page.addStyleTag({ content: "@media (width >= 900px) { body { margin-right: 15px } }" });
  for (const width of [320, 390, 640, 767, 768, 899, 900, 999, 1000, 1239, 1240, 1279, 1280, 1339, 1340]) {
    await page.setViewportSize({ width, height: 800 });
    const misplaced = await page.locator(".toolbar button:visible:not(.skip)").evaluateAll((buttons) => {
      const boxes = buttons.map((button) => button.getBoundingClientRect());
      const meet = (a, b) =>
        a !== b && a.left + 2 < b.right && b.left + 2 < a.right && a.top < b.bottom && b.top < a.bottom;
      const wrong = (box) => box.right > window.innerWidth || boxes.some((other) => meet(box, other));
      return buttons.filter((_, i) => wrong(boxes[i])).map((button) => button.ariaLabel);
    });
    expect.soft(misplaced, `at ${width} px`).toEqual([]);
    expect.soft((await page.locator(".top").boundingBox()).height, `at ${width} px`).toBeLessThan(40);
  }
});

test("a drag selects a range of staves and beats", async ({ app, page }) => {
  await app.harmonize();
  const [x, y] = await app.spot(1, 1, "F5");
  await page.mouse.move(x - 10, y);
  await page.mouse.down();
  await page.mouse.move(...(await app.spot(1, 4, "F5")), { steps: 5 });
  await page.mouse.up();
  await expect(page.getByRole("status")).toContainText("Soprano, Alto · bar 1, beat 1 to bar 1, beat 4");
  await app.press("Pin selection");
  await expect(page.locator(".voice", { hasText: "Alto" })).toContainText("4 pinned");
});

test("the piece is transposed to a suggested key, or to any other", async ({ app, page }) => {
  await app.press("New");
  await app.keys("c Control+ArrowUp e g c g e c");
  await app.show("Piece");
  await app.press("Transpose…");
  await page.getByRole("button", { name: /^F major Down a fifth: every note in range/ }).click();
  expect(typed(await app.score(), "soprano")).toBe("F4 A4 C5 F5 C5 A4 F4");
  await app.press("Transpose…");
  await page.getByLabel("From F major to").selectOption({ label: "D♭ major" });
  await app.press("Down a major third");
  expect(typed(await app.score(), "soprano")).toBe("Db4 F4 Ab4 Db5 Ab4 F4 Db4");
});

test("new harmony moves no staff and keeps the selection, and an edit redraws only its own bar", async ({
  app,
  page,
}) => {
  const staves = () =>
    page.locator(".vf-stave").evaluateAll((all) => all.map((it) => Math.round(it.getBoundingClientRect().y)));
  await app.keys("ArrowRight ArrowRight");
  const before = await staves();
  await app.harmonize();
  await expect(page.locator(".system").last().locator(".vf-generated").first()).toBeAttached();
  expect(await staves()).toEqual(before);
  await expect(page.locator(".selection")).toHaveCount(1);
  const touched = await page.evaluateHandle(() => {
    const bars = [...document.querySelectorAll(".engraving svg > g:first-child > g")];
    const found = new Set();
    const observer = new MutationObserver((changes) =>
      changes.forEach(({ target }) => found.add(bars.findIndex((bar) => bar.contains(target)))),
    );
    for (const bar of bars) observer.observe(bar, { subtree: true, attributes: true, childList: true });
    return found;
  });
  await app.keys("ArrowUp");
  await expect.poll(() => touched.evaluate((found) => found.size)).toBe(1);
  await expect(page.locator(".engraving.outdated")).toHaveCount(await page.locator(".system").count());
  await app.saved();
  expect(await touched.evaluate((found) => found.size)).toBe(1);
});

test("a score that is patched edit by edit is drawn as a fresh one would be", async ({ app, page }) => {
  const drawn = () =>
    page.locator(".engraving").evaluateAll((all) =>
      // Barlines keep their places through edits, so only what is drawn is compared, and not where along the line.
      all
        .flatMap((system) =>
          [...system.querySelectorAll(":is(.vf-pinned, .vf-generated) > *, .vf-numeral")].map((it) =>
            [
              it.tagName,
              it.closest(".vf-pinned") !== null,
              it.textContent,
              it.getAttribute("d")?.split("M").length,
              ...["class", "font-size"].map((name) => it.getAttribute(name)),
            ].join(),
          ),
        )
        .sort(),
    );
  await page.getByRole("radio", { name: /^Chorale/ }).check();
  await app.harmonize();
  await page.getByRole("application").focus();
  await app.keys("ArrowRight ArrowRight ArrowUp 4 g a 6 b i Control+z Delete");
  await app.harmonize();
  await app.saved();
  const lines = () => page.locator(".engraving").evaluateAll((all) => all.map((system) => system.ariaLabel).join());
  const [patched, patchedLines] = [await drawn(), await lines()];
  await app.reload();
  // Line breaks stay where they were too, and a tie across one is drawn in two halves.
  const rebroken = (await lines()) !== patchedLines;
  const comparable = (marks) => marks.filter((mark) => !(rebroken && mark.includes("vf-stavetie")));
  await expect.poll(async () => comparable(await drawn())).toEqual(comparable(patched));
  expect(patched.length).toBeGreaterThan(300);
});

test("in a long score, the view follows a note that is typed onto a new line", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 500 });
  await app.open("long.abc", `X:1\nT:Long Tune\nL:1/4\nK:G\n${"G A B c | d c B A |\n".repeat(300)}G4 |`);
  await expect(page.getByLabel("Title")).toHaveValue("Long Tune");
  await page.getByRole("application").focus();
  await app.keys("ArrowRight End");
  const bottomOfSelection = () => page.locator(".selection").evaluate((it) => it.getBoundingClientRect().bottom);
  const dock = await app.button("Harmonize").boundingBox();
  for (const key of "gabc") {
    await app.keys(key);
    await app.saved();
    await expect.poll(bottomOfSelection).toBeLessThan(dock.y);
  }
});

test("a click finds its pitch in a line that has its new height but still its old drawing", async ({ app, page }) => {
  await app.press("New");
  await page.addStyleTag({ content: ".system { aspect-ratio: 2 !important }" });
  await app.clickStaff(1, 1, "E5");
  expect(typed(await app.score(), "soprano")).toBe("E5");
});

/** Opens typed lines, from the top voice down, as a piece for a choir. */
async function openFor(app, choir, lines, change = (score) => score) {
  await app.open("piece.partsong", writePartsong(change(pieceFor(choir, lines))));
  await expect(app.page.getByLabel("Title")).toHaveValue(choir.name);
}

test("men's voices under a descant have their names, clefs, bracket and words, and can be written in", async ({
  app,
  page,
}) => {
  const choir = withDescant(withMelodyIn(CHOIRS.TTBB, "tenor2"), true);
  const lines = ["r G4 A4 G4", "E4 E4 F4 E4", "C4 C4 C4 C4", "G3 G3 A3 G3", "C3:2 F2 C3"];
  await openFor(app, choir, lines, (score) => setVerse(score, "tenor2", 1, "Praise him, A-men").score);
  await expect(page.locator(".vf-part-names text")).toHaveText(["Descant", "Tenor 1", "Tenor 2", "Baritone", "Bass"]);
  await expect(page.locator(".vf-melody-mark")).toHaveText("Melody");
  await expect(page.locator(".vf-lyrics")).toHaveText("AhPraisehim,A-men");
  await expect(page.locator(".vf-extender")).toHaveCount(1);
  const descant = await page.locator(".vf-stave").first().boundingBox();
  expect((await page.locator(".vf-bracket rect").boundingBox()).y).toBeGreaterThan(descant.y + descant.height);
  expect(await collisions(page)).toEqual([]);

  await page.mouse.click((await app.spot(1, 2, "B4"))[0], descant.y + descant.height / 2);
  expect(typed(await app.score(), "descant")).toBe("r B3 A4 G4");

  await app.press("View", "Open score");
  await expect(page.locator(".vf-lyrics text", { hasText: "Praise him," })).toHaveCount(1);
  expect(await collisions(page)).toEqual([]);
  await page.setViewportSize({ width: 390, height: 900 });
  await expect(page.locator(".vf-part-names text")).toHaveText(["D", "T1", "T2", "Bar.", "B"]);
});

test("in keyboard style each head on a shared stem has its own colour, and can be picked", async ({ app, page }) => {
  await openFor(app, CHOIRS.keyboard, ["D5", "G4", "F4", "B2"], (score) => setVoicePinned(score, "alto", false));
  await expect(page.locator(".vf-brace")).toHaveCount(1);
  await expect(page.locator(".vf-generated .vf-notehead")).toHaveCount(1);
  await app.press("View");
  await expect(app.button("Open score")).toHaveCount(0);
  await app.keys("Escape");
  for (const [voice, head, pitch] of [
    ["Alto", page.locator(".vf-generated .vf-notehead"), "G4"],
    ["Tenor", page.locator(".vf-pinned .vf-notehead").nth(1), "F4"],
  ]) {
    const { x, width } = await head.boundingBox();
    await page.mouse.click(x + width / 2, (await app.spot(1, 1, pitch))[1]);
    await expect(page.getByRole("status")).toContainText(voice);
  }
});

test("a user's part names stay text, on the page and in a picture", async ({ app, page }) => {
  await openFor(app, parseChoir("<b>Kids</b>=C4-D5,Mum & Dad=A2-D4"), ["E4", "C3"]);
  await expect(page.locator(".vf-part-names text")).toHaveText(["<b>Kids</b>", "Mum & Dad"]);
  const svg = await app.downloaded(() => app.choose("Export", "SVG"));
  expect(svg.toString()).toContain(">&lt;b&gt;Kids&lt;/b&gt;<");
});
