import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { courseOf, handOut } from "../src/exercises/sheet.ts";
import { writeMusicXml } from "../src/formats/musicxml/write.ts";
import { writeFragment } from "../src/formats/partsong/link.ts";
import { readPartsong } from "../src/formats/partsong/read.ts";
import { writePartsong } from "../src/formats/partsong/write.ts";
import { readText } from "../src/formats/text.ts";
import { typed } from "../src/testing/typed.ts";
import { test } from "./app.ts";

const RIGHT = { key: "C", soprano: "C5 C5 B4 C5", alto: "G4 A4 G4 G4", tenor: "E4 F4 D4 E4", bass: "C3 F3 G3 C3" };
const GIVEN = readText({ ...RIGHT, soprano: "C5", alto: "G4", tenor: "E4", chords: "5:1 5:1 5:1 5:1" });
const FIGURED = handOut({ sheet: { ...GIVEN, title: "Week 3", settings: courseOf() }, instructions: "", help: [] });
const violations = async (page) => (await new AxeBuilder({ page }).analyze()).violations.map(({ id }) => id);

test("a teacher sets an exercise, and a student works it with hints and hands it in", async ({
  page,
  visit,
  baseURL,
}) => {
  const app = await visit(page, `${baseURL}/${writeFragment(readText(RIGHT))}`);
  await app.choose("Exercises", "Set this piece");
  await page.getByRole("checkbox", { name: "Soprano" }).uncheck();
  await app.press("Figured bass");
  for (const name of ["The first chord", "Which notes would work", "The marks"])
    await page.getByRole("checkbox", { name }).check();
  await page.getByLabel("Instructions").fill("Due <b>Friday</b>");
  await app.press("Set the exercise");
  await expect(page.locator(".brief")).toHaveText("Due <b>Friday</b>");
  await expect(page.locator(".given")).toHaveCount(7);

  await app.keys("Control+Enter");
  await expect(page.getByRole("alert")).toContainText("the writing is yours");
  await app.keys("c b c");
  await app.press("Alto");
  await app.clickStaff(1, 2, "A4");
  await app.keys("g g");
  await app.press("Bass");
  await app.clickStaff(1, 2, "D3", 1);
  await expect(page.getByRole("alert")).toContainText("the bass's F3 is given");
  await app.press("Tenor");
  await app.clickStaff(1, 2, "F3", 1);
  await app.typeChord(1, 2, "IV");

  const hints = page.getByRole("region", { name: "Hints" });
  await expect(page.locator(".fault")).toHaveCount(0);
  await app.press("Hint");
  await expect(hints).toContainText(/Look at .* bar 1, beat 2/);
  await app.press("Which rule?", "Which notes would work?");
  await expect(hints).toContainText(/the tenor can take .*F4/);
  await expect(app.button("Can it still be finished?")).toHaveCount(0);
  await app.press("Mark my work");
  await expect(page.getByRole("list", { name: "Deductions" })).toContainText("Unfinished chord");
  expect(await violations(page)).toEqual([]);

  await app.fill("Your name", "Ann");
  const answer = readPartsong(await app.downloaded(() => app.press("As a file")));
  expect(answer).toMatchObject({ exercise: { student: "Ann" }, chords: [{ numeral: "IV" }], figures: FIGURED.figures });
  expect([typed(answer, "soprano"), typed(answer, "bass")]).toEqual([RIGHT.soprano, RIGHT.bass]);
});

test("a student draws an exercise, and sees an answer", async ({ app, page }) => {
  await app.choose("Exercises", "Practise");
  await page.getByLabel("Kind").selectOption("figured-bass");
  await page.getByLabel("Level").selectOption("5");
  await page.getByLabel("Number").fill("7");
  await app.press("Start");
  await expect(page.getByLabel("Title")).toHaveValue("Figured bass, level 5, no. 7");
  await app.saved();
  await app.reload();
  await app.press("Show an answer");
  await expect(page.getByLabel("Title")).toHaveValue(/an answer$/);
  await app.show("Check");
  await expect(page.getByRole("region", { name: "Check" })).toContainText("No errors");
});

test("a class is dropped on the page and marked", async ({ page, visit, baseURL }) => {
  const app = await visit(page, `${baseURL}/${writeFragment(FIGURED)}`);
  const signed = (student, changes) => ({
    ...readText({ ...RIGHT, ...changes }),
    exercise: { ...FIGURED.exercise, student },
  });
  const files = {
    "ann.partsong": writePartsong(signed("=Ann", {})),
    "broken.mxl": "PK\x03\x04 cut short",
    "ben.musicxml": writeMusicXml(readText({ ...RIGHT, tenor: "E4 F4 G4 E4" })),
    "cy.txt": `${baseURL}/${writeFragment(signed("Cy", { bass: "C3 A2 G2 C3" }))}`,
  };
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(all)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator(".app").dispatchEvent("drop", { dataTransfer });

  const row = (name) => page.getByRole("row", { name });
  await expect(row("=Ann")).toContainText("9 of 9");
  await expect(row("broken.mxl")).toContainText("Not marked");
  await expect(row("ben.musicxml")).toContainText("7 of 9");
  await expect(row("Cy")).toContainText("Givens were changed");
  await expect(page.getByRole("region", { name: "Commonest faults" })).toContainText("Parallel octaves1 of 3");
  await app.press("ben.musicxml");
  await expect(page.locator(".marked-score .lost")).toHaveText("−2");
  expect(await violations(page)).toEqual([]);

  await page.getByText("Weights", { exact: true }).click();
  await app.fill("For a connection", "4");
  await expect(row("ben.musicxml")).toContainText("11 of 15");
  expect(`${await app.downloaded(() => app.press("Save as CSV"))}`).toContain("ann.partsong,'=Ann,15,15,100");
});
