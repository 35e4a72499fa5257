// Installs what is missing, builds, and runs the unit tests and then the end-to-end tests.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installAndBuild } from "./install.js";
import { runPackage } from "./run.js";
import { playwrightCounts, tally, vitestCounts } from "./tally.js";

installAndBuild();
const reports = mkdtempSync(join(tmpdir(), "rulewright-reports-"));
const read = (file, count) => (existsSync(file) ? count(JSON.parse(readFileSync(file, "utf8"))) : undefined);

function unitTests() {
  const report = join(reports, "vitest.json");
  const args = ["run", "--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
  return { status: runPackage("vitest", "vitest", args), counts: read(report, vitestCounts) };
}

async function endToEndTests() {
  const { provideBrowser } = await import("./browser.js");
  const browser = await provideBrowser();
  if (!browser) {
    console.error("No browser would start. Install Chromium or Chrome, or give its path in RULEWRIGHT_TEST_BROWSER.");
    return { status: 1 };
  }
  const report = join(reports, "playwright.json");
  const env = { ...process.env, RULEWRIGHT_TEST_BROWSER: browser, PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  const status = runPackage("@playwright/test", "playwright", ["test", "--reporter=list,json"], { env });
  return { status, counts: read(report, playwrightCounts) };
}

const { passed, failed, skipped } = tally([unitTests(), await endToEndTests()]);
rmSync(reports, { recursive: true });
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = failed > 0 ? 1 : 0;
