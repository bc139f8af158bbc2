// Installs what is missing. It is plain JavaScript, because it runs before there is anything to compile TypeScript.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { findBrowser } from "./browser.js";

/** @param {string} command */
function run(command) {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: "inherit" }).status === 0;
}

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string} path */
function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json") && !run("npm ci --include=dev")) {
  fail("The packages could not be installed.");
}

if (process.argv.includes("--browser") && !(await findBrowser())) {
  // Debian's package brings its libraries with it, and needs no download from elsewhere.
  const debian = process.getuid?.() === 0 && changedAt("/etc/debian_version") > 0;
  const installed =
    (debian &&
      run("apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium")) ||
    run("npx playwright install chromium");
  if (!installed) fail("No browser could be installed. Install Chromium or Chrome, or set CHROME_PATH.");
}
