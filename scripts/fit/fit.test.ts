import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { writeMusicXml } from "../../src/formats/musicxml/write.ts";
import { readText } from "../../src/formats/text.ts";
import { settingsFor } from "../../src/harmonize/harmonize.ts";
import { problemOf } from "../../src/solver/problem.ts";
import { fittedStyle } from "../../src/styles/fitted/fitted.ts";
import { FITTED } from "../../src/styles/styles.ts";
import { numerals, set } from "../../src/testing/music.ts";
import { byTune, readCorpus } from "./corpus.ts";
import { fit, lessonsOf } from "./fit.ts";
import { canTrain } from "./train.ts";

const folder = mkdtempSync(join(tmpdir(), "partsong-"));
afterAll(() => rmSync(folder, { recursive: true }));

// The trainer is compiled for each fit, and nothing else in the project needs a compiler.
test.runIf(canTrain())("a fit learns its composers' habit, and gives the same weights twice", async () => {
  // These composers always put iii under the fifth, where the shipped weights would put I.
  const tune = { key: "C", soprano: "G4 G4 A4 B4 C5:4" };
  const { score } = await set({ ...tune, chords: "I iii IV V I" });
  for (const style of ["hymns", "chorales"]) {
    mkdirSync(join(folder, style));
    for (let i = 0; i < 6; i++) writeFileSync(join(folder, style, `${i}.musicxml`), writeMusicXml(score));
  }
  writeFileSync(join(folder, "melody.musicxml"), writeMusicXml(readText(tune)));

  const pieces = readCorpus(folder);
  expect(pieces.map((piece) => piece.style).join()).toBe(
    [...Array(6).fill("chorale"), ...Array(6).fill("hymn")].join(),
  );
  const weights = await fit("hymn", lessonsOf(pieces), () => {});
  expect(await fit("hymn", lessonsOf(pieces), () => {})).toEqual(weights);
  expect(Object.keys({ ...weights.inputs, ...weights.changes }).join()).not.toContain("chorale");
  await expect(fit("hymn", lessonsOf(pieces.slice(0, 1)), () => {})).rejects.toThrow("No piece is in the hymn style");
  const [result] = settingsFor(
    await problemOf(
      readText(tune),
      {},
      fittedStyle(FITTED.hymn, async () => weights),
    ),
  );
  expect(numerals(result)).toEqual(["I", "iii", "IV", "V", "I"]);
  expect(numerals(await set(tune, { style: "hymn" }))[1]).not.toBe("iii");
});

test("settings of one tune stay together, in any key and with any passing notes", () => {
  const piece = (soprano) => ({ path: "", style: "hymn", score: readText({ soprano }) });
  const tune = piece("C4 E4 G4 A4 G4 E4 F4 D4 E4 C4 D4 C4");
  const variant = piece("G4:.5 A4:.5 B4 D5 E5 D5 B4 C5 A4 B4 G4 A4 G4");
  const other = piece("C4 D4 E4 F4 G4 C5 B4 A4 G4 F4 D4 C4");
  expect(byTune([tune, other, variant])).toEqual([[other], [tune, variant]]);
});
