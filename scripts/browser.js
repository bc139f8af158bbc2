import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** @param {string} name */
export function findProgram(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/**
 * The browser for tests: the one that CHROME_PATH names, Playwright's own, or one on the PATH.
 * @returns {Promise<string | undefined>}
 */
export async function findBrowser() {
  const { chromium } = await import("@playwright/test");
  const candidates = [process.env.CHROME_PATH, chromium.executablePath(), ...NAMES.map(findProgram)];
  return candidates.find((path) => path && existsSync(path));
}

/**
 * The main journeys also run in these.
 * @type {Record<string, { programs: string[], packages: string }>}
 */
export const OTHER_BROWSERS = {
  WebKit: {
    programs: ["WebKitWebDriver", "xvfb-run", "xauth"],
    packages: "webkit2gtk-driver xvfb xauth gstreamer1.0-plugins-good",
  },
  Firefox: { programs: ["firefox-esr"], packages: "firefox-esr" },
};

/** @param {string} browser */
export function missingFor(browser) {
  return OTHER_BROWSERS[browser].programs.filter((name) => !findProgram(name));
}
