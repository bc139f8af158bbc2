import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { InputError, quote } from "../theory/input-error.ts";

const HOST = "127.0.0.1";
const USUAL_PORT = 4173;

/** Serves the built app, which lies beside the built command. */
export async function serve(port: string | undefined): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new InputError(`--port takes a number from 0 to 65535, not ${quote(port)}.`);
  }
  const folder = fileURLToPath(new URL(/* @vite-ignore */ "app", import.meta.url));
  if (!existsSync(folder)) throw new Error("The app is not built. Run npm run build.");

  const server = createServer(
    sirv(folder, { etag: true, setHeaders: (response) => response.setHeader("Cache-Control", "no-cache") }),
  );
  const listen = (on: number): Promise<unknown> => once(server.listen(on, HOST), "listening");
  await listen(Number(port ?? USUAL_PORT)).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new InputError(`Port ${port} is in use. Choose another with --port.`);
    return listen(0);
  });
  console.log(`Partsong is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
}
