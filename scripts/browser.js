// Finds or gets a Chromium for the end-to-end tests.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { runPackage } from "./run.js";

const COMMANDS = ["chromium", "google-chrome", "google-chrome-stable", "microsoft-edge", "chromium-browser"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_APPS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
const DOWNLOAD_LIMIT_MS = 5 * 60_000;

/** The browsers on this machine, the best first. */
export function installedBrowsers() {
  const { RULEWRIGHT_TEST_BROWSER, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  const programs = [PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].filter(Boolean);
  return [
    RULEWRIGHT_TEST_BROWSER,
    chromium.executablePath(),
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...WINDOWS_APPS.flatMap((path) => programs.map((folder) => join(folder, path))),
  ].filter((path) => path && existsSync(path));
}

/** A browser can be there and not start: it may lack libraries, or be Ubuntu's stand-in for a snap. */
async function workingBrowser() {
  for (const executablePath of installedBrowsers()) {
    const browser = await chromium.launch({ executablePath, timeout: 60_000 }).catch(() => undefined);
    await browser?.close();
    if (browser) return executablePath;
  }
  return undefined;
}

function download() {
  console.error("Downloading Playwright's Chromium for the tests…");
  runPackage("@playwright/test", "playwright", ["install", "--no-shell", "chromium"], { timeout: DOWNLOAD_LIMIT_MS });
}

function installFromDebian() {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return;
  console.error("Installing Debian's chromium for the tests…");
  const options = { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  spawnSync("apt-get", ["update", "-qq"], options);
  spawnSync("apt-get", ["install", "-y", "-qq", "--no-install-recommends", "chromium"], options);
}

/** The path of a browser that starts, or nothing if none can be had. */
export async function provideBrowser() {
  let browser = await workingBrowser();
  for (const install of [download, installFromDebian]) {
    if (browser) break;
    install();
    browser = await workingBrowser();
  }
  return browser;
}
