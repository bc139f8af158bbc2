// Installs what is missing, and with --build builds what is out of date.
// It is plain JavaScript, because it runs before there is anything to compile TypeScript.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { findBrowser } from "./browser.js";
import { lostGlobalFolder } from "./global-folder.js";

/** @param {string} command */
function run(command, cwd = ".") {
  console.error(`> ${command}`);
  // Standard output is left to npm, which prints the tarball's name there.
  return spawnSync(command, { cwd, shell: true, stdio: ["inherit", 2, 2] }).status === 0;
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

// In a global install from git, npm runs this in a bare clone, with settings that would send the packages elsewhere.
const INSTALL = "npm ci --ignore-scripts --global=false --location=project --prefix=. --dry-run=false";
const SOURCES = ["src", "public", "scripts"];
const SETTINGS = [
  "package.json",
  "package-lock.json",
  "index.html",
  "vite.config.ts",
  "tsconfig.json",
  "tsconfig.lib.json",
];
/** The build writes this last. */
const BUILT = "dist/types/index.d.ts";

// npm calls `prepare` just after it has installed, and before it has made a note of that.
const installed =
  process.env.npm_lifecycle_event === "prepare"
    ? changedAt("node_modules/vite") > 0
    : changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");
if (!installed && !run(`${INSTALL} --include=dev`)) fail("The packages could not be installed.");

if (process.argv.includes("--build")) {
  const inside = (/** @type {string} */ folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
  const stale = [...SETTINGS, ...SOURCES, ...SOURCES.flatMap(inside)].some(
    (path) => changedAt(path) > changedAt(BUILT),
  );
  if (stale && !run("npm run build --silent --prefix=. --global=false --location=project"))
    fail("Partsong could not be built.");
}

const lost = lostGlobalFolder();
if (lost && !run(`${INSTALL} --omit=dev`, lost)) fail("The packages could not be installed. Try --install-links.");

if (process.argv.includes("--browser") && !(await findBrowser())) {
  // Debian's package brings its libraries with it, and needs no download from elsewhere.
  const debian = process.getuid?.() === 0 && changedAt("/etc/debian_version") > 0;
  const fetched =
    (debian &&
      run("apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium")) ||
    run("npx playwright install chromium");
  if (!fetched) fail("No browser could be installed. Install Chromium or Chrome, or set CHROME_PATH.");
}
