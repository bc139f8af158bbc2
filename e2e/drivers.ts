import { expect } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";
import { findProgram } from "../scripts/browser.js";

// Debian's WebKit and Firefox, behind the few verbs that a journey needs. Playwright drives only its own builds.

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode, and speaks only W3C WebDriver. */
async function openWebKit() {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "-s", "-screen 0 1440x1000x24", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env: { ...process.env, NO_AT_BRIDGE: "1" },
  });
  const end = () => process.kill(-driver.pid);
  async function command(path, body = undefined, method = body ? "POST" : "GET") {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  try {
    await expect(() => command("status")).toPass({ timeout: 30_000 });
    const session = `session/${(await command("session", { capabilities: {} })).sessionId}`;
    await command(`${session}/window/rect`, { width: 1400, height: 950 });
    const find = async (value) => Object.values(await command(`${session}/element`, { using: "xpath", value }))[0];
    return {
      goto: (url) => command(`${session}/url`, { url }),
      evaluate: (script, argument = null) =>
        command(`${session}/execute/sync`, { script: `return (${script})(arguments[0])`, args: [argument] }),
      click: async (xpath) => command(`${session}/element/${await find(xpath)}/click`, {}),
      close: () => command(session, undefined, "DELETE").finally(end),
    };
  } catch (error) {
    end();
    throw error;
  }
}

async function openFirefox() {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("firefox-esr"),
    defaultViewport: { width: 1400, height: 950 },
    timeout: 60_000,
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (script, argument = null) => page.evaluate(script, argument),
    click: (xpath) => page.click(`xpath/${xpath}`),
    close: () => browser.close(),
  };
}

export const DRIVERS = { WebKit: openWebKit, Firefox: openFirefox };
