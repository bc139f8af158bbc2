import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.partsong);
const path = (name) => test.info().outputPath(name);
const partsong = (line) => spawnSync("node", [BIN, ...line.split(" ")], { cwd: path(""), encoding: "utf8" });

test("exercises are drawn, answered and marked on the command line", () => {
  mkdirSync(path(""), { recursive: true });
  expect(partsong("exercise --kind figured-bass --level 3 --seed 4 --count 2 --out set").status).toBe(0);
  const [first, second] = readdirSync(path("set")).map((name) => `set/${name}`);
  expect(first).toBe("set/figured-bass-level-3-seed-4.musicxml");
  expect(partsong(`harmonize ${first} --out key.mxl`).status).toBe(0);
  writeFileSync(path("bad.mxl"), "PK\x03\x04 cut short");

  const { status, stdout } = partsong(`mark bad.mxl key.mxl ${first} ${second} --exercise ${first} --json`);
  const [bad, key, blank, other] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(status).toBe(2);
  expect(bad).toMatchObject({ file: "bad.mxl", status: "error" });
  expect(key).toMatchObject({ file: "key.mxl", points: key.outOf, deductions: [], flags: [] });
  expect(blank).toMatchObject({ points: 0, outOf: key.outOf, flags: [] });
  expect(other.flags).toMatchObject([{ kind: "other-exercise" }]);

  writeFileSync(path("fifths.txt"), "key: C\nsoprano: G4 A4\nalto: E4 F4\ntenor: C4 A3\nbass: C3 D3\nchords: I ii\n");
  expect(partsong("mark fifths.txt --csv --weight connection=3").stdout).toContain(
    'fifths.txt,,2,5,40,,"Parallel fifths, bar 1, beat 2 (3)"',
  );
});
