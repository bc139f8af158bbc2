// Installs what is missing, and with --build builds what is out of date.
// It is plain JavaScript, because it runs before there is anything to compile TypeScript.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { findBrowser, findProgram, missingFor, OTHER_BROWSERS } from "./browser.js";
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
  "sing.html",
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

/**
 * Debian's packages bring their libraries with them, and need no download from elsewhere.
 * @param {string} packages
 */
function installFromDebian(packages) {
  const able = process.getuid?.() === 0 && changedAt("/etc/debian_version") > 0;
  return (
    able &&
    run(`apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages}`)
  );
}

if (process.argv.includes("--browser") && !(await findBrowser())) {
  if (!installFromDebian("chromium") && !run("npx playwright install chromium"))
    fail("No browser could be installed. Install Chromium or Chrome, or set CHROME_PATH.");
}

if (process.argv.includes("--other-browsers")) {
  const wanted = Object.keys(OTHER_BROWSERS).filter((name) => missingFor(name).length > 0);
  const packages = wanted.map((name) => OTHER_BROWSERS[name].packages).join(" ");
  if (wanted.length > 0 && !installFromDebian(packages))
    console.error(`The tests in ${wanted.join(" and ")} will be skipped. They need Debian's ${packages}.`);
}

/** Programs that the tests have read our exports, each with its package. */
const READERS = { lilypond: "lilypond", pdftotext: "poppler-utils", zbarimg: "zbar-tools" };

if (process.argv.includes("--readers")) {
  const packages = Object.entries(READERS)
    .flatMap(([program, name]) => (findProgram(program) ? [] : name))
    .join(" ");
  if (packages && !installFromDebian(packages))
    console.error(`Some tests of exports will be skipped. They need Debian's ${packages}.`);
}
