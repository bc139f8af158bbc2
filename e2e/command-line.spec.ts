import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { readMusicXml } from "../src/formats/musicxml/read.ts";
import { audit } from "../src/testing/audit.ts";
import { attributes, musicXml, notes } from "../src/testing/musicxml.ts";
import { typed } from "../src/testing/typed.ts";

const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.partsong);
const DUET = musicXml({ Soprano: [attributes() + notes("C5 D5 B4 C5")], Bass: [attributes() + notes("C3 D3 G2 C3")] });
const TUNE = musicXml({ Soprano: [attributes() + notes("E4 F4 D4 C4")] });
const path = (name) => test.info().outputPath(name);

function partsong(...args) {
  const { status, stdout, stderr } = spawnSync("node", [BIN, ...args], { cwd: path(""), encoding: "utf8" });
  return {
    status,
    stdout,
    stderr,
    results: args.includes("--json")
      ? stdout
          .trim()
          .split("\n")
          .map((line) => JSON.parse(line))
      : [],
  };
}

test.beforeEach(() => {
  mkdirSync(path(""), { recursive: true });
  for (const [name, text] of Object.entries({ "tune.xml": TUNE, "duet.xml": DUET, "letter.xml": "Dear choir" }))
    writeFileSync(path(name), text);
});

test("typed pins give a table, or a line of JSON", () => {
  const args = ["harmonize", "--style", "article", "--soprano", "C4 G4 A4 G4 F4 E4 D4 C4"];
  expect(partsong(...args).stdout).toMatch(/bar +beat +key +chord +soprano +alto +tenor +bass\n1 +1 +C +IV64 +C4/);
  const { status, results } = partsong(...args, "--json");
  expect(status).toBe(0);
  expect(results).toMatchObject([
    { status: "optimal", objective: 43, averageMotion: 1.5357, findings: [], conflict: null },
  ]);
  expect(results[0].steps[0]).toEqual({
    time: 0,
    key: "C",
    chord: "IV64",
    soprano: "C4",
    alto: "A3",
    tenor: "F3",
    bass: "C3",
  });
});

test("a bad file does not stop a batch", () => {
  const { status, results, stderr } = partsong(
    "harmonize",
    "letter.xml",
    "missing.xml",
    "duet.xml",
    "tune.xml",
    "--out",
    "out",
    "--json",
  );
  expect(status).toBe(2);
  expect(results.map((result) => result.status)).toEqual(["error", "error", "infeasible", "optimal"]);
  expect(stderr).toMatch(
    /letter.xml: This is not MusicXML[^]*missing.xml: .*no such file[^]*duet.xml: .*bar 1, beat 2/,
  );
  expect(readdirSync(path("out"))).toEqual(["tune.musicxml"]);
});

test("an infeasible piece exits with 1, and --keep frees the other voices", () => {
  const { status, results } = partsong("harmonize", "duet.xml", "--json");
  expect([status, results[0].conflict.rules]).toEqual([1, ["parallel-octaves"]]);
  expect(results[0].conflict.pins).toContainEqual({ time: 1, voice: "bass" });
  expect(partsong("harmonize", "duet.xml", "--keep", "bass", "--out", "set.mxl").status).toBe(0);
  const { score } = readMusicXml(readFileSync(path("set.mxl")));
  expect([typed(score, "bass"), audit(score)]).toEqual(["C3 D3 G2 C3", []]);
});

test("--key and --chords apply to a file", () => {
  const [{ key, steps }] = partsong("harmonize", "tune.xml", "--key", "Am", "--chords", "i iv", "--json").results;
  expect([key, steps[1].chord, steps[1].bass[0]]).toEqual(["Am", "iv", "D"]);
});

test("mistakes in usage exit with 2 and overwrite nothing", () => {
  for (const [args, message] of [
    [["harmonize", "tune.xml", "--out", "./tune.xml"], "would overwrite the input"],
    [["harmonize", "tune.xml", "--out", "tune.pdf"], "the extension picks the format"],
    [["harmonize", "tune.xml", "--keep", "descant"], '"descant" is not a voice'],
    [["harmonize", "--style", "jazz"], "Allowed choices"],
    [["harmonize"], "nothing to harmonize"],
    [["harmonise"], "unknown command"],
    [["serve", "--port", "many"], "--port takes a number"],
  ]) {
    expect(partsong(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(readFileSync(path("tune.xml"), "utf8")).toBe(TUNE);
});

test("the server gives out the app and nothing beside it", async ({ request }) => {
  expect((await request.get("/icon.svg")).status()).toBe(200);
  expect((await request.get("/..%2fcli.js")).status()).toBe(404);
});

test("the library is imported by the package's name", async () => {
  const { harmonize, readText } = await import("partsong");
  expect((await harmonize(readText({ chords: "I V7 I" }))).steps.map((step) => step.chord)).toEqual(["I", "V7", "I"]);
});
