import { execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

/**
 * Mends `npm install --global` from a git URL. To prepare the package, npm runs a second install in a temporary clone,
 * and that one is global too: it replaces the package's folder, dependencies and all, with a link to the clone, which
 * is then deleted. This puts a folder back, ready for the dependencies to be installed again.
 * @returns {string | null} The folder, or null in any other install.
 */
export function lostGlobalFolder() {
  const { npm_config_global, npm_config_location, _PACOTE_NO_PREPARE_: inSecondInstall } = process.env;
  const global = npm_config_global === "true" || npm_config_location === "global";
  if (!global || inSecondInstall || !basename(process.cwd()).startsWith("git-clone")) return null;
  const folder = join(execSync("npm root --global", { encoding: "utf8" }).trim(), "partsong");
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(".")) return null;
  unlinkSync(folder);
  mkdirSync(folder);
  for (const name of ["package.json", "package-lock.json"]) copyFileSync(name, join(folder, name));
  return folder;
}
