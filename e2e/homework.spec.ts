import { expect } from "@playwright/test";
import { test } from "./app.ts";

const HOMEWORK = `X:1\nT:Homework\nM:4/4\nL:1/4\nK:C
V:S\ncccB|c4|]\nV:A\nEEFD|z4|]\nV:T clef=bass\nG,CA,G,|z4|]\nV:B clef=bass\nC,A,F,G,|C,4|]\n`;

test("homework is called unfinished, is held to a course on request, and a fault shows its example", async ({
  app,
  page,
}) => {
  await app.open("homework.abc", HOMEWORK);
  await expect(page.getByRole("alert")).toContainText("Opened homework.abc");
  await app.show("Check");
  const check = page.getByRole("region", { name: "Check" });
  await expect(check).toContainText("UnfinishedFrom bar 2, beat 1, the alto and tenor are missing.");
  await app.press("Check it as homework");
  await expect(check).toContainText("Unfinished, 1 error");
  await check.getByRole("button", { name: /Overlap/ }).click();
  await expect(check.getByRole("group", { name: "Example" }).locator(".vf-notehead")).toHaveCount(16);
});
