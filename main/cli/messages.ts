import { resolve } from "node:path";
import { checkFileSize } from "../engine/limits.js";
import { ProblemError, refuse, startOf } from "../engine/problem.js";
import { parseMessage } from "../engine/tree/message.js";
import type { XNode } from "../engine/tree/node.js";
import { readNamedFile } from "../library/disk.js";
import { isMessageName, messagesIn } from "../library/message-files.js";

/** A folder stands for the XML and JSON files in it, at any depth, by name. */
export function listMessages(names: readonly string[]): string[] {
  return names.flatMap((name) => (name === "-" || isMessageName(name) ? name : (filesIn(name) ?? name)));
}

/** Nothing for what is not a folder of messages. Reading it as a message says why. */
function filesIn(folder: string): string[] | undefined {
  try {
    const files = messagesIn(folder);
    return files.length > 0 ? files : undefined;
  } catch {
    return undefined;
  }
}

export const pathOfMessage = (name: string): string => (name === "-" ? name : resolve(name));

/** `-` is the standard input. Throws a `ProblemError`. */
export const readMessage = (name: string, input?: Uint8Array): XNode =>
  parseMessage(readMessageBytes(name, input), pathOfMessage(name));

export function readMessageBytes(name: string, input?: Uint8Array): Uint8Array {
  const file = pathOfMessage(name);
  try {
    return name === "-" && input ? input : readNamedFile(name);
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    const reason = (error as Error).message.replace("it is a folder", "it is a folder without XML or JSON files");
    return refuse(startOf(file), "unreadable-file", `Cannot read the message: ${reason}.`);
  }
}

export async function readInput(names: readonly (string | undefined)[]): Promise<Uint8Array | undefined> {
  if (!names.includes("-")) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    checkFileSize("-", (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
