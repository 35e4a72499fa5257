import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";

const SWEEP_MS = 50;

/**
 * Gives a function that ends every connection once no answer is owed, or after `patience` milliseconds. Node's own `close`
 * would wait for ever on one that has sent nothing, as a browser's spare connections have, or has stalled.
 */
export function trackConnections(server: Server): (patience: number) => Promise<void> {
  const sockets = new Set<Socket>();
  const latest = new WeakMap<Socket, ServerResponse>();
  function track(socket: Socket): void {
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket));
  }
  server.on("connection", track).on("secureConnection", track);
  server.on("request", ({ socket }: IncomingMessage, response: ServerResponse) => latest.set(socket, response));

  return async (patience) => {
    const deadline = Date.now() + patience;
    do await new Promise((resume) => setTimeout(resume, SWEEP_MS));
    while (Date.now() < deadline && [...sockets].some((socket) => latest.get(socket)?.writableFinished === false));
    for (const socket of sockets) socket.destroy();
  };
}
