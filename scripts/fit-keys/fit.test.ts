import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { attributes, musicXml, notes } from "../../src/testing/musicxml.ts";
import { detectKey } from "../../src/theory/key-detection.ts";
import { keyName } from "../../src/theory/key.ts";
import { readPieces } from "./corpus.ts";
import { fitting } from "./fit.ts";

const folder = mkdtempSync(join(tmpdir(), "partsong-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a fit learns the keys of its settings, and gives the same weights twice", () => {
  // These composers hear the tune in A minor, where the shipped weights hear C major.
  const part = (first, last) => [attributes() + notes(first), notes(last, 2)];
  const Soprano = part("C5 E5 G5 E5", "D5 C5");
  const setting = { Soprano, Alto: part("E4 A4 B4 A4", "A4 E4"), Bass: part("A2 C3 E3 C3", "D3 A2") };
  for (const [name, parts] of Object.entries({ melody: { Soprano }, setting })) {
    mkdirSync(join(folder, name));
    for (let i = 0; i < 5; i++) writeFileSync(join(folder, name, `${i}.musicxml`), musicXml(parts));
  }
  const pieces = readPieces(folder);
  expect(pieces.map(({ key }) => keyName(key))).toEqual(Array(5).fill("Am"));

  const tunes = pieces.map((piece) => [piece]);
  const weights = fitting(tunes).weights();
  expect(fitting(tunes).weights()).toEqual(weights);
  const tune = { signature: 0, melody: pieces[0].heard.melody };
  expect([detectKey(tune, weights), detectKey(tune)].map(keyName)).toEqual(["Am", "C"]);
});

test("a folder without settings is refused by name", () => {
  expect(() => readPieces(join(folder, "melody"))).toThrow("must hold a folder melody, and a folder setting or sheet");
});
