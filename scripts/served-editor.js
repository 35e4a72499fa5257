import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";
import { installedBrowsers } from "./browser.js";
import { root } from "./run.js";

async function addressOf(editor) {
  for await (const line of createInterface({ input: editor.stdout })) {
    const [url] = /http:\S+/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error("The editor stopped before it printed its address.");
}

/** Opens the built editor in a browser, with fresh settings, for as long as `work` uses its page. */
export async function withEditor({ rules, message, ...pageOptions }, work) {
  const home = mkdtempSync(join(tmpdir(), "rulewright-"));
  const files = [...(rules ? [rules] : []), ...(message ? ["--message", message] : [])];
  const browser = await chromium.launch({ executablePath: installedBrowsers()[0] });
  const editor = spawn(process.execPath, [join(root, "dist/cli.js"), "edit", ...files, "--browser", "--no-open"], {
    env: { ...process.env, RULEWRIGHT_HOME: home },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const stopped = once(editor, "exit");
  try {
    const page = await browser.newPage(pageOptions);
    page.on("pageerror", (error) => console.error(error));
    await page.goto(await addressOf(editor));
    return await work(page);
  } finally {
    await browser.close();
    editor.kill();
    await stopped;
    rmSync(home, { recursive: true, force: true });
  }
}
