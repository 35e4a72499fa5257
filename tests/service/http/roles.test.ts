import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Call, PASSWORD, type Served, XML, basic, cheapHash, saying, serve } from "./served.js";

const REST = "/DecisionService/rest";
const SOAP = {
  type: "text/xml",
  body: '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><Decide xmlns="urn:rulewright:decision"><a xmlns=""/></Decide></s:Body></s:Envelope>',
};
const password = await cheapHash();
const file = {
  version: 1,
  users: {
    service: { password, roles: ["resServiceUsers"] },
    admin: { password, roles: ["resAdministrators"] },
    deployer: { password, groups: ["operations"] },
    monitor: { password, roles: ["resMonitors"] },
    lender: { password, roles: ["lenders"] },
    both: { password, roles: ["lenders", "resMonitors"] },
    nobody: { password },
  },
  groups: { operations: { roles: ["resDeployers"] } },
  apps: { Loans: { roles: ["lenders"] }, v1: { roles: ["lenders"] } },
};

let served: Served;
beforeAll(async () => {
  const rules = {
    "rules/shop/orders.sch": saying("shop words"),
    "rules/loans/1.0/mortgage.sch": saying("restricted words"),
    "rules/v1/mortgage.sch": saying("restricted words"),
  };
  served = await serve({ ...rules, "users.json": JSON.stringify(file) }, "--users", "users.json", "--behind-proxy");
});
afterAll(() => served.stop());

const routesOf = (place: string): [string, Call][] => [
  [`${REST}/${place}`, XML],
  [`${REST}/v1/${place}`, { type: "application/json", body: "{}" }],
  [`${REST}/${place}/openapi`, {}],
  [`${REST}/${place}/json`, {}],
  [`${REST}/${place}/xml`, {}],
  [`/DecisionService/ws/${place}`, SOAP],
  [`/DecisionService/ws/${place}?wsdl`, {}],
];

/** The distinct statuses. */
async function statuses(routes: [string, Call][], login: Call) {
  const replies = await Promise.all(routes.map(([path, call]) => served.call(path, { ...call, ...login })));
  return [...new Set(replies.map(({ status }) => status))].join();
}

const from = (client: string, authorization: string) => ({ headers: { authorization, "x-forwarded-for": client } });

describe("every route against every role", () => {
  it.each<[string, Call, string]>([
    // An open app, a missing ruleset in it, a restricted app, a missing ruleset in that, the page, health.
    ["resServiceUsers", { as: "service" }, "200 404 403 403 403 200"],
    ["resAdministrators", { as: "admin" }, "200 404 403 403 200 200"],
    ["resDeployers, by a group", { as: "deployer" }, "200 404 403 403 200 200"],
    ["resMonitors", { as: "monitor" }, "200 404 403 403 200 200"],
    ["an app's own role", { as: "lender" }, "403 403 200 404 403 200"],
    ["two roles", { as: "both" }, "200 404 200 404 200 200"],
    ["no role", { as: "nobody" }, "403 403 403 403 403 200"],
    ["no login", {}, "401 401 401 401 401 200"],
    ["another scheme", { headers: { authorization: "Bearer abc" } }, "401 401 401 401 401 200"],
  ])("%s", async (_who, login, expected) => {
    const groups = ["shop/orders", "shop/missing", "loans/mortgage", "loans/missing"].map(routesOf);
    groups.push([["/DecisionService/run", {}]], [["/health", {}]]);
    expect((await Promise.all(groups.map((routes) => statuses(routes, login)))).join(" ")).toBe(expected);
  });

  it("answers a wrong password and an unknown name alike", async () => {
    for (const [index, [path, call]] of [...routesOf("shop/orders"), ["/DecisionService/run", {}] as const].entries()) {
      const wrong = await served.call(path, { ...call, ...from(`client-${index}`, basic("admin", "wrong")) });
      const unknown = await served.call(path, { ...call, ...from(`client-${index}`, basic("constructor")) });
      expect([wrong.status, unknown.status, unknown.body]).toEqual([401, 401, wrong.body]);
      expect(wrong.headers["www-authenticate"]).toMatch(/^Basic realm=/);
    }
  });

  it("lists on the test page only what the user may call", async () => {
    const page = async (as: string) => (await served.call("/DecisionService/run", { as })).body;
    expect(await page("both")).toContain("mortgage");
    expect(await page("admin")).toContain("orders");
    expect(await page("admin")).not.toContain("mortgage");
  });
});

