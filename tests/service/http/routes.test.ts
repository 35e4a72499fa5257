import { once } from "node:events";
import { connect } from "node:net";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { makeCertificate } from "./certificate.js";
import { type Call, type Served, XML, saying, serve } from "./served.js";

const REST = "/rules/test/DecisionService/rest";
const ORDERS = `${REST}/shop/orders`;
const RUNAWAY = saying("x").replace("false()", () => "matches(., '^(a+)+$')");
const LONG = { ...XML, body: `<a>${"a".repeat(60)}!</a>` };
const JSON_CALL = { type: "application/json; charset=utf-8", body: "{}" };
const soon = { timeout: 15_000 };

let served: Served;
beforeAll(async () => {
  const files = {
    "rules/shop/1.9/orders.sch": saying("old words"),
    "rules/shop/1.10/orders.sch": saying("new words"),
    "rules/shop/json.sch": saying("json words"),
    "rules/shop/runaway.sch": RUNAWAY,
    "rules/shop/invoices.sch": saying("x").replaceAll('context="/"', 'context="/invoice"'),
    "rules/v1/2/orders.sch": saying("v1 words"),
    "rules/café bar/menu.sch": saying("menu words"),
  };
  served = await serve(files, "--context-root", "rules/test/", "--jobs", "2", "--queue", "1", "--timeout", "3");
});
afterAll(() => served.stop());

describe("an address", () => {
  it.each([
    ["shop/orders", "new"],
    ["v1/shop/orders", "new"],
    ["shop/1.9/orders", "old"],
    ["shop/orders/1.9", "old"],
    ["v1/shop/1.9/orders/1.9.0", "old"],
    ["shop/json", "json"],
    ["v1/shop/json", "json"],
    ["v1/orders", "v1"],
    ["v1/2/orders", "v1"],
    ["v1/orders/2", "v1"],
    ["v1/v1/orders", "v1"],
    ["caf%C3%A9%20bar/menu/", "menu"],
  ])("%s reaches the %s rules", async (path, words) => {
    expect(await served.call(`${REST}/${path}`, XML)).toMatchObject({
      status: 200,
      body: expect.stringContaining(`${words} words`),
    });
  });

  it("is under the context root, which the printed URL and the descriptions have", async () => {
    expect(served.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/rules\/test$/);
    expect((await served.call("/DecisionService/rest/shop/orders", XML)).status).toBe(404);
    expect((await served.call("/rules/test/health")).body).toBe('{"status":"ok"}\n');
    const { body } = await served.call("/rules/test/DecisionService/ws/shop/orders/1.9?WSDL");
    expect(body).toContain(`${served.url}/DecisionService/ws/shop/1.9/orders`);
  });
});

describe("an answer", () => {
  it("is in kind, or SVRL on request", async () => {
    expect((await served.call(ORDERS, JSON_CALL)).headers["content-type"]).toMatch(/^application\/json/);
    const svrl = async (query: string, accept: string) =>
      (await served.call(ORDERS + query, { ...XML, headers: { accept } })).body.includes("failed-assert");
    expect(await svrl("?format=svrl", "*/*")).toBe(true);
    expect(await svrl("", "application/xml;q=0.5, application/svrl+xml")).toBe(true);
    expect(await svrl("", "application/svrl+xml;q=0, */*")).toBe(false);
  });

  it("has its warning in a header and in the log, since SVRL cannot hold it", async () => {
    const { status, headers } = await served.call(`${REST}/shop/invoices?format=svrl`, XML);
    expect([status, headers["rulewright-warning"]]).toEqual([200, "wrong-message"]);
    await expect.poll(served.log).toMatch(/invoices 200 .* wrong-message\n/);
    expect((await served.call(ORDERS, XML)).headers).not.toHaveProperty("rulewright-warning");
  });

  it("keeps to a phase", async () => {
    const { body } = await served.call(`${ORDERS}?phase=late`, XML);
    expect([body.includes("late words"), body.includes("new words")]).toEqual([true, false]);
  });

  it("has a large message whole, for a caller that is slow to read it", async () => {
    const bodies = ["a", "b"].map((letter) => `<a>${letter.repeat(6_000_000)}</a>`);
    const { request, reply } = served.begin(ORDERS, XML);
    request.end(bodies[0]);
    const [{ socket }] = await once(request, "response");
    socket.pause();
    expect((await served.call(ORDERS, { ...XML, body: bodies[1] })).body.includes(bodies[1])).toBe(true);
    socket.resume();
    expect((await reply).body.includes(bodies[0])).toBe(true);
  });

  it("reads the charset that is named", async () => {
    const body = Buffer.from("<a>é</a>", "latin1");
    expect((await served.call(ORDERS, { type: 'text/xml; charset="ISO-8859-1"', body })).status).toBe(200);
    expect((await served.call(ORDERS, { type: "text/xml", body })).status).toBe(400);
  });
});

