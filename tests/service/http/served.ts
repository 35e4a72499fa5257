/** Runs the built command, so these tests need `npm run build`, which `npm test` does first. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import http, { type IncomingHttpHeaders } from "node:http";
import https from "node:https";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { hashPassword } from "../../../main/service/access/password.js";

export const CLI = resolve("dist/cli.js");
export const PASSWORD = "pass:wörd";
export const cheapHash = (password = PASSWORD) => hashPassword(password, { ln: 4, r: 8, p: 1 });
export const basic = (name: string, password = PASSWORD) =>
  `Basic ${Buffer.from(`${name}:${password}`).toString("base64")}`;

/** Rules that say these words of any message. */
export const saying = (words: string) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <phase id="late"><active pattern="second"/></phase>
  <pattern id="first"><rule context="/"><assert test="false()">${words}</assert></rule></pattern>
  <pattern id="second"><rule context="/"><assert test="false()">late words</assert></rule></pattern>
</schema>`;

export interface Call {
  method?: string;
  as?: string;
  type?: string;
  body?: string | Uint8Array;
  headers?: Record<string, string | number>;
  ca?: string;
}

export type Reply = { status: number; headers: IncomingHttpHeaders; body: string };
export const XML = { type: "application/xml", body: "<a>a</a>" };
export type Served = Awaited<ReturnType<typeof serve>>;

/** Serves the folder `rules` among these files, on a free port of loopback. */
export async function serve(files: Record<string, string>, ...flags: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), "rulewright-"));
  function write(name: string, content: string) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);
  const child = spawn(process.execPath, [CLI, "serve", "rules", "--port", "0", ...flags], { cwd, timeout: 120_000 });
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const exited = once(child, "close");
  const [line] = await Promise.race([once(child.stdout, "data"), exited.then(() => Promise.reject(new Error(log)))]);
  const url = String(line).trim();
  const { port, protocol } = new URL(url);

  /** Sends the path exactly as it is spelt, and leaves the body to the caller. */
  function begin(path: string, { method, as, type, body, headers, ca }: Call = {}) {
    const request = (protocol === "https:" ? https : http).request({
      host: "127.0.0.1",
      port,
      path,
      ca,
      method: method ?? (body === undefined ? "GET" : "POST"),
      headers: { ...(as && { authorization: basic(as) }), ...(type && { "content-type": type }), ...headers },
    });
    const reply: Promise<Reply> = once(request, "response").then(async ([response]) => ({
      status: response.statusCode,
      headers: response.headers,
      body: await text(response),
    }));
    return { request, reply };
  }

  return {
    url,
    child,
    exited,
    write,
    begin,
    log: () => log,
    call(path: string, call: Call = {}) {
      const { request, reply } = begin(path, call);
      request.end(call.body);
      return reply;
    },
    async stop() {
      child.kill();
      await exited;
      rmSync(cwd, { recursive: true, force: true });
    },
  };
}
