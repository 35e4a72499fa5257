import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { faultInExposure } from "../../../main/service/access/exposure.js";
import { Logins } from "../../../main/service/access/login.js";
import { matchesHash } from "../../../main/service/access/password.js";
import { MOST_CLIENTS, MOST_WAITING, Throttle } from "../../../main/service/access/throttle.js";
import { parseUsers } from "../../../main/service/access/users.js";
import { temporary } from "../../workspace/temporary.js";
import { CLI, basic, cheapHash } from "./served.js";

const password = await cheapHash();
const ONE_USER = JSON.stringify({ version: 1, users: { ann: { password } }, groups: { staff: { roles: ["r"] } } });

function rulewright(cwd: string, line: string, input = "") {
  const options = { cwd, input, encoding: "utf8", timeout: 20_000 } as const;
  return spawnSync(process.execPath, [CLI, ...line.split(" ")], options);
}

describe("the users file", () => {
  it.each([
    ['{"version": 2}', /1:2: .*"version": 1/],
    ["[]", /1:1: .*"version": 1/],
    ['{"version": 1, "users": []}', /1:16: .*must be an object/],
    ['{"version": 1, "users": {"a": {"password": "plain"}}}', /1:32: .*must be a hash/],
    [`{"version": 1, "users": {"a": {"password": "${password.replace("ln=4", "ln=40")}"}}}`, /must be a hash/],
    ['{"version": 1, "users": {"a:b": {}}}', /1:26: .*colon/],
    ['{"version": 1, "users": {"a": {"groups": ["g"]}}}', /1:32: .*no group "g"/],
    ['{"version": 1, "apps": {"a": {"role": []}}}', /1:25: .*needs "roles".*\n.*1:31: .*not a key/],
    ['{"version": 1, "apps": {"a": {"roles": "r"}}}', /1:31: .*array of names/],
    ['{"version": 1, "apps": {"a": {"roles": []}, "A": {"roles": []}}}', /1:45: .*twice/],
  ])("refuses %s", (text, problem) => {
    expect(() => parseUsers("users.json", text)).toThrow(problem);
  });
});

describe("a login", () => {
  function setUp() {
    const matches = vi.fn<typeof matchesHash>(matchesHash);
    const delays: number[] = [];
    const throttle = new Throttle(async (delay) => delays.push(delay));
    const logins = new Logins(matches, throttle);
    const users = parseUsers("users.json", ONE_USER);
    const identify = (header: string, client = "here", file = users) => logins.identify(file, header, client);
    return { matches, delays, throttle, identify };
  }

  it("is hashed once for each client and each state of the file", async () => {
    const { matches, identify } = setUp();
    const first = await Promise.all(Array.from({ length: 100 }, () => identify(basic("ann"))));
    expect([...first, await identify(basic("ann"))].every((user) => user?.name === "ann")).toBe(true);
    expect(matches).toHaveBeenCalledTimes(1);
    await identify(basic("ann"), "there");
    await identify(basic("ann"), "here", parseUsers("users.json", ONE_USER));
    expect(matches).toHaveBeenCalledTimes(3);
  });

  it("costs an unknown name a hash too, and does not let it in on another's password", async () => {
    const { matches, identify } = setUp();
    expect(await identify(basic("bob"))).toBeUndefined();
    expect(matches).toHaveBeenCalledWith(expect.any(String), password);
  });

  it("slows a client that keeps failing, and nobody else", async () => {
    const { delays, identify } = setUp();
    await identify(basic("ann"));
    await Promise.all(Array.from({ length: 9 }, (_, guess) => identify(basic("ann", `${guess}`))));
    expect(await identify(basic("ann"))).toMatchObject({ name: "ann" });
    expect(await identify(basic("ann"), "there")).toMatchObject({ name: "ann" });
    expect(delays).toEqual([125, 250, 500, 1000, 2000, 2000]);
  });

  it("does not slow the others at an address for one name's failures", async () => {
    const { delays, identify } = setUp();
    for (let guess = 0; guess < 4; guess++) await identify(basic("bob", "stale"));
    expect(await identify(basic("ann"))).toMatchObject({ name: "ann" });
    expect(delays).toEqual([125]);
  });

  it("slows an address, or an IPv6 network, at which many names fail", async () => {
    const { delays, identify } = setUp();
    for (const at of [1, 2, 3, 4]) await identify(basic(`user${at}`), `2001:db8::${at}`);
    await identify(basic("ann"), "2001:db8:0:1::1");
    await identify(basic("ann"), "2001:0DB8:0:0:1:2:3:4");
    expect(delays).toEqual([125, 250]);
  });

  it("keeps room for a newcomer during a flood", async () => {
    const { throttle } = setUp();
    const flood = Array.from({ length: 2 * MOST_WAITING.all }, (_, n) =>
      throttle.attempt(`${n >> 5}`, "ann", async () => undefined),
    );
    const newcomer = throttle.attempt("new", "ann", async () => "in");
    await Promise.allSettled(flood);
    expect(await newcomer).toBe("in");
  });

  it("bounds the attempts that wait, and the clients that it remembers", async () => {
    const { delays, throttle } = setUp();
    const fail = (client: string) => throttle.attempt(client, "ann", async () => undefined);
    const burst = await Promise.allSettled(Array.from({ length: MOST_WAITING.name + 1 }, () => fail("here")));
    expect(burst.filter(({ status }) => status === "rejected")).toMatchObject([{ reason: { status: 429 } }]);
    for (let client = 0; client < MOST_CLIENTS; client++) await fail(`${client}`);
    delays.length = 0;
    await fail("here");
    expect(delays).toEqual([]);
  });
});

