import { join, resolve } from "node:path";
import { printable } from "../reports/style.js";
import { faultInExposure } from "../service/access/exposure.js";
import { localGate, loginGate } from "../service/access/gate.js";
import { type TlsFiles, readTls, watchTls } from "../service/access/tls.js";
import { watchUsers } from "../service/access/watch.js";
import { openDecisions } from "../service/rulesets/open.js";
import { startServer } from "../service/server.js";
import { codeOf, reasonFor } from "../workspace/disk.js";

export interface ServeFlags {
  readonly port: number;
  readonly host: string;
  readonly users?: string;
  readonly contextRoot?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly behindProxy?: boolean;
  readonly jobs?: number;
  readonly queue?: number;
}

const log = (line: string): void => void process.stderr.write(`${new Date().toISOString()} ${printable(line)}\n`);

function contextRootOf(text = ""): string {
  const steps = text.split("/").filter(Boolean);
  if (steps.every((step) => /^[\w~-][\w.~-]*$/.test(step))) return steps.map((step) => `/${step}`).join("");
  throw new Error(
    "--context-root must be a path of letters, digits, dots, hyphens and underscores, such as /rules/test.",
  );
}

function tlsFilesOf({ cert, key }: ServeFlags): TlsFiles | undefined {
  if (cert !== undefined && key !== undefined) return { cert, key };
  if (cert === key) return undefined;
  throw new Error("Give --cert and --key together.");
}

/** A second signal finds no listener, and so ends the process at once. */
const stopSignal = (): Promise<void> =>
  new Promise((done) => {
    const stop = (): void => {
      process.off("SIGTERM", stop).off("SIGINT", stop);
      done();
    };
    process.on("SIGTERM", stop).on("SIGINT", stop);
  });

/** Returns when the service has stopped. */
export async function serveCommand(folder: string, flags: ServeFlags): Promise<void> {
  const { host, port, jobs, queue, behindProxy = false } = flags;
  const contextRoot = contextRootOf(flags.contextRoot);
  const tlsFiles = tlsFilesOf(flags);
  const tls = tlsFiles && (await readTls(tlsFiles));
  const users = flags.users === undefined ? undefined : await watchUsers(resolve(flags.users), log);
  const hasUsers = users !== undefined && users.current().byName.size > 0;
  const fault = faultInExposure({ host, hasUsers, hasTls: tls !== undefined, behindProxy });
  if (fault) throw new Error(fault);

  const forbidden = [flags.users, flags.key, flags.cert].filter((file) => file !== undefined);
  const decisions = await openDecisions(folder, { jobs, queue, forbidden, log });
  try {
    const gate = users ? loginGate(users.current) : localGate;
    const server = await startServer({ decisions, contextRoot, host, port, gate, tls, behindProxy, log }).catch(
      (error: unknown) => {
        const why = codeOf(error) === "EADDRINUSE" ? "It is in use. Choose another with --port." : reasonFor(error);
        throw new Error(`Cannot listen on port ${port} of ${host}. ${why}`);
      },
    );
    const stopped = stopSignal();
    const stopRenewing = tlsFiles && tls && watchTls(tlsFiles, tls, server.renew, log);
    if (decisions.list().length === 0)
      log(`No ruleset is served yet. Put one at ${join(folder, "APP", "RULESET.sch")}.`);
    if (!users) log("There is no --users file, so any program on this machine may call the rules.");
    log(`The test page is at ${server.url}/DecisionService/run`);
    process.stdout.write(`${server.url}\n`);
    await stopped;
    log("Stopping, once the requests in flight are answered.");
    stopRenewing?.();
    await server.close();
  } finally {
    users?.close();
    await decisions.close();
  }
}
