// What only the desktop host does, on its built bundles.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { call, listen } from "./harness/api.js";
import { root } from "./harness/editor.js";
import { FakeElectron } from "./harness/fake-electron.js";
import { emitCancellable } from "./harness/fake-window.js";
import { expect, test } from "./harness/index.js";

test.describe("the desktop app", { tag: "@native" }, () => {
  test("ends when its window is closed", async ({ launch }) => {
    const { native } = await launch();
    await native!.close();
    expect(await native!.exited).toBe(0);
  });

  test("passes on a file that the system opens", async ({ launch, folder }) => {
    const file = join(folder, "a.xml");
    writeFileSync(file, "<a/>");
    const { page, native } = await launch();
    await call(page, "start");
    const events = await listen(page);
    await native!.openFile(file);
    await expect.poll(events).toContainEqual({ kind: "open", files: [file] });
  });

  test("gives what was chosen in its dialogs", async ({ launch, folder }) => {
    const { page, native } = await launch();
    const file = join(folder, "a.sch");
    await native!.choose(file);
    expect(await call(page, "chooseFiles", "rules", folder)).toEqual([file]);
    expect(await call(page, "chooseTarget", "rules", folder)).toBe(file);
    await native!.choose();
    expect(await call(page, "chooseTarget", "rules", folder)).toBeNull();
  });
});

test.describe("the desktop bundles", { tag: "@fake-electron" }, () => {
  /** The window's own script is held back, so that only the test drives the host. */
  async function startBare(page, home: string, options: (fake: FakeElectron) => object = () => ({})) {
    const fake = new FakeElectron(page, ["/app.js"]);
    await fake.start({ argv: ["electron", root], env: { RULEWRIGHT_HOME: home }, ...options(fake) });
    return fake;
  }

  test("confine the page", async ({ launch }) => {
    const { window, permissions, protocols } = (await launch()).fake!;
    const secure = { contextIsolation: true, sandbox: true, webSecurity: true, nodeIntegration: false };
    expect(window!.options.webPreferences).toMatchObject(secure);
    expect(emitCancellable(window!.webContents, "will-navigate")).toBe(false);
    expect(window!.openHandler!()).toEqual({ action: "deny" });
    expect(permissions.check(null, "media")).toBe(false);
    expect(await new Promise((decide) => permissions.request(null, "media", decide))).toBe(false);
    for (const url of ["app://rulewright/..%2fcli.js", "app://other/index.html"]) {
      expect((await protocols.get("app")!(new Request(url))).status).toBe(404);
    }
  });

  test("answer only the main frame of their own page", async ({ launch, folder }) => {
    const { window, channels } = (await launch()).fake!;
    const own = { sender: window!.webContents, senderFrame: { url: "app://rulewright/", parent: null } };
    const list = (event) => channels.get("rulewright:call")!({ ...own, ...event }, "list", [folder]);
    expect(await list({})).toHaveProperty("value");
    for (const other of [
      { sender: {} },
      { senderFrame: null },
      { senderFrame: { url: "app://other/", parent: null } },
      { senderFrame: { url: "app://rulewright/", parent: {} } },
    ]) {
      expect(await list(other)).toEqual({ error: "Only Rulewright's own page may call it." });
    }
  });

  test("show the page's menus, and ask it before quitting with unsaved changes", async ({ page, home }) => {
    const fake = await startBare(page, home, () => ({ platform: "darwin" }));
    await call(page, "setMenus", [{ label: "File", items: [{ command: "save", label: "Save", key: "Mod-s" }] }]);
    await call(page, "setWindowState", { title: "a.sch", file: "untitled:a", unsaved: true });
    await call(page, "updateSettings", { theme: "dark" });
    fake.module.Menu.getApplicationMenu().items[1].submenu.items[0].click();
    fake.module.app.quit();
    // The events were sent before anything listened.
    await expect.poll(await listen(page)).toEqual([{ kind: "command", command: "save" }, { kind: "close-requested" }]);
    expect(fake.window).toMatchObject({ documentEdited: true, representedFilename: "" });
    expect([fake.window!.getTitle(), fake.module.nativeTheme.themeSource]).toEqual(["a.sch", "dark"]);
    await call(page, "closeWindow");
    expect(await fake.exited).toBe(0);
  });

  test("ask for a page that hangs, and load one that has crashed again", async ({ page, home }) => {
    const fake = await startBare(page, home);
    await call(page, "setWindowState", { title: "a.sch", unsaved: true });
    fake.window!.emit("unresponsive");
    fake.window!.close();
    expect(fake.dialogs).toMatchObject([{ message: expect.stringContaining("not responding") }]);
    const loaded = page.waitForEvent("load");
    fake.window!.webContents.emit("render-process-gone", {}, { reason: "oom" });
    await loaded;
    fake.window!.close();
    expect(await fake.exited).toBe(0);
  });

  test("start with a file that macOS opens before they are ready", async ({ page, home, folder }) => {
    const file = join(folder, "early.sch");
    const fake = await startBare(page, home, ({ module }) => ({
      beforeReady: () => module.app.emit("open-file", { preventDefault() {} }, file),
    }));
    expect(await call(page, "start")).toMatchObject({ rules: file });
    await fake.stop();
  });

  test("start with a file that a Linux desktop names by its URL", async ({ page, home, folder }) => {
    const file = join(folder, "règles 1.SCH");
    const fake = await startBare(page, home, () => ({ argv: ["electron", root, pathToFileURL(file).href] }));
    expect(await call(page, "start")).toMatchObject({ rules: file });
    await fake.stop();
  });

  test("offer the clipboard at a right click on text, and only there", async ({ page, home }) => {
    const fake = await startBare(page, home);
    for (const isEditable of [false, true]) {
      fake.window!.webContents.emit("context-menu", {}, { isEditable, editFlags: { canCut: false, canPaste: true } });
    }
    expect(fake.popups).toMatchObject([
      [{ role: "cut", enabled: false }, {}, { role: "paste", enabled: true }, {}, {}],
    ]);
    await fake.stop();
  });

  test("on Windows, have the installer's id and keep caches from the settings", async ({ page, home }) => {
    const fake = await startBare(page, home, () => ({ platform: "win32", env: { APPDATA: home } }));
    expect(fake.paths.userData).toBe(join(home, "Rulewright", "desktop"));
    expect(readFileSync(join(root, "electron-builder.yml"), "utf8")).toContain(`appId: ${fake.appUserModelId}\n`);
    await fake.stop();
  });

  test("do not refuse to quit while they are starting", async ({ page, home }) => {
    let mayQuit = false;
    const fake = await startBare(page, home, ({ module }) => ({
      beforeReady: () => (mayQuit = emitCancellable(module.app, "will-quit")),
    }));
    expect(mayQuit).toBe(true);
    await fake.stop();
  });

  test("hand a second instance's files to the first", async ({ page, context, home, folder }) => {
    const file = join(folder, "a.sch");
    const first = await startBare(page, home);
    await call(page, "start");
    const second = await startBare(await context.newPage(), home, () => ({
      argv: ["electron", root, file],
      second: true,
    }));
    expect([await second.exited, second.window]).toEqual([0, undefined]);
    first.module.app.emit("second-instance", {}, ["reordered"], folder, second.lockData);
    await expect.poll(await listen(page)).toEqual([{ kind: "open", files: [file] }]);
    await first.stop();
  });
});