describe("a refusal", () => {
  it.each<[number, string, string, Call]>([
    [404, "not-found", `${REST}/shop/3/orders`, JSON_CALL],
    [404, "not-found", `${REST}/shop/1.9/orders/1.10`, JSON_CALL],
    [404, "not-found", "/", {}],
    [405, "method-not-allowed", ORDERS, {}],
    [405, "method-not-allowed", ORDERS, { method: "PROPFIND" }],
    [405, "method-not-allowed", `${ORDERS}/openapi`, JSON_CALL],
    [405, "method-not-allowed", "/health", JSON_CALL],
    [415, "unsupported-media-type", ORDERS, { body: "{}" }],
    [415, "unsupported-media-type", ORDERS, { type: "text/plain", body: "{}" }],
    [415, "unsupported-media-type", ORDERS, { ...JSON_CALL, headers: { "content-encoding": "gzip" } }],
    [400, "bad-format", `${ORDERS}?format=pdf`, JSON_CALL],
    [403, "not-local", ORDERS, { ...JSON_CALL, headers: { host: "127.0.0.1.example" } }],
    [403, "not-local", ORDERS, { ...JSON_CALL, headers: { origin: "https://page.example" } }],
  ])("is %i %s for %s", async (status, code, path, call) => {
    const reply = await served.call(path, call);
    expect([reply.status, JSON.parse(reply.body)]).toEqual([
      status,
      { code, message: expect.any(String), details: [] },
    ]);
    expect("allow" in reply.headers).toBe(status === 405);
  });

  it("says what may have been meant", async () => {
    expect((await served.call(`${REST}/shop/order`, XML)).body).toMatch(/Did you mean .*orders/);
    expect((await served.call(ORDERS)).body).toContain("add /openapi");
  });

  it("spares the service's own page", async () => {
    expect((await served.call(ORDERS, { ...XML, headers: { origin: new URL(served.url).origin } })).status).toBe(200);
  });

  it("places a fault in the body, in kind", async () => {
    const json = await served.call(ORDERS, { ...JSON_CALL, body: '{\n  "a": }' });
    expect([json.status, JSON.parse(json.body).details]).toMatchObject([400, [{ line: 2, column: 8 }]]);
    const broken = { type: "text/xml", body: "<a>\n</b>" };
    expect(await served.call(ORDERS, broken)).toMatchObject({ status: 400, body: expect.stringContaining("<line>2<") });
    const fault = await served.call(ORDERS.replace("rest", "ws"), broken);
    expect(fault).toMatchObject({ status: 500, body: expect.stringContaining("soap:Client") });
    expect((await served.call(ORDERS, { ...XML, body: "" })).status).toBe(400);
  });

  it("is 413 for a byte over 10 MB, whether or not the length is declared", async () => {
    const sized = (bytes: number) => ({ ...XML, body: "<a/>".padEnd(bytes) });
    expect((await served.call(ORDERS, sized(10 * 2 ** 20))).status).toBe(200);
    expect((await served.call(ORDERS, sized(10 * 2 ** 20 + 1))).status).toBe(413);
    const { request, reply } = served.begin(ORDERS, XML);
    request.write(sized(10 * 2 ** 20 + 1).body);
    expect((await reply).status).toBe(413);
    request.destroy();
  });
});

describe("a runaway rule", () => {
  it("is stopped while other requests go on", async () => {
    const runaway = served.call(`${REST}/shop/runaway`, LONG);
    const others = (async () => [await served.call(ORDERS, XML), await served.call(ORDERS, XML)])();
    expect(await Promise.race([runaway, others])).toMatchObject([{ status: 200 }, { status: 200 }]);
    expect(await runaway).toMatchObject({
      status: expect.toSatisfy((n) => n >= 500),
      body: expect.stringMatching(/limit/),
    });
  });

  it("fills the queue, which gives 503 until it is stopped", async () => {
    const replies = await Promise.all([1, 2, 3, 4].map(() => served.call(`${REST}/shop/runaway`, LONG)));
    expect(replies.find(({ status }) => status === 503)?.headers).toHaveProperty("retry-after");
    expect((await served.call(ORDERS, XML)).status).toBe(200);
  });
});

it("picks up a new version", async () => {
  served.write("rules/shop/2/orders.sch", saying("newer words"));
  await expect.poll(async () => (await served.call(ORDERS, XML)).body, soon).toContain("newer words");
});

it("takes a renewed certificate, once its key is there too", async () => {
  const [old, renewed] = [makeCertificate(), makeCertificate()];
  const secure = await serve({ ...old, "rules/a/r.sch": saying("words") }, "--cert", "cert", "--key", "key");
  onTestFinished(() => secure.stop());
  secure.write("cert", renewed.cert);
  await expect.poll(secure.log, soon).toContain("The last good certificate stays in use.");
  expect((await secure.call("/health", { ca: old.cert })).status).toBe(200);
  secure.write("key", renewed.key);
  await expect.poll(secure.log, soon).toContain("Reloaded the certificate");
  expect((await secure.call("/health", { ca: renewed.cert })).status).toBe(200);
});

it.skipIf(process.platform === "win32").each(["SIGTERM", "SIGINT"] as const)(
  "serves HTTPS, and on %s finishes what is in flight",
  async (signal) => {
    const { cert, key } = makeCertificate();
    const secure = await serve({ cert, key, "rules/a/r.sch": saying("last words") }, "--cert", "cert", "--key", "key");
    onTestFinished(() => secure.stop());
    expect(secure.url).toMatch(/^https:/);
    // A connection that says nothing must not hold the service up.
    await once(
      connect(Number(new URL(secure.url).port), "127.0.0.1").on("error", () => {}),
      "connect",
    );
    const call = { ...XML, ca: cert, headers: { expect: "100-continue" } };
    const { request, reply } = secure.begin("/DecisionService/rest/a/r", call);
    await once(request, "continue");
    secure.child.kill(signal);
    await expect.poll(secure.log, soon).toContain("Stopping");
    request.end(XML.body);
    expect(await reply).toMatchObject({ status: 200, body: expect.stringContaining("last words") });
    expect(await secure.exited).toEqual([0, null]);
  },
);
