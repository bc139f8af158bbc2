import { once } from "node:events";
import { existsSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import type Send from "send";
import { InputError, quote } from "../theory/input-error.ts";

const HOST = "127.0.0.1";
const USUAL_PORT = 4173;

/** The kinds of file beside which the build leaves a gzipped copy. */
export const GZIPPED: Readonly<Record<string, string>> = {
  ".js": "text/javascript; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".wasm": "application/wasm",
  ".otf": "font/otf",
};

interface Refusal {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
}

function refuse(response: ServerResponse, { status = 500, headers }: Refusal): void {
  if (response.headersSent) return void response.destroy();
  for (const name of response.getHeaderNames()) response.removeHeader(name);
  // A path that is malformed, or that leads out of the folder, is simply not there.
  response.writeHead(status === 400 || status === 403 ? 404 : status, headers).end();
}

/** Looks at the folder anew for each request, so a new build is served as soon as it is there. */
function answer(send: typeof Send, root: string, request: IncomingMessage, response: ServerResponse): void {
  const [path] = (request.url ?? "/").split("?");
  const stream = (file: string, onError: (error: Refusal) => void): Send.SendStream =>
    send(request, file, { root, cacheControl: false })
      .on("error", onError)
      .on("directory", () => refuse(response, { status: 404 }));
  const plain = (): unknown => stream(path, (error) => refuse(response, error)).pipe(response);
  response.setHeader("Cache-Control", "no-cache").setHeader("Vary", "Accept-Encoding");

  const type: string | undefined = GZIPPED[extname(path)];
  const takesGzip = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(`${request.headers["accept-encoding"]}`);
  if (!type || !takesGzip || request.headers.range) return void plain();
  let found = false;
  stream(`${path}.gz`, (error) => (found ? refuse(response, error) : plain()))
    .on("headers", () => {
      found = true;
      response.setHeader("Content-Type", type).setHeader("Content-Encoding", "gzip");
    })
    .pipe(response);
}

/** The built app lies beside the folder of the built command. */
export function appFolder(): string {
  const folder = fileURLToPath(new URL(/* @vite-ignore */ "../app", import.meta.url));
  if (!existsSync(folder)) throw new Error("The app is not built. Run npm run build.");
  return folder;
}

export async function serve(port: string | undefined): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new InputError(`--port takes a number from 0 to 65535, not ${quote(port)}.`);
  }
  const folder = appFolder();

  // Loading these would slow the start of every other command.
  const [{ createServer }, { default: send }] = await Promise.all([import("node:http"), import("send")]);
  const server = createServer((request, response) => answer(send, folder, request, response));
  const listen = (on: number): Promise<unknown> => once(server.listen(on, HOST), "listening");
  await listen(Number(port ?? USUAL_PORT)).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new InputError(`Port ${port} is in use. Choose another with --port.`);
    return listen(0);
  });
  console.log(`Partsong is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
}
