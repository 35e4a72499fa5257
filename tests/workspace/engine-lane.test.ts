import { describe, expect, it, onTestFinished } from "vitest";
import { Lane } from "../../main/workspace/engine-lane.js";
import { temporary } from "./temporary.js";

/** Its tasks are named after what it does. It answers with its thread's id and the drafts that it was sent. */
const WORKER = `
import { parentPort, threadId, workerData } from "node:worker_threads";
let hasRun = false;
parentPort.on("message", ({ task, drafts }) => {
  parentPort.postMessage({ kind: "running" });
  parentPort.postMessage({ kind: "progress", fraction: 0.5 });
  if (task === "spin") for (;;);
  if (task === "heed") while (Atomics.load(workerData.unwanted, 0) === 0);
  if (task === "once" && hasRun) return parentPort.postMessage({ kind: "spent" });
  hasRun = true;
  if (task === "exit") process.exit(1);
  if (task === "throw") throw new Error("Broken.");
  parentPort.postMessage({ kind: "done", answer: { threadId, drafts } });
});`;

const NONE = new Map();

function open(options = {}) {
  const workerFile = temporary({ "worker.mjs": WORKER })("worker.mjs");
  const lane = new Lane({ workerFile, patience: { preparing: 60_000, running: 20 }, ...options });
  onTestFinished(() => lane.close());
  return lane;
}

describe("a lane", () => {
  it("gives each call the drafts of its moment, sending only what changed", async () => {
    const lane = open();
    const [a, b] = [1, 2].map((version) => ({ text: "t", version }));
    const moments = [{ a }, { a, b }, { b }].map((drafts) => new Map(Object.entries(drafts)));
    const answers = await Promise.all(moments.map((drafts) => lane.call("answer", [], drafts)));
    expect(answers.map(({ drafts }) => drafts)).toEqual([[["a", a]], [["b", b]], [["a", undefined]]]);
  });

  it("keeps its worker when a cancelled call stops by itself", async () => {
    const lane = open({ patience: { preparing: 60_000, running: 60_000 } });
    const { threadId } = await lane.call("answer", [], NONE);
    const calls = [lane.call("heed", [], NONE), lane.call("heed", [], NONE), lane.call("answer", [], NONE)];
    lane.cancel("heed");
    expect(await Promise.all(calls)).toEqual([undefined, undefined, { threadId, drafts: [] }]);
  });

  it("replaces a worker that runs away, and gives the new one every draft", async () => {
    const lane = open();
    const drafts = new Map([["a", { text: "t", version: 1 }]]);
    const runaway = lane.call("spin", [], drafts);
    lane.cancel();
    expect(await runaway).toBeUndefined();
    expect((await lane.call("answer", [], drafts)).drafts).toEqual([...drafts]);
  });

  it("gives a call to a new worker if the old one is spent", async () => {
    const lane = open();
    const [first, second, third] = await Promise.all(
      ["once", "once", "answer"].map((task) => lane.call(task, [], NONE)),
    );
    expect(second.threadId).not.toBe(first.threadId);
    expect(third.threadId).toBe(second.threadId);
  });

  it("gives up a long call for one that waits, if it is hurried", async () => {
    const lane = open({ hurried: true });
    const calls = [lane.call("spin", [], NONE), lane.call("answer", [], NONE)];
    expect(await Promise.all(calls)).toMatchObject([undefined, { drafts: [] }]);
  });

  it.each([
    ["exit", "The engine stopped unexpectedly."],
    ["throw", "Broken."],
  ])("says why a worker died by %s, and goes on", async (task, reason) => {
    const lane = open();
    const [dying, next] = [lane.call(task, [], NONE), lane.call("answer", [], NONE)];
    await expect(dying).rejects.toThrow(reason);
    expect(await next).toMatchObject({ drafts: [] });
  });

  it("passes on progress, and ends every call when it closes", async () => {
    let onProgress;
    const heard = new Promise((resolve) => (onProgress = resolve));
    const lane = open({ onProgress });
    const call = lane.call("spin", [], NONE);
    expect(await heard).toBe(0.5);
    await lane.close();
    expect([await call, await lane.call("answer", [], NONE)]).toEqual([undefined, undefined]);
  });
});
