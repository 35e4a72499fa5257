/**
 * The page's `bridge.js`. Calls go up in batches, one batch at a time, which keeps them in order. Replies come down
 * the event stream, so a long call holds no connection. Browsers drop even loopback connections when the network
 * changes, so both directions carry on where they broke off.
 */
import type { HostEvent, WindowState } from "./api.js";
import { createHost, type Transport } from "./bridge.js";
import type { Batch, Call, Notice, Reply } from "./wire.js";

const ATTEMPTS = 5;
const PAUSE_MS = 250;
const GONE: Reply = { error: "Rulewright is no longer running. Copy any unsaved text, then start it again." };

function connect(): Transport {
  const address = `pages/${crypto.randomUUID()}`;
  const stream = new EventSource(address);
  const waiting = new Map<number, (reply: Reply) => void>();
  const unsent: Call[] = [];
  let deliver: (event: HostEvent) => void;
  let state: "opening" | "idle" | "sending" | "gone" = "opening";
  let lastCall = 0;
  let received = 0;
  let failures = 0;
  let unsaved = false;

  function giveUp(): void {
    if (state === "gone") return;
    state = "gone";
    stream.close();
    deliver({ kind: "disconnected" });
    for (const resolve of waiting.values()) resolve(GONE);
    waiting.clear();
  }

  async function post(batch: Batch): Promise<boolean> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        return (await fetch(address, { method: "POST", body: JSON.stringify(batch) })).ok;
      } catch {
        await new Promise((resume) => setTimeout(resume, PAUSE_MS));
      }
    }
    return false;
  }

  function send(): void {
    if (state !== "idle" || unsent.length === 0) return;
    state = "sending";
    void post({ calls: unsent.splice(0), received }).then((accepted) => {
      if (!accepted) giveUp();
      if (state === "sending") state = "idle";
      send();
    });
  }

  stream.addEventListener("open", () => {
    failures = 0;
    if (state === "opening") state = "idle";
    send();
  });
  stream.addEventListener("error", () => {
    if (stream.readyState === EventSource.CLOSED || ++failures >= ATTEMPTS) giveUp();
  });
  stream.addEventListener("message", ({ data, lastEventId }: MessageEvent<string>) => {
    received = Number(lastEventId);
    const notice = JSON.parse(data) as Notice;
    if ("event" in notice) return deliver(notice.event);
    waiting.get(notice.id)?.(notice.reply);
    waiting.delete(notice.id);
  });
  addEventListener("beforeunload", (event) => {
    if (unsaved) event.preventDefault();
  });
  addEventListener("pagehide", ({ persisted }) => {
    if (!persisted) fetch(address, { method: "DELETE", keepalive: true }).catch(() => {});
  });

  return {
    listen: (listener) => void (deliver = listener),
    pathOf: () => undefined,
    call: (method, args) =>
      new Promise((resolve) => {
        if (method === "setWindowState") {
          ({ unsaved, title: document.title } = args[0] as WindowState);
          return resolve({ value: undefined });
        }
        if (state === "gone") return resolve(GONE);
        waiting.set(++lastCall, resolve);
        unsent.push({ id: lastCall, method, args });
        queueMicrotask(send);
      }),
  };
}

// Under Electron, the preload has been here first.
if (!("rulewright" in window)) Object.assign(window, { rulewright: createHost(connect()) });
