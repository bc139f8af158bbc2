import { expect, test } from "@playwright/test";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

// A copy of the built command, as it is before its first run.

const path = (...names) => test.info().outputPath(...names);
const built = (name = "") => path("dist/command", name);
const caches = () => readdirSync(built()).filter((name) => name.includes(".cache"));
const identities = () => caches().map((name) => statSync(built(name)).ino);
const partsong = (...args) => execFileSync("node", [path("dist/cli.js"), ...args], { encoding: "utf8" });
const chords = () =>
  JSON.parse(partsong("harmonize", "--soprano", "E4 F4 D4 C4", "--json")).steps.map(({ chord }) => chord);

test.beforeEach(() => {
  for (const name of ["dist/cli.js", "dist/command", "package.json"])
    cpSync(name, path(name), { recursive: true, filter: (file) => !file.includes(".cache") });
  symlinkSync(resolve("node_modules"), path("node_modules"));
});

test("the command compiles once, and again if its cache is damaged", () => {
  partsong("harmonize", "--help");
  expect(caches()).toEqual([]);
  const first = chords();
  const saved = identities();
  expect(saved.length).toBeGreaterThan(2);
  expect(caches().filter((name) => name.startsWith("highs"))).toHaveLength(1);
  expect(chords()).toEqual(first);
  expect(identities()).toEqual(saved);

  for (const name of caches()) writeFileSync(built(name), readFileSync(built(name)).subarray(0, 1000));
  expect(chords()).toEqual(first);
  for (const name of caches()) expect(statSync(built(name)).size).toBeGreaterThan(1000);
});

test("V8 takes the command's flag without complaint", () => {
  const { status, stderr } = spawnSync("node", [path("dist/cli.js"), "--version"], { encoding: "utf8" });
  expect([status, stderr]).toEqual([0, ""]);
});

test("a file that has changed is not run from its cache, even at the same length", () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const other = version.replace(/\d/g, "9");
  expect(partsong("--version").trim()).toBe(version);
  expect(caches()).not.toEqual([]);
  writeFileSync(built("main.cjs"), readFileSync(built("main.cjs"), "utf8").replace(`"${version}"`, `"${other}"`));
  expect(partsong("--version").trim()).toBe(other);
});

test("a cache that cannot be written is no fault, and leaves nothing behind", () => {
  const first = chords();
  const names = caches();
  for (const name of names) {
    rmSync(built(name));
    mkdirSync(built(name));
  }
  expect(chords()).toEqual(first);
  expect(caches()).toEqual(names);
});
