#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { codeCache } from "./code-cache.ts";

// Each command runs other functions, and so has a cache of its own.
const [command = ""] = /^[a-z]+$/.exec(process.argv[2] ?? "") ?? [];
const { load, save } = codeCache(command);

load(fileURLToPath(new URL(/* @vite-ignore */ "command/main.cjs", import.meta.url)));
// A command that fails, or only prints its help, has compiled little.
process.on("exit", (status) => status === 0 && !process.argv.includes("--help") && save());
