import { realpathSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { limits } from "../../engine/limits.js";
import { type EncodedAnswer, type Decisions, type Deployed, Refusal } from "../decisions.js";
import { Catalogue } from "./catalogue.js";
import { Confinement } from "./confinement.js";
import { nameOf } from "./layout.js";
import { Pool } from "./pool.js";
import { keepSweeping } from "./watch.js";
import type { Question } from "./wire.js";

export interface DecisionsOptions {
  /** Worker threads. By default, one for each core. */
  readonly jobs?: number;
  /** How many requests may wait for a worker. */
  readonly queue?: number;
  /** The time limit of one request. By default that of `--timeout`, if it is set. */
  readonly seconds?: number;
  /** Files that rules may not read even if they lie in the folder, such as the users file and a TLS key. */
  readonly forbidden?: readonly string[];
  readonly log: (line: string) => void;
  /** The build of worker.ts. */
  readonly workerFile?: string | URL;
}

export const USUAL_QUEUE = 128;
export const USUAL_SECONDS = 10;
/** A limit that suits one message may be too short to compile the rules. */
const LEAST_COMPILING_SECONDS = 30;
const GRACE_SECONDS = 10;

/** Resolves once every ruleset in the folder has been compiled or reported. Throws if there is no such folder. */
export async function openDecisions(folder: string, options: DecisionsOptions): Promise<Decisions> {
  const { jobs = availableParallelism(), queue = USUAL_QUEUE, forbidden = [], log } = options;
  const { seconds = limits.time === Infinity ? USUAL_SECONDS : limits.time } = options;
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`There is no folder ${folder}.`);
  const bounds = {
    folder: resolve(folder),
    realFolder: realpathSync.native(folder),
    forbidden: forbidden.map((file) => resolve(file)),
  };
  const compilingSeconds = Math.max(seconds, LEAST_COMPILING_SECONDS);
  const pool = new Pool({
    workerFile: options.workerFile ?? new URL("./service-worker.js", import.meta.url),
    setting: { bounds, seconds, compilingSeconds },
    jobs,
    queue,
    patienceSeconds: compilingSeconds + seconds + GRACE_SECONDS,
  });
  const catalogue = new Catalogue(new Confinement(bounds), pool, log);
  const stopSweeping = await keepSweeping(bounds.realFolder, (signal) => catalogue.sweep(signal));

  async function ask(ruleset: Deployed, question: Question): Promise<EncodedAnswer> {
    // The rules may have changed while the body was arriving.
    const served = catalogue.at(ruleset.file);
    if (!served) throw new Refusal(404, "not-found", `${nameOf(ruleset)} has just been removed.`);
    const { deployed, snapshot } = served;
    const reply = await pool.call(Object.assign(question, { deployed, sweep: catalogue.sweeps }), snapshot);
    if (reply.kind === "answer") return reply.answer;
    if (reply.kind === "refusal")
      throw new Refusal(reply.status, reply.code, reply.message, reply.details, reply.headers);
    log(`A worker failed on ${nameOf(deployed)}, and is replaced: ${"cause" in reply ? reply.cause : reply.kind}`);
    throw new Refusal(500, "internal-error", "The service failed on this request. Its log says why.");
  }

  return {
    find: (address) => catalogue.find(address),
    list: () => catalogue.list(),
    decide: (ruleset, request) => ask(ruleset, { kind: "decide", request }),
    describe: (ruleset, request) => ask(ruleset, { kind: "describe", request }),
    async close() {
      await stopSweeping();
      await pool.close();
    },
  };
}
