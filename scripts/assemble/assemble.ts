import { readFileSync } from "node:fs";
import loadWabt from "wabt";

export const KERNEL = "src/styles/fitted/hidden-layer";

/** The kernel's WebAssembly, in base64. */
export async function assembled(): Promise<string> {
  const module = (await loadWabt()).parseWat(`${KERNEL}.wat`, readFileSync(`${KERNEL}.wat`, "utf8"), { simd: true });
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}
