import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it } from "vitest";
import { localGate } from "../../../main/service/access/gate.js";
import type { Decisions } from "../../../main/service/decisions.js";
import { type RunningServer, startServer } from "../../../main/service/server.js";

const unreached = () => Promise.reject(new Error("No request here is whole."));
const decisions: Decisions = {
  find: (address) => ({ ...address, file: "r.sch", generation: 1 }),
  list: () => [],
  decide: unreached,
  describe: unreached,
  close: async () => {},
};

const lines: string[] = [];
let server: RunningServer;
beforeAll(async () => {
  const place = { host: "127.0.0.1", port: 0, contextRoot: "", behindProxy: false };
  server = await startServer({
    ...place,
    decisions,
    gate: localGate,
    log: (line) => lines.push(line),
    arrivalMs: 1000,
  });
});
afterAll(() => server.close());

function send(bytes: string): Promise<string> {
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
  socket.write(bytes);
  return text(socket);
}

const halfSent = (path: string, type: string) =>
  `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${type}\r\nContent-Length: 9\r\n\r\n{`;

it.each([
  [408, "too-slow", halfSent("/DecisionService/rest/a/r", "application/json")],
  [408, "too-slow", "POST /DecisionService/rest/a/r HTTP/1.1\r\nHo"],
  [400, "bad-request", "Hello\r\n\r\n"],
  [431, "headers-too-large", `GET / HTTP/1.1\r\nA: ${"a".repeat(17_000)}\r\n\r\n`],
])("a request that cannot be read gets %i %s, in the shape of any refusal", async (status, code, bytes) => {
  const [head, body] = (await send(bytes)).split("\r\n\r\n");
  expect(head).toContain(`HTTP/1.1 ${status} `);
  expect(JSON.parse(body)).toEqual({ code, message: expect.any(String), details: [] });
});

it("a slow request is refused in kind, and logged", async () => {
  expect(await send(halfSent("http://localhost/DecisionService/ws/a/r", "text/xml"))).toMatch(/408[^]*soap:Client/);
  expect(lines).toContainEqual(expect.stringMatching(/POST \/DecisionService\/ws\/a\/r 408 \d+ms too-slow$/));
});

it("one that has been refused already gets no second answer", async () => {
  const reply = await send(halfSent("/DecisionService/rest/a/r", "text/plain"));
  expect(reply.match(/HTTP\/1\.1 \d+/g)).toEqual(["HTTP/1.1 415"]);
});
