import { once } from "node:events";
import { _electron, expect } from "@playwright/test";
import { argumentsFor } from "../../../main/desktop/arguments.js";
import { electronBinary } from "../../../main/desktop/launcher.js";
import { root, type Editor, type Native, type Start } from "./editor.js";
import { FakeElectron } from "./fake-electron.js";

/** Runs a function in the main process, on the `electron` module. It may not use anything from around it. */
type InMain = <T>(task: (electron, argument) => T, argument?: unknown) => Promise<T>;

function clickMenu({ Menu }, labels: string[]) {
  let item = { submenu: Menu.getApplicationMenu() } as Electron.MenuItem | undefined;
  for (const label of labels) item = item?.submenu?.items.find((other) => [label, `${label}…`].includes(other.label));
  if (!item?.enabled) return false;
  item.click();
  return true;
}

function nativeOver(inMain: InMain, exited: Promise<number | null>): Native {
  return {
    exited,
    menu: (...labels) =>
      expect.poll(() => inMain(clickMenu, labels), `an enabled menu item ${labels.join(" > ")}`).toBe(true),
    choose: (...files) =>
      inMain(({ dialog }, chosen) => {
        const canceled = chosen.length === 0;
        dialog.showOpenDialog = async () => ({ canceled, filePaths: chosen });
        dialog.showSaveDialog = async () => ({ canceled, filePath: chosen[0] ?? "" });
      }, files),
    openFile: (file) => inMain(({ app }, path) => void app.emit("open-file", { preventDefault() {} }, path), file),
    close: () => inMain(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0]?.close())),
    title: () => inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle()),
  };
}

export async function startFakeElectron({ context, watch, launch, env }: Start): Promise<Editor> {
  const fake = new FakeElectron(watch(await context.newPage()));
  await fake.start({ argv: ["electron", root, ...argumentsFor(launch)], env });
  const inMain: InMain = async (task, argument) => task(fake.module, argument);
  return { page: fake.page, fake, native: nativeOver(inMain, fake.exited), stop: () => fake.stop() };
}

export async function startElectron({ watch, launch, env }: Start): Promise<Editor> {
  const { ELECTRON_RUN_AS_NODE: _, ...appEnv } = env;
  const app = await _electron.launch({
    executablePath: electronBinary(root),
    args: [root, ...argumentsFor(launch)],
    env: appEnv as Record<string, string>,
  });
  const child = app.process();
  const exited = once(child, "exit").then(([status]) => status);
  const page = watch(await app.firstWindow());
  await page.waitForURL("app://rulewright/");
  return {
    page,
    native: nativeOver((task, argument) => app.evaluate(task, argument), exited),
    async stop() {
      // Closing politely would wait on the prompt for unsaved changes. The app may also have ended already.
      await app.evaluate(({ app }) => app.exit(0)).catch(() => {});
      await exited;
    },
  };
}
