/** Bodies pass through the main thread without becoming its garbage, for which V8 would collect its whole heap. */
import type { Readable } from "node:stream";
import { MessageChannel } from "node:worker_threads";
import { Refusal } from "./decisions.js";

export const MOST_BYTES = 10 * 2 ** 20;
/** Less is not worth a call. */
const LEAST_FREED = 2 ** 14;

export const tooLarge = (): Refusal => new Refusal(413, "too-large", "The body is over the limit of 10 MB.");

const ownsBuffer = (bytes: Uint8Array): boolean => bytes.byteLength === bytes.buffer.byteLength;

const { port1: nowhere } = new MessageChannel();
nowhere.close();

/** Frees the memory of bytes that nothing will read again, by sending it to a closed port. */
export function free(bytes: Uint8Array<ArrayBuffer>): void {
  if (bytes.byteLength >= LEAST_FREED && ownsBuffer(bytes)) nowhere.postMessage(undefined, [bytes.buffer]);
}

/** Gives bytes that have their buffer to themselves, so that it can be moved to a worker. Rejects with a `Refusal`. */
export const readBody = (stream: Readable): Promise<Uint8Array<ArrayBuffer>> =>
  new Promise((resolve, reject) => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    function take(chunk: Uint8Array<ArrayBuffer>): void {
      chunks.push(chunk);
      if ((size += chunk.length) <= MOST_BYTES) return;
      stream.off("data", take).off("end", finish);
      chunks.length = 0;
      reject(tooLarge());
    }
    function finish(): void {
      if (chunks.length === 1 && ownsBuffer(chunks[0])) return resolve(chunks[0]);
      const body = Buffer.allocUnsafeSlow(size);
      let at = 0;
      for (const chunk of chunks.splice(0)) {
        body.set(chunk, at);
        at += chunk.length;
        free(chunk);
      }
      resolve(body);
    }
    stream.on("data", take).on("end", finish);
    stream.on("error", () => reject(new Refusal(400, "bad-request", "The request could not be read.")));
  });
