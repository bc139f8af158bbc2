import { expect } from "@playwright/test";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { isBuiltin } from "node:module";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { audit } from "../src/testing/audit.ts";
import { test } from "./app.ts";

// The tarball, installed outside the checkout as a user would install it.

const { version, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
let home, server, address;

const run = (command, ...args) => execFileSync(command, args, { cwd: home, encoding: "utf8" });
const partsong = (...args) => run("node_modules/.bin/partsong", ...args);

test.beforeAll(async () => {
  test.setTimeout(600_000);
  home = mkdtempSync(join(tmpdir(), "partsong-"));
  writeFileSync(join(home, "package.json"), '{ "type": "module" }');
  run("npm", "pack", resolve("."), "--ignore-scripts", "--silent");
  run("npm", "install", `./partsong-${version}.tgz`, "--prefer-offline", "--no-audit", "--no-fund", "--silent");
  server = spawn("node_modules/.bin/partsong", ["--port", "0"], { cwd: home });
  address = new URL(/http\S+/.exec(await once(server.stdout, "data"))[0]);
});

test.afterAll(() => {
  server?.kill();
  rmSync(home, { recursive: true, force: true });
});

test("it serves the working app", async ({ page, visit }) => {
  const app = await visit(page, address.href);
  await app.harmonize();
  await app.listen();
  expect(audit(await app.score())).toEqual([]);
  expect(await (await page.request.get(`${address.href}licences.txt`)).text()).toMatch(/## vexflow[^]*## highs/);
});

test("the server listens on one loopback address, and gives out nothing beside the app", async () => {
  // Node's own client sends a path as it is written, where others would tidy it.
  const status = async (path) =>
    (await once(get({ host: address.hostname, port: address.port, path }), "response"))[0].resume().statusCode;
  expect(address.hostname).toBe("127.0.0.1");
  expect(await status("/icon.svg")).toBe(200);
  for (const path of ["/../cli.js", "/..%2fcli.js", "/%2e%2e/%2e%2e/package.json", "/assets/../../cli.js", "/%"])
    expect(await status(path), path).toBe(404);
  // A server bound to every interface would answer on this address too.
  const other = connect({ host: "127.0.0.2", port: Number(address.port), timeout: 3000 });
  other.on("timeout", () => other.destroy(new Error("No answer.")));
  await expect(once(other, "connect")).rejects.toThrow();
});

test("its command tells its version and use, and harmonizes and converts", () => {
  expect(partsong("--version").trim()).toBe(version);
  for (const command of [[], ["serve"], ["harmonize"], ["check"], ["repair"], ["convert"]])
    expect(partsong(...command, "--help")).toMatch(/Examples?:\n {2}partsong/);
  const result = JSON.parse(partsong("harmonize", "--soprano", "E4 F4 D4 C4", "--out", "tune.mid", "--json"));
  expect(result.status).toBe("optimal");
  partsong("convert", "tune.mid", "tune.abc");
  expect(JSON.parse(partsong("check", "tune.abc", "--json")).findings.filter((it) => it.severity === "error")).toEqual(
    [],
  );
});

test("its command makes a PDF with the fonts that it carries", () => {
  writeFileSync(join(home, "tune.abc"), "X:1\nT:Господи\nL:1/4\nK:C\nE F D C|]\n");
  partsong("harmonize", "tune.abc", "--out", "tune.pdf");
  expect(readFileSync(join(home, "tune.pdf"), "latin1")).toMatch(/^%PDF[^]*\+NotoSerif[^]*%%EOF/);
});

test("its command makes a choir pack from the sounds and fonts that it brings", () => {
  partsong("harmonize", "--soprano", "E4 D4 C4", "--out", "short.musicxml");
  const paths = partsong("pack", "short.musicxml", "--kinds", "all", "--sound", "choir", "--out", "pack/");
  expect(paths.match(/\.\w+$/gm)).toEqual([".pdf", ".html", ".musicxml", ".mp3"]);
});

test("its library is imported with types", () => {
  writeFileSync(
    join(home, "use.ts"),
    `import { harmonize, readText, type HarmonizeResult } from "partsong";
     const result: HarmonizeResult = await harmonize(readText({ chords: "I V7 I" }), { style: "textbook" });
     // @ts-expect-error There is no such style.
     export const wrong = () => harmonize(readText({}), { style: "jazz" });
     if (result.status !== "infeasible") console.log(result.steps.map((step) => step.chord).join(" "));`,
  );
  run(resolve("node_modules/.bin/tsc"), "use.ts", "--strict", "--module", "nodenext", "--target", "es2023");
  expect(run("node", "use.js").trim()).toBe("I V7 I");
});

test("its run-time dependencies are just those that the command and the library import", () => {
  const dist = join(home, "node_modules/partsong/dist");
  const code = readdirSync(dist, { recursive: true })
    .filter((name) => /^((lib|command)\/)?[\w-]+\.c?js$/.test(name))
    .map((name) => readFileSync(join(dist, name), "utf8"))
    .join("\n");
  const imported = [
    ...code.matchAll(/(?:^import .*|^export .* from |import\(|require\()"((?:@[\w-]+\/)?[\w-]+)(?:\/.*)?"/gm),
  ].flatMap(([, name]) => (isBuiltin(name) ? [] : name));
  expect([...new Set(imported)].sort()).toEqual(Object.keys(dependencies).sort());
});
