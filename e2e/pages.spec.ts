import { expect } from "@playwright/test";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { findProgram } from "../scripts/browser.js";
import { writePartsong } from "../src/formats/partsong/write.ts";
import { hymn, VERSES } from "../src/testing/hymn.ts";
import { test } from "./app.ts";

test.skip(!findProgram("pdftotext"), "It needs Debian's poppler-utils.");

const textOf = (input) => execFileSync("pdftotext", ["-raw", "-", "-"], { input, encoding: "utf8" });

test("the dialog shows the pages as they are chosen, and saves those", async ({ app, page }) => {
  await app.open("hymn.partsong", writePartsong({ ...hymn(), title: "Đêm thánh 주" }));
  await expect(page.getByLabel("Title")).toHaveValue("Đêm thánh 주");
  await app.choose("Export", "Print or PDF");
  const dialog = page.getByRole("dialog", { name: "Pages" });
  await expect(dialog.getByRole("status")).toContainText("1 page. No font has 주 (U+C8FC)");
  await expect(dialog).toContainText("There is no QR code");
  await expect(dialog.getByRole("img", { name: "Page 1 of 1" }).locator(".vf-notehead")).toHaveCount(4 * 44);

  await dialog.getByLabel("Large print").check();
  await dialog.getByLabel("Fit to").selectOption("1");
  await expect(dialog.getByRole("alert")).toContainText("does not fit on one page");
  await expect(app.button("Save as PDF")).toBeDisabled();

  await dialog.getByLabel("Print as").selectOption("words");
  await expect(dialog.getByRole("img", { name: "Page 1 of 1" })).toContainText("Unresting, unhasting");
  const text = textOf(await app.downloaded(() => app.press("Save as PDF")));
  expect(text).toMatch(/^Đêm thánh[^]*2\. Unresting, unhasting, and silent as light,\n/);
  await expect(dialog).toBeHidden();
});

test("the command fits a PDF to its pages, or says why not and writes nothing", () => {
  const [input, out] = ["hymn.partsong", "hymn.pdf"].map((name) => test.info().outputPath(name));
  writeFileSync(input, writePartsong(hymn(VERSES.slice(0, 2), 3)));
  const run = (...args) => spawnSync("node", [resolve("dist/cli.js"), ...args], { encoding: "utf8" });

  const refused = run("convert", input, out, "--pages", "1", "--large-print");
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("does not fit on one page") });
  expect(existsSync(out)).toBe(false);
  expect(run("convert", input, `${out}.abc`, "--paper", "letter").stderr).toContain("--paper is for a PDF");

  expect(run("convert", input, out, "--pages", "3", "--paper", "letter")).toMatchObject({ status: 0, stderr: "" });
  expect(execFileSync("pdfinfo", [out], { encoding: "utf8" })).toMatch(/Pages: +3\n[^]*\(letter\)/);
});
