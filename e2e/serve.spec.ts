import { expect, test } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";

// A copy of the build, so that its files can be taken away while it is served.

let home, server, port;
const asset = (pattern) => `/assets/${readdirSync("dist/app/assets").find((name) => pattern.test(name))}`;

async function ask(path, headers = {}) {
  const [response] = await once(get({ host: "127.0.0.1", port, path, headers }), "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

test.beforeAll(async () => {
  home = mkdtempSync(join(tmpdir(), "partsong-"));
  for (const name of ["dist", "package.json"]) cpSync(name, join(home, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(home, "node_modules"));
  server = spawn("node", ["dist/cli.js", "serve", "--port", "0"], { cwd: home });
  port = Number(/:(\d+)/.exec(await once(server.stdout, "data"))[1]);
});

test.afterAll(() => {
  server?.kill();
  rmSync(home, { recursive: true, force: true });
});

test("a range is served, and a senseless one does not end the server", async () => {
  const wasm = asset(/\.wasm$/);
  const part = await ask(wasm, { Range: "bytes=1-3", "Accept-Encoding": "gzip" });
  expect([part.status, `${part.body}`]).toEqual([206, "asm"]);
  for (const Range of ["bytes=10-5", "bytes=99999999-", "bytes=-0", "bytes=a-b", "pages=1"])
    expect([200, 416], Range).toContain((await ask(wasm, { Range })).status);
  for (const path of ["/%00", "/assets", "/assets/", "//"]) expect([200, 404]).toContain((await ask(path)).status);
  expect((await ask("/?a=b")).status).toBe(200);
});

test("large files are gzipped for those who ask, and all that is stored for offline use is under 4 MB", async () => {
  const wasm = asset(/\.wasm$/);
  const { headers, body } = await ask(wasm, { "Accept-Encoding": "gzip, br" });
  expect(headers).toMatchObject({ "content-encoding": "gzip", "content-type": "application/wasm" });
  expect(gunzipSync(body).equals((await ask(wasm, { "Accept-Encoding": "gzip;q=0" })).body)).toBe(true);
  expect((await ask(wasm, { "Accept-Encoding": "gzip", "If-None-Match": headers.etag })).status).toBe(304);

  const stored = [...readFileSync("dist/app/sw.js", "utf8").matchAll(/url:"([^"]+)"/g)].map(([, url]) => `/${url}`);
  expect(stored).toEqual(expect.arrayContaining([wasm, "/piano/C4.mp3"]));
  let bytes = 0;
  for (const path of [...stored, "/sw.js"]) bytes += (await ask(path, { "Accept-Encoding": "gzip" })).body.length;
  expect(bytes).toBeLessThan(4_000_000);
});

test("it outlives a rebuild, and serves the new build", async () => {
  const app = join(home, "dist/app");
  rmSync(app, { recursive: true });
  for (const path of ["/", asset(/\.js$/)]) expect((await ask(path, { "Accept-Encoding": "gzip" })).status).toBe(404);
  cpSync("dist/app", app, { recursive: true });
  writeFileSync(join(app, "assets/new.js"), "// new");
  expect(`${(await ask("/assets/new.js", { "Accept-Encoding": "gzip" })).body}`).toBe("// new");
  expect((await ask("/")).status).toBe(200);
});
