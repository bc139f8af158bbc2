import { expect } from "@playwright/test";
import { test } from "./app.ts";

/** The article's second example as its own program, which keeps HiGHS busy for a minute. */
async function startLongSolve(app, page) {
  await app.choose("Examples", "A Progression");
  await page.getByLabel("Solve the x/y/z program").check();
  await app.press("Harmonize");
  await expect(page.getByText("Solving with HiGHS")).toBeVisible();
}

test("the article's Twinkle gives its objective, and its program downloads", async ({ app, page }) => {
  await app.choose("Examples", "Twinkle");
  await app.harmonize();
  await page.getByText("Solver details").click();
  await expect(page.locator("dl")).toContainText("Proved optimal");
  await expect(page.locator("dl")).toContainText("1.5357");
  expect((await app.downloaded(() => app.press("Download LP file"))).toString()).toMatch(/Minimize\n motion: \+ z_1_S/);

  await page.getByLabel("Feasibility only").check();
  await app.harmonize();
  await expect(page.locator("dl")).toContainText("not proved");
  await page.getByText("Ranges and leaps").click();
  await app.fill("Lowest soprano note", "D4");
  await app.press("Harmonize");
  await expect(page.getByRole("alert")).toContainText("Range:");
});

test("a long solve shows progress and can be cancelled", async ({ app, page }) => {
  await startLongSolve(app, page);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.press("Cancel");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await page.getByLabel("Solve the x/y/z program").uncheck();
  await app.harmonize();
});

test("an edit ends the solve, so no stale answer can arrive", async ({ app, page }) => {
  await startLongSolve(app, page);
  const closed = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await app.clickStaff(1, 1, "E5");
  await closed;
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(page.getByRole("status")).toContainText("Soprano E5");
  await expect(page.locator(".vf-generated")).toHaveCount(0);
});

test("a crashed worker is replaced, and gives the same answer", async ({ app, page }) => {
  await app.harmonize();
  const first = await app.exported();
  await app.press("Undo");
  // The solver's and the advisor's start together, in either order, so both are made to crash.
  await expect.poll(() => page.workers().length).toBeGreaterThanOrEqual(2);
  const workers = page.workers().slice(0, 2);
  const closed = Promise.all(workers.map((worker) => worker.waitForEvent("close")));
  const crashOnMessage = () =>
    self.addEventListener(
      "message",
      (event) => {
        event.stopImmediatePropagation();
        throw new Error("staged crash");
      },
      true,
    );
  for (const worker of workers) await worker.evaluate(crashOnMessage);
  await app.harmonize();
  await closed;
  expect((await app.exported()).xml).toBe(first.xml);
});
