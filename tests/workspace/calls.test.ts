import { resolve } from "node:path";
import { expect, it } from "vitest";
import type { Api } from "../../preload/api.js";
import { answer } from "../../main/workspace/calls.js";

const file = resolve("a.sch");
const node = { file, from: 0 };
const echo = new Proxy(
  {},
  {
    get:
      () =>
      (...args) =>
        args,
  },
) as Api;

it.each([
  ["edit", [file, { kind: "set-attribute", element: node, name: "id", value: null }]],
  ["edit", ["untitled:1", { kind: "add", role: "rule", parent: node, after: node }]],
  ["calculate", [{ expression: "1", message: file, node: 4 }]],
  ["setMenus", [[{ label: "A", items: ["separator", { label: "B", items: [{ command: "c", label: "C" }] }] }]]],
])("passes on a sound call of %s", async (method, args) => {
  expect(await answer(echo, method, args)).toEqual({ value: args });
});

it.each([
  ["constructor", [], "no method"],
  ["open", "a.sch", "Wrong arguments for open"],
  ["save", [{ file: "untitled:1", text: "" }], "absolute path"],
  ["setText", [file, "", 0], "Wrong arguments for setText"],
  ["edit", [file, { kind: "move", node, target: node, side: "under" }], "side"],
  ["updateSettings", [{ theme: "pink" }], "theme"],
])("refuses an unsound call of %s", async (method, args, reason) => {
  expect(await answer(echo, method, args)).toEqual({ error: expect.stringContaining(reason) });
});

it("gives a failure's message without its stack", async () => {
  const api = { cancel: () => Promise.reject(new Error("No.")) } as Api;
  expect(await answer(api, "cancel", [])).toEqual({ error: "No." });
});
