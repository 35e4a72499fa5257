/** The desktop app's entry. It is bundled as CommonJS, so it has neither top-level `await` nor `import.meta`. */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { app, dialog, Menu, nativeTheme } from "electron";
import { z } from "zod";
import { Desk, type Launch } from "../workspace/desk.js";
import { reasonFor } from "../workspace/disk.js";
import { homeFolder } from "../workspace/settings.js";
import { launchFrom, READY, REPORT_READY } from "./arguments.js";
import { denyPermissions, registerScheme, serveWindow } from "./security.js";
import { openWindow, type EditorWindow } from "./window.js";

const launchSchema = z.object({ paths: z.array(z.string()), messages: z.array(z.string()) });
const fromTerminal = process.argv.includes(REPORT_READY);

async function run(first: Launch): Promise<void> {
  let launch = first;
  let show: EditorWindow["show"] = () => {};
  let started = false;
  const desk = new Desk(app.getAppPath(), homeFolder(), () => {
    if (fromTerminal && !started) console.log(READY);
    started = true;
    return launch;
  });

  /** An event sent before the page has started would be lost, so until then files join the launch. */
  function open({ paths, messages }: Launch): void {
    if (!started) launch = { paths: [...launch.paths, ...paths], messages: [...launch.messages, ...messages] };
    show(started ? [...paths, ...messages] : []);
  }

  // macOS sends this before `ready`.
  app.on("open-file", (event, path) => {
    event.preventDefault();
    open({ paths: [path], messages: [] });
  });
  // Its argv may have been reordered, so the second instance sends what it has read itself.
  app.on("second-instance", (_event, _argv, _folder, data) => {
    open(launchSchema.catch({ paths: [], messages: [] }).parse(data));
  });
  registerScheme();
  Menu.setApplicationMenu(null);

  await app.whenReady();
  nativeTheme.themeSource = await desk.theme();
  denyPermissions();
  serveWindow(desk.root);
  const window = openWindow(desk);
  show = window.show;
  // The app ends below, once the window has closed and the last save is done. Before there is one, it may just quit.
  app.on("will-quit", (event) => event.preventDefault());
  await window.finished;
  app.exit(0);
}

function fail(error: unknown): void {
  if (fromTerminal) console.error(`Error: ${reasonFor(error)}`);
  else dialog.showErrorBox("Rulewright could not start", reasonFor(error));
  app.exit(1);
}

/**
 * On macOS and Windows, Chromium's caches would otherwise lie among the settings. The lock on a single instance lives
 * with them, so each home has its own.
 */
function keepChromiumApart(): void {
  const data = join(homeFolder(), "desktop");
  try {
    mkdirSync(data, { recursive: true });
  } catch {
    // The editor works without a home that it can write to, and Electron has a folder of its own.
    return;
  }
  app.setPath("userData", data);
}

const launch = launchFrom(process.argv, process.defaultApp === true);
keepChromiumApart();
// The taskbar joins the window to the installer's shortcut by `appId` of electron-builder.yml.
if (process.platform === "win32") app.setAppUserModelId("org.rulewright.editor");
if (app.requestSingleInstanceLock({ ...launch })) run(launch).catch(fail);
else app.quit();
