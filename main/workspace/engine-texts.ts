import { readFileSync, statSync } from "node:fs";
import { checkFileSize } from "../engine/limits.js";
import { ProblemError, refuse, startOf } from "../engine/problem.js";
import { decode } from "../engine/tree/encoding.js";
import { parseMessage } from "../engine/tree/message.js";
import type { XNode } from "../engine/tree/node.js";
import { reasonFor } from "./disk.js";
import type { Draft } from "./engine-wire.js";
import { withLineFeeds } from "./line-ends.js";

const MOST_FILES = 256;
const MOST_MESSAGES = 8;

/** Files as the editor has them: a draft if there is one, else what is on the disk, with lines that end in "\n". */
export class Texts {
  private readonly drafts = new Map<string, Draft>();
  private readonly fromDisk = new Map<string, { stamp: string; content: string | Uint8Array }>();
  private readonly messages = new Map<string, { text: string; root: XNode }>();

  setDraft(file: string, draft: Draft | undefined): void {
    if (draft) this.drafts.set(file, draft);
    else {
      this.drafts.delete(file);
      this.messages.delete(file);
    }
  }

  version(file: string): number {
    return this.drafts.get(file)?.version ?? 0;
  }

  /** Bytes that are not text by XML's rules stay bytes, since whoever asks may know their encoding. */
  content(file: string): string | Uint8Array {
    const draft = this.drafts.get(file);
    if (draft) return draft.text;
    try {
      const stats = statSync(file, { bigint: true });
      // A pipe or a device might never end.
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? "This is a folder." : "This is not an ordinary file.");
      checkFileSize(file, Number(stats.size));
      const stamp = [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join();
      let known = this.fromDisk.get(file);
      if (known?.stamp !== stamp) known = { stamp, content: decoded(readFileSync(file), file) };
      return keep(this.fromDisk, file, known, MOST_FILES).content;
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      throw new Error(reasonFor(error), { cause: error });
    }
  }

  /** Throws a `ProblemError` if the file cannot be read. */
  text(file: string): string {
    let content: string | Uint8Array;
    try {
      content = this.content(file);
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      refuse(startOf(file), "unreadable-file", `The file cannot be read. ${reasonFor(error)}`);
    }
    return typeof content === "string" ? content : decode(content, file).text;
  }

  /** The same tree for as long as the text is the same. Throws a `ProblemError` if it is unreadable or malformed. */
  message(file: string): XNode {
    const text = this.text(file);
    let known = this.messages.get(file);
    if (known?.text !== text) known = { text, root: parseMessage(text, file) };
    return keep(this.messages, file, known, MOST_MESSAGES).root;
  }
}

function decoded(bytes: Uint8Array, file: string): string | Uint8Array {
  try {
    return withLineFeeds(decode(bytes, file).text);
  } catch (error) {
    if (error instanceof ProblemError) return bytes;
    throw error;
  }
}

/** Makes an entry the latest, and drops the oldest if there are too many. */
function keep<T>(cache: Map<string, T>, file: string, entry: T, most: number): T {
  cache.delete(file);
  cache.set(file, entry);
  const [oldest] = cache.keys();
  if (cache.size > most) cache.delete(oldest);
  return entry;
}
