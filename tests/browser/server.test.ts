import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { serve } from "../../main/browser/server.js";
import { temporary } from "../workspace/temporary.js";

async function served() {
  const at = temporary({ "dist/renderer/index.html": "<p>", "dist/renderer/app.js": "", "dist/cli.js": "" });
  const log: unknown[] = [];
  const host = await serve(at(), () => ({
    call: async (method) => ({ value: log.push(method) }),
    setAttended: () => {},
    dispose: async () => void log.push("disposed"),
  }));
  onTestFinished(() => host.close());
  const { origin, hostname, port, pathname } = new URL(host.url);
  async function ask(path, { body = undefined as string | undefined, ...options } = {}): Promise<IncomingMessage> {
    const sent = request({ hostname, port, path: path.replace("~/", pathname), agent: false, ...options });
    return (await once(sent.end(body), "response"))[0].on("error", () => {});
  }
  const post = (calls, headers: object = { origin }) =>
    ask("~/pages/1", { method: "POST", headers, body: JSON.stringify({ calls, received: 0 }) });
  async function stream(headers = {}) {
    const response = await ask("~/pages/1", { headers });
    let text = "";
    response.on("data", (chunk) => (text += chunk));
    return { response, ids: () => [...text.matchAll(/^id: (\d+)/gm)].map(([, id]) => Number(id)) };
  }
  return { host, origin, log, ask, post, stream };
}

const call = (id, method) => ({ id, method, args: [] });

describe("the guards", () => {
  it("listen on loopback, with a new token each time", async () => {
    const urls = [(await served()).host.url, (await served()).host.url];
    for (const url of urls) expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
    expect(urls[0].slice(-49)).not.toBe(urls[1].slice(-49));
  });

  it("serve the page under a strict policy", async () => {
    const { ask } = await served();
    const { statusCode, headers } = await ask("~/");
    expect(statusCode).toBe(200);
    expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
    expect((await ask("~/app.js")).headers["content-type"]).toContain("text/javascript");
  });

  it.each([
    ["no token", "/", {}, 403],
    ["a wrong token", `/${"0".repeat(48)}/`, {}, 403],
    ["another Host", "~/", { host: "other.invalid" }, 403],
    ["another Origin", "~/", { origin: "http://other.invalid" }, 403],
    ["a path out of the window's folder", "~/../cli.js", {}, 404],
    ["an encoded path out of it", "~/%2e%2e%2fcli.js", {}, 404],
    ["a malformed path", "~/%", {}, 404],
  ])("refuse %s", async (_, path, headers, status) => {
    expect((await (await served()).ask(path, { headers })).statusCode).toBe(status);
  });

  it("take calls only from the page's own origin, and only well formed", async () => {
    const { log, post, stream } = await served();
    await stream();
    expect((await post([call(1, "a")], {})).statusCode).toBe(403);
    expect((await post([call(1, "a")], { origin: "null" })).statusCode).toBe(403);
    expect((await post("nonsense")).statusCode).toBe(400);
    expect(log).toEqual([]);
  });
});

describe("a page", () => {
  it("has a call that it sent twice run once", async () => {
    const { log, post, stream } = await served();
    await stream();
    await post([call(1, "a"), call(2, "b")]);
    await post([call(2, "b"), call(3, "c")]);
    expect(log).toEqual(["a", "b", "c"]);
  });

  it("gets the replies that it missed while its stream was broken", async () => {
    const { post, stream } = await served();
    const first = await stream();
    await post([call(1, "a")]);
    await vi.waitFor(() => expect(first.ids()).toEqual([1]));
    first.response.destroy();
    await post([call(2, "b")]);
    const second = await stream({ "last-event-id": "1" });
    await vi.waitFor(() => expect(second.ids()).toEqual([2]));
  });

  it("gives up its workspace when it leaves", async () => {
    const { ask, log, origin, post, stream } = await served();
    await stream();
    await ask("~/pages/1", { method: "DELETE", headers: { origin } });
    expect((await post([call(1, "a")])).statusCode).toBe(410);
    expect(log).toEqual(["disposed"]);
  });
});
