import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { refuse, startOf } from "../engine/problem.js";
import { parseMessage } from "../engine/tree/message.js";
import type { XNode } from "../engine/tree/node.js";
import { readNamedFile } from "../library/disk.js";

const MESSAGE = /\.(?:xml|json)$/i;

/** A folder stands for the XML and JSON files in it, at any depth, by name. */
export function listMessages(names: readonly string[]): string[] {
  return names.flatMap((name) => (name === "-" || MESSAGE.test(name) ? name : (filesIn(name) ?? name)));
}

function filesIn(folder: string): string[] | undefined {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return undefined;
  }
  const files = entries
    .filter(({ name }) => !name.startsWith("."))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? (filesIn(path) ?? []) : MESSAGE.test(entry.name) ? path : [];
    });
  return files.length > 0 ? files : undefined;
}

/** `-` is the standard input. Throws a `ProblemError`. */
export function readMessage(name: string, input?: Uint8Array): XNode {
  const file = name === "-" ? name : resolve(name);
  let bytes: Uint8Array;
  try {
    bytes = name === "-" && input ? input : readNamedFile(name);
  } catch (error) {
    const reason = (error as Error).message.replace("it is a folder", "it is a folder without XML or JSON files");
    return refuse(startOf(file), "unreadable-file", `Cannot read the message: ${reason}.`);
  }
  return parseMessage(bytes, file);
}

export async function readInput(names: readonly (string | undefined)[]): Promise<Uint8Array | undefined> {
  if (!names.includes("-")) return undefined;
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}
