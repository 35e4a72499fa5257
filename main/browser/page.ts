import type { ServerResponse } from "node:http";
import type { Batch, Notice } from "../../preload/wire.js";
import type { Emit, Workspace } from "../workspace/workspace.js";

const RECONNECT_MS = 250;
/** How long a page that went without saying so, perhaps to sleep, keeps its workspace. */
const PATIENCE_MS = 10 * 60_000;

/** One loaded page: its workspace, and an event stream that loses nothing when it breaks and is opened again. */
export class Page {
  readonly #workspace: Workspace;
  #unconfirmed: { readonly number: number; readonly frame: string }[] = [];
  #stream: ServerResponse | undefined;
  #patience: NodeJS.Timeout | undefined;
  #lastNotice = 0;
  #lastCall = 0;

  constructor(
    createWorkspace: (emit: Emit) => Workspace,
    private readonly onAbandoned: () => void,
  ) {
    this.#workspace = createWorkspace((event) => this.#notify({ event }));
  }

  /** Sends every notice after the `received`th, now and from now on. */
  attach(stream: ServerResponse, received: number): void {
    this.#detach();
    this.#confirm(received);
    this.#stream = stream;
    this.#workspace.setAttended(true);
    stream.write(`retry: ${RECONNECT_MS}\n\n`);
    for (const { frame } of this.#unconfirmed) stream.write(frame);
    stream.on("close", () => {
      if (this.#stream !== stream) return;
      this.#stream = undefined;
      this.#workspace.setAttended(false);
      this.#patience = setTimeout(this.onAbandoned, PATIENCE_MS);
    });
  }

  accept({ calls, received }: Batch): void {
    this.#confirm(received);
    for (const { id, method, args } of calls) {
      if (id <= this.#lastCall) continue;
      this.#lastCall = id;
      this.#workspace
        .call(method, args)
        .then((reply) => this.#notify({ id, reply }))
        .catch(() => this.#notify({ id, reply: { error: "The result is too large to show." } }));
    }
  }

  dispose(): Promise<void> {
    this.#detach();
    return this.#workspace.dispose();
  }

  #detach(): void {
    clearTimeout(this.#patience);
    this.#stream?.end();
    this.#stream = undefined;
  }

  #confirm(received: number): void {
    this.#unconfirmed = this.#unconfirmed.filter(({ number }) => number > received);
  }

  #notify(notice: Notice): void {
    const number = ++this.#lastNotice;
    const frame = `id: ${number}\ndata: ${JSON.stringify(notice)}\n\n`;
    this.#unconfirmed.push({ number, frame });
    this.#stream?.write(frame);
  }
}
