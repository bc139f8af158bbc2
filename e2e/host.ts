import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";

/** Serves the built app from a sub-path, with nothing left in the browser's ordinary cache. */
export async function host() {
  const files = sirv("dist/app", { setHeaders: (response) => response.setHeader("Cache-Control", "no-store") });
  let release = 1;
  const server = createServer((request, response) => {
    if (!request.url.startsWith("/choir/tools/")) return response.writeHead(404).end();
    request.url = request.url.slice("/choir/tools".length);
    if (request.url !== "/sw.js") return files(request, response);
    response.writeHead(200, { "Content-Type": "text/javascript" });
    response.end(`${readFileSync("dist/app/sw.js")}\n// release ${release}`);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/choir/tools/`,
    release: () => release++,
    close: () => server.close().closeAllConnections(),
  };
}

export const stored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
