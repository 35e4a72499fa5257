import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { openInBrowser } from "../browser/open.js";
import { serve } from "../browser/server.js";
import { runDesktop } from "../desktop/launcher.js";
import { errorAt, ProblemError, startOf, type Problem } from "../engine/problem.js";
import { Desk, type Launch } from "../workspace/desk.js";
import { reasonFor } from "../workspace/disk.js";
import { homeFolder } from "../workspace/settings.js";
import { createWorkspace } from "../workspace/workspace.js";

/** This module is built into a file directly under dist/. */
const root = fileURLToPath(new URL("..", import.meta.url));

async function requireAll(paths: readonly string[]): Promise<void> {
  const problems: Problem[] = [];
  for (const path of paths) {
    await stat(path).catch((error: unknown) => {
      problems.push(errorAt(startOf(path), "unreadable", `The file cannot be read. ${reasonFor(error)}`));
    });
  }
  if (problems.length > 0) throw new ProblemError(problems);
}

async function runInBrowser(launch: Launch, open: boolean): Promise<void> {
  const desk = new Desk(root, homeFolder(), () => launch);
  const host = await serve(root, (emit) => createWorkspace(desk, emit));
  const stopped = new Promise((stop) => process.once("SIGINT", stop).once("SIGTERM", stop));
  console.log(host.url);
  if (process.stderr.isTTY) console.error("Rulewright is running at this address. Press Ctrl+C to stop it.");
  if (open) openInBrowser(host.url);
  await stopped;
  await host.close();
}

/** Opens the editor, and returns when it has been closed or stopped. */
export async function edit(
  path: string | undefined,
  options: { message?: string[]; browser?: boolean; open: boolean },
): Promise<void> {
  const [paths, messages] = [path === undefined ? [] : [path], options.message ?? []];
  await requireAll([...paths, ...messages]);
  const launch = { paths: paths.map((file) => resolve(file)), messages: messages.map((file) => resolve(file)) };
  if (!options.browser) {
    const obstacle = await runDesktop(root, launch);
    if (obstacle === undefined) return;
    console.error(`Using the browser, because ${obstacle}`);
  }
  await runInBrowser(launch, options.open);
}
