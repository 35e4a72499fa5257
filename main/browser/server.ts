/**
 * The browser host. The token is the first step of every path, so relative URLs and a reload carry it, and no cookie
 * shows it to other ports.
 */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { z } from "zod";
import type { Batch } from "../../preload/wire.js";
import { readAsset, SECURITY_HEADERS } from "../workspace/assets.js";
import type { Emit, Workspace } from "../workspace/workspace.js";
import { Page } from "./page.js";

export interface BrowserHost {
  readonly url: string;
  close(): Promise<void>;
}

const batchSchema: z.ZodType<Batch> = z.object({
  calls: z.array(z.object({ id: z.int(), method: z.string(), args: z.array(z.unknown()) })),
  received: z.int(),
});

function end(response: ServerResponse, status: number, text?: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, "Content-Type": "text/plain; charset=utf-8" }).end(text);
}

/** The Host stops a site whose name has been pointed at this machine. The Origin stops any other site's scripts. */
function isOwn({ headers: { host, origin }, method, socket }: IncomingMessage): boolean {
  if (host !== `127.0.0.1:${socket.localPort}` && host !== `localhost:${socket.localPort}`) return false;
  return origin === undefined ? method === "GET" : origin === `http://${host}`;
}

function matches(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Serves the window of the package at `root` on a free loopback port. */
export async function serve(root: string, createWorkspace: (emit: Emit) => Workspace): Promise<BrowserHost> {
  const token = randomBytes(24).toString("hex");
  const pages = new Map<string, Page>();
  const leaving = new Set<Promise<void>>();

  function drop(id: string): void {
    const disposal = pages.get(id)?.dispose();
    pages.delete(id);
    if (!disposal) return;
    leaving.add(disposal);
    void disposal.finally(() => leaving.delete(disposal));
  }

  async function servePage(id: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const received = Number(request.headers["last-event-id"] ?? 0);
    if (request.method === "GET" && received === 0 && !pages.has(id)) {
      pages.set(id, new Page(createWorkspace, () => drop(id)));
    }
    const page = pages.get(id);
    if (!page) return end(response, 410, "This page has been closed. Load it again.");
    switch (request.method) {
      case "GET":
        return page.attach(
          response.writeHead(200, { ...SECURITY_HEADERS, "Content-Type": "text/event-stream" }),
          received,
        );
      case "POST":
        page.accept(batchSchema.parse(await json(request)));
        return end(response, 204);
      case "DELETE":
        drop(id);
        return end(response, 204);
      default:
        return end(response, 405);
    }
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwn(request)) return end(response, 403, "Rulewright answers only its own page.");
    const [, given = "", path] = /^\/([^/?]*)(\/[^?]*)?/.exec(request.url ?? "") ?? [];
    if (given === "favicon.ico") return end(response, 204);
    if (!matches(given, token)) return end(response, 403, "Open the whole address that Rulewright printed.");
    if (path === undefined) return end(response.setHeader("Location", `/${token}/`), 302);
    if (path.startsWith("/pages/")) return servePage(path, request, response);
    const asset = request.method === "GET" ? await readAsset(root, path) : undefined;
    if (asset) response.writeHead(200, asset.headers).end(asset.body);
    else end(response, 404, "There is nothing at this address.");
  }

  const server = createServer((request, response) => {
    route(request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else end(response, 400, "The request cannot be read.");
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      server.close();
      for (const id of pages.keys()) drop(id);
      server.closeAllConnections();
      await Promise.all(leaving);
    },
  };
}
