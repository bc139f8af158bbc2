import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readMusicXml } from "../src/formats/musicxml/read.ts";
import { writeMusicXml } from "../src/formats/musicxml/write.ts";
import { readText } from "../src/formats/text.ts";
import { audit } from "../src/testing/audit.ts";
import { attributes, musicXml, notes } from "../src/testing/musicxml.ts";
import { typed } from "../src/testing/typed.ts";

const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.partsong);
const DUET = musicXml({
  Soprano: [attributes() + notes("C5 D5 B4 C5")],
  Bass: [attributes() + notes("C3 D3 G2 C3")],
});
const TUNE = musicXml({ Soprano: [attributes() + notes("E4 F4 D4 C4")] });
const path = (name) => test.info().outputPath(name);

function partsong(...args) {
  const { status, stdout, stderr } = spawnSync("node", [BIN, ...args], {
    cwd: path(""),
    encoding: "utf8",
  });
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
  for (const [name, text] of Object.entries({
    "tune.xml": TUNE,
    "duet.xml": DUET,
    "letter.xml": "Dear choir",
  }))
    writeFileSync(path(name), text);
});

test("typed pins give a table, or a line of JSON", () => {
  const args = ["harmonize", "--style", "article", "--soprano", "C4 G4 A4 G4 F4 E4 D4 C4"];
  expect(partsong(...args).stdout).toMatch(/bar +beat +key +chord +soprano +alto +tenor +bass\n1 +1 +C +IV64 +C4/);
  const { status, results } = partsong(...args, "--json");
  expect(status).toBe(0);
  expect(results).toMatchObject([
    {
      status: "optimal",
      objective: 43,
      averageMotion: 1.5357,
      findings: [],
      conflict: null,
    },
  ]);
  expect(results[0].steps[0]).toEqual({
    time: 0,
    key: "C",
    chord: "IV64",
    symbol: "F/C",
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
  expect(results.map((result) => result.status)).toEqual(["error", "error", "relaxed", "optimal"]);
  expect(stderr).toMatch(
    /letter.xml: This is not MusicXML[^]*missing.xml: .*no such file[^]*duet.xml: .*bar 1, beat 2/,
  );
  expect(stderr.match(/^\[.*/gm)).toEqual([
    "[1/4] letter.xml",
    "[2/4] missing.xml",
    "[3/4] duet.xml",
    "[4/4] tune.xml",
  ]);
  expect(readdirSync(path("out"))).toEqual(["duet.musicxml", "tune.musicxml"]);
});

test("an infeasible piece exits with 1, and --keep frees the other voices", () => {
  const { status, results } = partsong("harmonize", "duet.xml", "--json");
  expect([status, results[0].conflict.rules]).toEqual([1, ["parallel-octaves"]]);
  expect(results[0].conflict.pins).toContainEqual({ time: 1, voice: "bass" });
  expect(partsong("harmonize", "duet.xml", "--keep", "bass", "--out", "set.mxl").status).toBe(0);
  const { score } = readMusicXml(readFileSync(path("set.mxl")));
  expect([typed(score, "bass"), audit(score)]).toEqual(["C3 D3 G2 C3", []]);
});

test("check names faults and exits with 1, and repair mends them", () => {
  const voices = {
    soprano: "E5 F5 D5 C5",
    alto: "G4 A4 G4 G4",
    tenor: "C4 D4 B3 E4",
    bass: "C3 D3 G3 C3",
  };
  writeFileSync(path("exercise.xml"), writeMusicXml(readText({ key: "C", ...voices })));
  const { status, results } = partsong("check", "exercise.xml", "--json");
  expect([status, results[0].file]).toEqual([1, "exercise.xml"]);
  expect(results[0].findings).toContainEqual(
    expect.objectContaining({
      rule: "parallel-octaves",
      severity: "error",
      time: 1,
      bar: 1,
      beat: 2,
      voices: ["tenor", "bass"],
    }),
  );
  expect(partsong("check", "exercise.xml", "missing.xml", "--json").status).toBe(2);
  const eased = ["parallel-octaves", "parallel-fifths", "leading-tone"].flatMap((rule) => [
    "--rule",
    `${rule}=allowed`,
  ]);
  expect(partsong("check", "exercise.xml", ...eased).status).toBe(0);
  expect(partsong("repair", "exercise.xml", "--out", "mended.xml").status).toBe(0);
  expect(partsong("check", "mended.xml").status).toBe(0);
});

test("check finds no error in a file that harmonize wrote, whatever its style and given line", () => {
  for (const args of [
    ["--style", "article", "--soprano", "C4 G4 A4 G4 F4 E4 D4 C4"],
    ["--style", "chorale", "--key", "Am", "--bass", "A2 F3 G#3 A3 D4 E3 A2:2", "--range", "tenor=F3-A4"],
  ]) {
    expect(partsong("harmonize", ...args, "--out", "own.mxl", "--json").results[0].status).toBe("optimal");
    expect(partsong("check", "own.mxl").status).toBe(0);
  }
});

test("alternatives come best first, each on a line and in a file, under the demands", () => {
  const tune = [
    "--key",
    "C",
    "--soprano",
    "E4 F4 G4 C5 B4 A4 G4:2 A4 G4 F4 E4 D4 D4 C4:2",
    "--only",
    "I I6 ii6 IV V V6 vi",
  ];
  const { status, results } = partsong(
    "harmonize",
    ...tune,
    "--at-least",
    "vi=2",
    "--alternatives",
    "3",
    "--out",
    "three/a.xml",
    "--json",
  );
  expect([status, readdirSync(path("three"))]).toEqual([0, ["a-2.xml", "a-3.xml", "a.xml"]]);
  expect(results.map(({ objective }) => objective)).toEqual(
    results.map(({ objective }) => objective).sort((a, b) => a - b),
  );
  expect(new Set(results.map(({ steps }) => `${steps.map(({ chord }) => chord)}`)).size).toBe(3);
  for (const { steps } of results) expect(steps.filter(({ chord }) => chord === "vi").length).toBeGreaterThanOrEqual(2);

  const [{ steps }] = partsong("harmonize", "three/a.xml", "--bars", "2", "--json").results;
  const basses = (own, bar2) => own.filter(({ time }) => (time >= 4 && time < 8) === bar2).map(({ bass }) => bass);
  expect(basses(steps, false)).toEqual(basses(results[0].steps, false));
  expect(basses(steps, true)).not.toEqual(basses(results[0].steps, true));
});

test("--key and --chords apply to a file", () => {
  const [{ key, steps }] = partsong("harmonize", "tune.xml", "--key", "Am", "--chords", "i iv", "--json").results;
  expect([key, steps[1].chord, steps[1].bass[0]]).toEqual(["Am", "iv", "D"]);
});

test("mistakes in usage exit with 2 and overwrite nothing", () => {
  for (const [args, message] of [
    [["harmonize", "tune.xml", "--out", "./tune.xml"], "would overwrite the input"],
    [["harmonize", "tune.xml", "--out", "tune.png"], "the extension picks the format"],
    [["harmonize", "tune.xml", "--keep", "treble"], '"treble" is not a voice'],
    [["harmonize", "--style", "jazz"], "Allowed choices"],
    [["harmonize"], "nothing to harmonize"],
    [["harmonise"], "unknown command"],
    [["serve", "--port", "many"], "--port takes a number"],
  ]) {
    expect(partsong(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(readFileSync(path("tune.xml"), "utf8")).toBe(TUNE);
});

test("a tune is set for any choir, in its best key, and the file opens as that choir", () => {
  const options = ["--choir", "TTBB", "--melody", "tenor2", "--transpose", "auto", "--descant"];
  const { status, results } = partsong("harmonize", "tune.xml", ...options, "--out", "men.musicxml", "--json");
  expect([status, results[0].status, results[0].choir]).toEqual([0, "optimal", "TTBB"]);
  expect(Object.keys(results[0].steps[0]).slice(4)).toEqual(["descant", "tenor", "tenor2", "baritone", "bass"]);
  const { score } = readMusicXml(readFileSync(path("men.musicxml")));
  expect([score.choir.melody, audit(score)]).toEqual(["tenor2", []]);
  expect(partsong("check", "men.musicxml").stdout).toContain("no errors");
  const again = partsong(
    "harmonize",
    "men.musicxml",
    "--keep",
    "tenor2",
    "--no-descant",
    "--range",
    "baritone=C3-C4",
    "--json",
  );
  expect(Object.keys(again.results[0].steps[0]).slice(4)).toEqual(["tenor", "tenor2", "baritone", "bass"]);
});

test("a kept bass goes to the new choir's lowest voice, and typed pins are transposed with the file", () => {
  const { results } = partsong(
    "harmonize",
    "tune.xml",
    "--choir",
    "SAB",
    "--baritone",
    "C3 * G3 C3",
    "--transpose",
    "2",
    "--json",
  );
  expect(results[0].steps[0]).toMatchObject({
    key: "D",
    soprano: "F#4",
    baritone: "D3",
  });
  const moved = partsong("harmonize", "duet.xml", "--choir", "TTB", "--keep", "soprano,bass", "--json").results[0];
  expect(moved.steps[0]).toMatchObject({ tenor: "C4", bass: "C3" });
});

test("an impossible choir is refused with its cause", () => {
  for (const [args, message] of [
    [["--choir", "soprano,mezzo"], '--choir: "mezzo" is not a voice'],
    [["--choir", "SSA", "--tenor", "C4"], "SSA has no tenor"],
    [["--choir", "SA", "--range", "bass=E2-C4"], "--range: SA has no bass"],
    [["--choir", "SA", "--range", "soprano=C4-D4"], "The melody is wider than the range of the soprano"],
    [["--transpose", "H"], 'Cannot transpose to "H"'],
  ]) {
    const { status, stderr } = partsong("harmonize", "tune.xml", ...args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
});

test("HiGHS running out of memory is told plainly, and the next solve works", () => {
  const program = `
    const { harmonize, readText } = await import(${JSON.stringify(pathToFileURL("dist/index.js"))});
    const unaided = { style: "article", formulation: "xyz" };
    const huge = await harmonize(readText({ key: "C", chords: "* ".repeat(64) }), unaided).catch((error) => error);
    console.log(JSON.stringify([huge.message, (await harmonize(readText({ key: "C", chords: "I V I" }))).status]));`;
  // Hardly more than the heap that HiGHS starts with.
  const flags = ["--wasm-max-mem-pages=520", "--input-type=module", "--eval", program];
  const [message, next] = JSON.parse(spawnSync("node", flags, { encoding: "utf8" }).stdout);
  expect([message, next]).toEqual([expect.stringMatching(/^The solver ran out of memory\. /), "optimal"]);
});
