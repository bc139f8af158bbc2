import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { opened, voicesOf } from "../src/testing/files.ts";

const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.partsong);
const BOOK = `X:1
T:Duet
L:1/4
K:F
V:1 name=Flute
a' g' f'2|]
V:2 name=Cello
F, C, F,2|]

X:2
T:Song
L:1/4
K:G
"G"B "D7"A "G"G2|]
`;
const path = (name) => test.info().outputPath(name);
const partsong = (...args) => spawnSync("node", [BIN, ...args], { cwd: path(""), encoding: "utf8" });
const voicesIn = async (name) => voicesOf(await opened(readFileSync(path(name))));

test.beforeEach(() => {
  mkdirSync(path(""), { recursive: true });
  writeFileSync(path("book.abc"), BOOK);
});

test("a tune goes through every format unchanged", async () => {
  const chain = ["book.abc", "a.MXL", "b.partsong", "c.mid", "d.musicxml", "e.abc"];
  expect(partsong("convert", chain[0], chain[1]).stderr).toContain("Only the first of 2 tunes");
  for (let i = 2; i < chain.length; i++) {
    expect(partsong("convert", chain[i - 1], chain[i])).toMatchObject({ status: 0, stderr: "" });
  }
  expect(await voicesIn("e.abc")).toEqual(["A6 G6 F6:2", "", "", "F3 C3 F3:2"]);
});

test("tunes and lines are listed and chosen", async () => {
  expect(partsong("convert", "book.abc", "--list").stdout).toMatch(/Tune 2: Song[^]*Line 2: Cello, 3 notes \(bass\)/);
  partsong("convert", "book.abc", "alto.xml", "--voices", "alto=1", "--fit-range");
  expect(await voicesIn("alto.xml")).toEqual(["", "A4 G4 F4:2", "", ""]);
  partsong("convert", "book.abc", "song.xml", "--tune", "song", "--open-score");
  expect(readFileSync(path("song.xml"), "utf8")).toMatch(/<root-step>D<[^]*<part id="P4">/);
});

test("the choir is named, or follows from the voices", async () => {
  const choirIn = async (name) => (await opened(readFileSync(path(name)))).score.choir?.name;
  expect(partsong("convert", "book.abc", "--list", "--choir", "TTB").stdout).toMatch(
    /Flute, 3 notes \(tenor\)[^]*Choir: TTB/,
  );
  partsong("convert", "book.abc", "duet.mid", "--choir", "SA", "--fit-range");
  expect([await choirIn("duet.mid"), await voicesIn("duet.mid")]).toEqual(["SA", ["A4 G4 F4:2", "F4 C4 F4:2"]]);
  partsong("convert", "book.abc", "sab.abc", "--voices", "soprano=1,baritone=2");
  expect([await choirIn("sab.abc"), (await voicesIn("sab.abc"))[2]]).toEqual(["SAB", "F3 C3 F3:2"]);
  partsong("convert", "sab.abc", "satb.xml", "--voices", "soprano=1,bass=2");
  expect(await choirIn("satb.xml")).toBeUndefined();
});

test("harmonize reads ABC and writes MIDI and ABC", async () => {
  partsong("convert", "book.abc", "song.abc", "--tune", "2");
  for (const out of ["set.mid", "set.abc"]) expect(partsong("harmonize", "song.abc", "--out", out).status).toBe(0);
  const voices = await voicesIn("set.mid");
  expect([voices[0], voices[3].replace(/\d(?= |:)/g, "")]).toEqual(["B4 A4 G4:2", "G D G:2"]);
  expect(await voicesIn("set.abc")).toEqual(voices);
});

test("a mistake exits with 2, overwrites nothing and leaves no file", () => {
  writeFileSync(path("cut.mid"), "MThd\0\0\0\x06\0");
  for (const [args, message] of [
    [["book.abc", "./book.abc"], "would overwrite the input"],
    [["book.abc", "out.wav"], "The app exports WAV"],
    [["book.abc", "out.xml", "--tune", "3"], 'no tune "3"'],
    [["book.abc", "out.xml", "--voices", "soprano=7"], "a line from 1 to 2"],
    [["book.abc", "out.xml", "--voices", "treble=1"], '"treble" is not a voice'],
    [["book.abc", "out.xml", "--choir", "SSA", "--voices", "bass=2"], "SSA has no bass"],
    [["book.abc", "out.xml", "--choir", "SXB"], '"SXB" is not a choir'],
    [["book.abc", "book.abc/out.xml"], "cannot be written"],
    [["cut.mid", "out.xml"], "cut.mid: The MIDI file is damaged or cut short"],
    [["book.abc"], "needs a file to write"],
  ]) {
    expect(partsong("convert", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(readdirSync(path("")).sort()).toEqual(["book.abc", "cut.mid"]);
  expect(readFileSync(path("book.abc"), "utf8")).toBe(BOOK);
  expect(partsong("convert", "book.abc", "book.abc", "--force").status).toBe(0);
});

test("a piano and a capo are added, kept and taken off again", async () => {
  const added = partsong(
    "convert",
    "book.abc",
    "a.musicxml",
    "--tune=2",
    "--accompaniment=chords",
    "--introduction",
    "--capo=auto",
  );
  expect([added.status, added.stderr]).toEqual([0, "book.abc: The chords are easiest with no capo.\n"]);
  expect(partsong("harmonize", "a.musicxml", "--choir=SAB", "--out=b.abc").status).toBe(0);
  const { score } = await opened(readFileSync(path("b.abc")));
  expect(score).toMatchObject({
    accompaniment: { pattern: "chords", introduction: true },
    capo: "auto",
    choir: { name: "SAB" },
  });
  expect(score.bars).toHaveLength(1);
  partsong("convert", "b.abc", "c.musicxml", "--accompaniment=none");
  expect(readFileSync(path("c.musicxml"), "utf8")).not.toContain("Piano");
  expect(partsong("convert", "c.musicxml", "d.abc", "--introduction").stderr).toContain("choose an accompaniment too");
});
