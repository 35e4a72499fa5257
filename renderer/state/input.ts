import type { Text } from "@codemirror/state";
import type { Api } from "../../preload/api.js";
import { anchored, type Buffer, type Buffers } from "./buffers.js";
import type { AnchoredProblem } from "./rules.js";
import { Queue, type Signal } from "./signal.js";
import { outlineOf, Tree } from "./tree.js";

function firstCharacter(doc: Text): string {
  for (const line of doc.iterLines()) {
    const found = /\S/.exec(line);
    if (found) return found[0];
  }
  return "";
}

export const isJson = (doc: Text): boolean => /[{[]/.test(firstCharacter(doc));

export const isBlank = (doc: Text): boolean => firstCharacter(doc) === "";

/** The message that is being tested, with its last good tree. */
export class Input {
  message?: Buffer;
  tree: Tree;
  /** Why the tree is behind the text. */
  broken?: AnchoredProblem;
  private outlined = 0;
  private readonly queue = new Queue();

  constructor(
    private readonly api: Pick<Api, "outline">,
    private readonly buffers: Buffers,
    private readonly changed: Signal,
  ) {
    this.tree = new Tree(buffers);
  }

  /** The message, unless nothing has been typed into it yet. */
  get filled(): Buffer | undefined {
    return this.message && !isBlank(this.message.doc) ? this.message : undefined;
  }

  reset(message: Buffer | undefined): void {
    this.message = message;
    this.tree = new Tree(this.buffers);
    this.broken = undefined;
    this.outlined = 0;
  }

  refresh(): Promise<void> {
    return this.queue.run(async () => {
      const message = this.filled;
      if (!message) this.reset(this.message);
      else if (message.version !== this.outlined) await this.outline(message);
      this.changed.emit();
    });
  }

  private async outline(message: Buffer): Promise<void> {
    const versions = this.buffers.sync();
    const { file, version, nodes, broken } = await this.api.outline(message.file);
    if (message !== this.message || message.file !== file) return;
    if (nodes) this.tree = new Tree(this.buffers, file, new Map([[file, outlineOf(file, version, nodes)]]));
    this.broken = broken && anchored(broken, versions);
    this.outlined = version;
  }
}
