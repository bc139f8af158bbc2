#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { codeCache } from "./code-cache.ts";
import { optimizeLater } from "./optimizer.ts";

// First, since a cache holds only under the flags with which it was made.
optimizeLater();

// Each command runs other functions, and so has a cache of its own.
const [command = ""] = /^[a-z]+$/.exec(process.argv[2] ?? "") ?? [];
const folder = fileURLToPath(new URL(/* @vite-ignore */ "command/", import.meta.url));
const { load, save } = codeCache(folder, command);

load(`${folder}main.cjs`);
// A command that fails, or only prints its help, has compiled little.
process.on("exit", (status) => status === 0 && !process.argv.includes("--help") && save());
