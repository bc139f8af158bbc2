import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium, type Browser, type Page } from "@playwright/test";
import { writeFragment } from "../../src/formats/partsong/link.ts";
import type { Score } from "../../src/index.ts";
import { findBrowser } from "../browser.js";

/** The built app, served by the built command, in a headless Chromium. */
export interface Site {
  readonly browser: Browser;
  readonly url: string;
  /** A first visit, with nothing stored or cached. */
  readonly blank: () => Promise<Page>;
  /** Opens a piece, or the fragment of a link. */
  readonly visit: (piece: Score | string, beforeApp?: () => void) => Promise<Page>;
  readonly close: () => Promise<void>;
}

export async function openSite(command = "dist/cli.js"): Promise<Site> {
  const server = spawn(process.execPath, [command, "serve", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  const [url] = /http\S+/.exec(String(await once(server.stdout, "data"))) as RegExpExecArray;
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: ["--js-flags=--expose-gc"] });

  async function blank(): Promise<Page> {
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, serviceWorkers: "block" });
    // tsx wraps named functions in this helper, which must then exist where they are sent.
    await page.addInitScript("window.__name = (f) => f");
    return page;
  }

  return {
    browser,
    url,
    blank,
    async visit(piece, beforeApp) {
      const page = await blank();
      if (beforeApp) await page.addInitScript(beforeApp);
      await page.goto(url + (typeof piece === "string" ? piece : writeFragment(piece)));
      await page.locator(".vf-stave").first().waitFor({ state: "attached" });
      return page;
    },
    async close() {
      await browser.close();
      server.kill();
    },
  };
}
