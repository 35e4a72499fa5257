import { defineConfig } from "@playwright/test";
import { installedBrowsers } from "./scripts/browser.js";

export default defineConfig({
  testDir: "tests/e2e",
  testMatch: "**/*.spec.ts",
  forbidOnly: true,
  workers: 1,
  // On a shared machine a window can stall. A test that needs its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 150_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: installedBrowsers()[0] },
  },
  // The harness starts the host that the project names. A tag keeps a test to the hosts that it is about.
  projects: [
    { name: "browser", grepInvert: /@native|@fake-electron/ },
    { name: "desktop", grepInvert: /@browser/ },
    { name: "electron", grepInvert: /@browser|@fake-electron/ },
  ],
});
