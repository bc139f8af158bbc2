import { createRequire } from "node:module";
import type { Script } from "node:vm";

// To import these would load every part of each, where to require them loads only what is used.
export const builtIn = createRequire(import.meta.url);
const fs = builtIn("node:fs") as typeof import("node:fs");
const vm = builtIn("node:vm") as typeof import("node:vm");
const { basename, dirname, resolve } = builtIn("node:path") as typeof import("node:path");

/** It is not built in with the rest, since its script must match the WASM file that is installed. */
const SOLVER = "highs";

export interface CodeCache {
  /** Runs a CommonJS file, and in the same way its neighbours and HiGHS when it requires them. Gives its exports. */
  readonly load: (file: string) => unknown;
  /** Keeps what V8 has compiled so far, for each file that had no usable cache. */
  readonly save: () => void;
}

function bytesIn(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** By way of a draft, since another process may be reading the cache. */
function store(cache: string, script: Script): void {
  fs.accessSync(dirname(cache), fs.constants.W_OK);
  const draft = `${cache}.${process.pid}`;
  try {
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cache);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Spares a new process the compiling of what an earlier one has run: see "What keeps it quick" in docs/performance.md. */
export function codeCache(home: string, purpose: string): CodeCache {
  const modules = new Map<string, { exports: unknown }>();
  const uncached = new Map<string, Script>();

  function load(file: string): unknown {
    const known = modules.get(file);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(file, module);

    // V8 checks only the length of the source, and not the processor.
    const name = `${basename(file)}.${purpose}-${fs.statSync(file).mtimeMs}-${process.version}-${process.arch}.cache`;
    const cache = resolve(home, name);
    const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(file, "utf8")}\n})`;
    const script = new vm.Script(source, { filename: file, cachedData: bytesIn(cache) });
    if (script.cachedDataRejected !== false) uncached.set(cache, script);

    const [folder, fromNode] = [dirname(file), createRequire(file)];
    const require = (id: string): unknown =>
      id.startsWith(".") ? load(resolve(folder, id)) : id === SOLVER ? load(fromNode.resolve(id)) : fromNode(id);
    script.runInThisContext()(module.exports, require, module, file, folder);
    return module.exports;
  }

  function save(): void {
    try {
      for (const [cache, script] of uncached) store(cache, script);
    } catch {
      // Where the package is read-only or the disk is full, the command is only slower to start.
    }
  }

  return { load, save };
}
