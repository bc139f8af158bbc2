import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";
import { GZIPPED } from "../src/cli/serve.ts";

/** Leaves a gzipped copy beside each large file, for `partsong serve` and for hosts that look for one. */
export function gzipped(): Plugin {
  return {
    name: "gzipped",
    writeBundle({ dir = "." }) {
      const folder = join(dir, "assets");
      for (const name of readdirSync(folder).filter((own) => extname(own) in GZIPPED))
        writeFileSync(join(folder, `${name}.gz`), gzipSync(readFileSync(join(folder, name))));
    },
  };
}
