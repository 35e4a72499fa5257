// Renders build/icon.svg as build/icon.png, from which electron-builder makes each system's icons.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { installedBrowsers } from "./browser.js";
import { root } from "./run.js";

const browser = await chromium.launch({ executablePath: installedBrowsers()[0] });
try {
  const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
  await page.setContent(`<body style="margin: 0">${readFileSync(join(root, "build/icon.svg"), "utf8")}`);
  await page.screenshot({ path: join(root, "build/icon.png"), omitBackground: true });
} finally {
  await browser.close();
}
