/** One fixture for three hosts: the browser host, the desktop bundles under a fake Electron, and the real Electron. */
/* oxlint-disable no-empty-pattern -- Playwright reads what a fixture needs from that pattern. */
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { electronBinary, hasDisplay } from "../../../main/desktop/launcher.js";
import { startBrowserHost } from "./browser-host.js";
import { startElectron, startFakeElectron } from "./desktop-host.js";
import { root, type Editor, type Files } from "./editor.js";

export { expect };
export type { Editor };

interface Fixtures {
  /** Skips the `electron` project where Electron cannot run. */
  host: string;
  /** This test's own copy of samples/. */
  folder: string;
  /** This test's RULEWRIGHT_HOME. */
  home: string;
  /** Uncaught errors and breaches of the content security policy. Any that are left here fail the test. */
  pageErrors: string[];
  /** Starts the built editor, after stopping the one that this test started before. */
  launch: (files?: Files) => Promise<Editor>;
}

async function withFolder(use: (folder: string) => Promise<void>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "rulewright-")));
  await use(folder);
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

export const test = base.extend<Fixtures>({
  host: [
    async ({}, use, { project }) => {
      const unavailable = project.name === "electron" && !(electronBinary(root) && hasDisplay(process.env));
      const needs = "Electron needs its binary (npx install-electron) and a display.";
      if (unavailable && process.env.RULEWRIGHT_TEST_ELECTRON === "required") throw new Error(needs);
      test.skip(unavailable, needs);
      await use(project.name);
    },
    { auto: true },
  ],
  home: ({}, use) => withFolder(use),
  folder: ({}, use) =>
    withFolder((folder) => {
      cpSync(join(root, "samples"), folder, { recursive: true });
      return use(folder);
    }),
  pageErrors: async ({}, use) => {
    const errors: string[] = [];
    await use(errors);
    expect(errors).toEqual([]);
  },
  launch: async ({ host, context, home, folder, pageErrors }, use) => {
    const start = { browser: startBrowserHost, desktop: startFakeElectron, electron: startElectron }[host]!;
    const watch = (page: Page) =>
      page
        .on("pageerror", (error) => pageErrors.push(error.stack ?? error.message))
        .on("console", (line) => /Content.Security.Policy/i.test(line.text()) && pageErrors.push(line.text()));
    let editor: Editor | undefined;
    await use(async ({ path, messages = [] } = {}) => {
      await editor?.stop();
      const inFolder = (file: string) => resolve(folder, file);
      const launch = { paths: path === undefined ? [] : [inFolder(path)], messages: messages.map(inFolder) };
      return (editor = await start({ context, watch, launch, env: { ...process.env, RULEWRIGHT_HOME: home } }));
    });
    await editor?.stop();
  },
});