describe("an address other than loopback", () => {
  const bare = { hasUsers: false, hasTls: false, behindProxy: false };

  it.each(["127.0.0.1", "127.8.9.1", "::1", "localhost"])("is not %s", (host) => {
    expect(faultInExposure({ ...bare, host })).toBeUndefined();
  });

  it.each(["0.0.0.0", "::", "", "0", "192.0.2.1", "127.0.0.1.example"])("such as '%s' needs users and TLS", (host) => {
    expect(faultInExposure({ ...bare, host, hasTls: true })).toMatch(/needs --users/);
    expect(faultInExposure({ ...bare, host, hasUsers: true })).toMatch(/needs either --cert/);
    expect(faultInExposure({ ...bare, host, hasUsers: true, hasTls: true })).toBeUndefined();
    expect(faultInExposure({ ...bare, host, hasUsers: true, behindProxy: true })).toBeUndefined();
  });
});

// The folder is missing, so the command could not get as far as listening even if a check were lost.
it.each([
  ["--host 0.0.0.0 --behind-proxy", /needs --users/],
  ["--host 0.0.0.0 --behind-proxy --users none.json", /at least one user/],
  ["--host 0.0.0.0 --users one.json", /needs either --cert/],
  ["--cert one.json", /together/],
  ["--cert one.json --key one.json", /not a PEM certificate/],
  ["--users missing.json", /missing\.json:1:1: error: Cannot read the users/],
  ["--context-root /a/../b", /must be a path/],
  ["--port 65536", /0 to 65535/],
  ["--port 0", /missing/],
])("serve refuses to start with %s", (flags, why) => {
  const path = temporary({ "one.json": ONE_USER, "none.json": '{"version": 1}' });
  expect(rulewright(path("."), `serve missing ${flags}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(why),
  });
});

describe("user add", () => {
  it("makes a private file with a salted hash", async () => {
    const path = temporary({});
    for (const name of ["ann", "__proto__"]) {
      const { stdout } = rulewright(path("."), `user add ${name} --role resMonitors --users u.json`, "se cret\n");
      expect(stdout).toBe(`Added ${name}. Roles: resMonitors. Groups: none.\n`);
    }
    const [ann, other] = parseUsers("u.json", readFileSync(path("u.json"), "utf8")).byName.values();
    expect(await matchesHash("se cret", ann.hash)).toBe(true);
    expect(other.hash).not.toBe(ann.hash);
    expect(statSync(path("u.json")).mode & 0o777).toBe(process.platform === "win32" ? 0o666 : 0o600);
  });

  it("says what --replace changes", () => {
    const path = temporary({ "u.json": ONE_USER });
    const { stdout } = rulewright(path("."), "user add ann --replace --group staff --users u.json", "new");
    expect(stdout).toBe("Changed the password of ann. Roles: none. Groups: staff (before: none).\n");
    const ann = parseUsers("u.json", readFileSync(path("u.json"), "utf8")).byName.get("ann");
    expect([ann?.roles, ann?.hash === password]).toEqual([new Set(["r"]), false]);
  });

  it.each([
    ["ann --role r", "secret", /already in u\.json/],
    ["bob", "secret", /Give a --role/],
    ["bob --group guests", "secret", /no group "guests"/],
    ["b:b --role r", "secret", /colon/],
    ["bob --role r", "\n", /not empty/],
  ])("refuses %s, and changes nothing", (words, input, why) => {
    const path = temporary({ "u.json": ONE_USER });
    const result = rulewright(path("."), `user add ${words} --users u.json`, input);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(why) });
    expect(readFileSync(path("u.json"), "utf8")).toBe(ONE_USER);
  });
});