it.each([
  ["/%6Coans/mortgage", 403],
  ["/LOANS/mortgage", 403],
  ["/v1/loans/1.0/mortgage/1.0", 403],
  ["/%761/loans/mortgage/", 403],
  ["/v1/mortgage", 403],
  ["/v1/v1/mortgage", 403],
  ["//loans/mortgage", 404],
  ["/./loans/mortgage", 404],
  ["/shop/../loans/mortgage", 404],
  ["/shop/%2e%2e/loans/mortgage", 404],
  ["/shop/..%2Floans%2F1.0%2Fmortgage", 404],
  ["/shop/x%5C..%5C..%5Cloans%5Cmortgage", 404],
  ["/%256Coans/mortgage", 404],
  ["/loans%00/mortgage", 404],
  ["/loans./mortgage", 404],
  ["/loans;x/mortgage", 404],
  ["/%zz/mortgage", 404],
])("keeps a restricted app from the spelling %s", async (path, status) => {
  expect((await served.call(REST + path, { ...XML, as: "service" })).status).toBe(status);
  expect((await served.call(REST + path, XML)).status).toBe(401);
});

it.each([
  [undefined, 401],
  ["nobody", 403],
  ["service", 413],
])("refuses %s with %i, without asking for the body", async (as, status) => {
  const headers = { "content-length": 2 ** 30, expect: "100-continue" };
  const { request, reply } = served.begin(`${REST}/shop/orders`, { ...XML, as, headers });
  let asked = false;
  request.on("continue", () => (asked = true)).flushHeaders();
  expect([(await reply).status, asked]).toEqual([status, false]);
  request.destroy();
});

it("knows a client by the address that the proxy gives, without its port", async () => {
  for (const client of ["192.0.2.7:50001", "[2001:db8::7]:50002"]) await served.call(`${REST}/a/b`, from(client, ""));
  await expect.poll(served.log).toMatch(/Z 192\.0\.2\.7 - GET .*\n.*Z 2001:db8::7 - GET/);
});

it("describes the endpoint that the proxy's client sees", async () => {
  const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "rules.example" };
  const { body } = await served.call("/DecisionService/ws/shop/orders?wsdl", { as: "service", headers });
  expect(body).toContain("https://rules.example/DecisionService/ws/shop/orders");
});

it("logs who called what, without passwords, messages or queries", async () => {
  await served.call(`${REST}/shop/orders?x=private`, { ...XML, as: "admin", body: "<private>private</private>" });
  await served.call(`${REST}/shop/orders?phase=private`, { ...XML, as: "admin" });
  await served.call(`${REST}/shop/orders`, from("typist", basic("private", "private")));
  await served.call(`${REST}/shop/orders`, { ...XML, ...from("forged, last", basic("admin")), body: "<private></b>" });
  await expect.poll(served.log).toMatch(/Z last admin POST \/DecisionService\/rest\/shop\/orders 400 \d+ms [\w-]+\n/);
  for (const secret of ["private", PASSWORD, basic("admin").slice(6), password])
    expect(served.log()).not.toContain(secret);
});

it("follows the users file, and keeps the last good one", async () => {
  const status = async (as: string) => (await served.call(`${REST}/shop/orders`, { ...XML, as })).status;
  const soon = { timeout: 10_000 };
  served.write("users.json", '{"version": 1,\n "app": {}}');
  await expect.poll(served.log, soon).toMatch(/users\.json:2:2: error: "app" is not a key here/);
  expect(await status("service")).toBe(200);
  const users = { ...file.users, service: { password: await cheapHash("new") }, nobody: file.users.service };
  served.write("users.json", JSON.stringify({ ...file, users }));
  await expect.poll(() => status("nobody"), soon).toBe(200);
  expect(await status("service")).toBe(401);
});
