import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/browser.js";

const PORT = Number(process.env.E2E_PORT ?? 4179);

// The tests run against the production build, served by the product's own command.
export default defineConfig({
  testDir: "e2e",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: !!process.env.CI,
  workers: 1,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${PORT}`,
    actionTimeout: 30_000,
    viewport: { width: 1400, height: 1000 },
    // Storing the whole app for each test would only slow it. The test of offline use allows this again.
    serviceWorkers: "block",
    launchOptions: { executablePath: await findBrowser(), args: ["--disable-quic"] },
  },
  webServer: { command: `node dist/cli.js serve --port ${PORT}`, port: PORT },
});
