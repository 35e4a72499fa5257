/** Starts the desktop app from plain Node. It never imports `electron`, which there would start a download. */
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Launch } from "../workspace/desk.js";
import { argumentsFor, READY, REPORT_READY } from "./arguments.js";

const DOWNLOAD_LIMIT_MS = 5 * 60_000;
const NOTICE_AFTER_MS = 3000;

interface Ending {
  /** Absent after an exit with status 0. */
  readonly failure?: string;
  /** The end of what it printed. */
  readonly output: string;
  readonly wasReady: boolean;
}

function run(command: string, args: readonly string[], env: NodeJS.ProcessEnv, timeout?: number): Promise<Ending> {
  return new Promise((resolve) => {
    const child = spawn(command, args, { env, timeout, stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    let wasReady = false;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (chunk: string) => {
        wasReady ||= (output + chunk).includes(READY);
        output = (output + chunk).slice(-16_384);
      });
    }
    child.on("error", ({ message }) => resolve({ failure: message, output, wasReady }));
    child.on("close", (status, signal) => {
      const failure = status === 0 ? undefined : signal ? `signal ${signal}` : `exit status ${status}`;
      resolve({ failure, output, wasReady });
    });
  });
}

/** The most telling line of a failed program's output, without Chromium's log prefix. */
function gist({ output, failure }: Ending): string {
  const lines = output.split(/[\r\n]+/).filter((line) => line.trim() !== "" && line !== READY);
  const line = lines.find((line) => line.includes("FATAL")) ?? lines.find((line) => /error/i.test(line)) ?? lines[0];
  return (line?.replace(/^\[\S*\]/, "").trim() ?? failure).replace(/\.$/, "");
}

function electronPackage(root: string): string | undefined {
  try {
    return dirname(createRequire(join(root, "package.json")).resolve("electron/package.json"));
  } catch {
    return undefined;
  }
}

/** Electron's binary, if it has been downloaded. */
export function electronBinary(root: string): string | undefined {
  const folder = electronPackage(root);
  if (folder === undefined || !existsSync(join(folder, "path.txt"))) return undefined;
  const binary = join(folder, "dist", readFileSync(join(folder, "path.txt"), "utf8"));
  return existsSync(binary) ? binary : undefined;
}

export const hasDisplay = (env: NodeJS.ProcessEnv): boolean =>
  process.platform !== "linux" || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);

async function download(folder: string, env: NodeJS.ProcessEnv): Promise<Ending> {
  const notice = setTimeout(() => console.error("Downloading Electron, once only…"), NOTICE_AFTER_MS);
  const ending = await run(process.execPath, [join(folder, "install.js")], env, DOWNLOAD_LIMIT_MS);
  clearTimeout(notice);
  return ending;
}

function whyNotStarted(ending: Ending, binary: string): string {
  if (/running as root/i.test(ending.output)) return "Electron's sandbox does not run as root.";
  if (!/SUID sandbox|No usable sandbox/.test(ending.output)) return `Electron did not start: ${gist(ending)}.`;
  const helper = `'${join(dirname(binary), "chrome-sandbox").replaceAll("'", "'\\''")}'`;
  return `Electron's sandbox is not set up. To mend that: sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
}

/** Runs the app of the package at `root` until it is closed. If it cannot be started, this gives the reason. */
export async function runDesktop(root: string, launch: Launch, env = process.env): Promise<string | undefined> {
  const folder = electronPackage(root);
  if (folder === undefined) return "the electron package is not installed.";
  if (!hasDisplay(env)) return "there is no display for Electron's window.";
  let binary = electronBinary(root);
  if (binary === undefined) {
    const ending = await download(folder, env);
    binary = electronBinary(root);
    if (binary === undefined) return `Electron could not be downloaded: ${gist(ending)}.`;
  }
  const { ELECTRON_RUN_AS_NODE: _, ...appEnv } = env;
  const ending = await run(binary, [root, REPORT_READY, ...argumentsFor(launch)], appEnv);
  if (ending.failure === undefined) return undefined;
  return ending.wasReady ? `Electron stopped with ${ending.failure}.` : whyNotStarted(ending, binary);
}
