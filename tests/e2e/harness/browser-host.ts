import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root, type Editor, type Start } from "./editor.js";

/** Runs the built `rulewright edit --browser`, and opens the address that it prints. */
export async function startBrowserHost({ context, watch, launch, env }: Start): Promise<Editor> {
  const files = [...launch.paths, ...launch.messages.flatMap((message) => ["--message", message])];
  const args = [join(root, "dist/cli.js"), "edit", ...files, "--browser", "--no-open"];
  const child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const [url] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
  if (typeof url !== "string") throw new Error(`The browser host ended with status ${url} before it gave an address.`);
  const page = watch(await context.newPage());
  await page.goto(url);
  return {
    page,
    server: child,
    async stop() {
      await page.close();
      child.kill();
      await exited;
    },
  };
}
