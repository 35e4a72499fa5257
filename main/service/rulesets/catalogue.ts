/** The rulesets that are served: for each file, the last state of it that compiled. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { describeProblem } from "../../engine/problem.js";
import type { Address, Deployed } from "../decisions.js";
import type { Confinement } from "./confinement.js";
import { compareVersions, isVersion } from "../../workspace/deploy/versions.js";
import { candidatesIn, nameOf } from "./layout.js";
import type { Pool } from "./pool.js";
import { type Snapshot, type Stamps, hasChanged } from "./snapshot.js";

export interface Served {
  readonly deployed: Deployed;
  readonly snapshot: Snapshot;
}

const MOST_PROBLEMS_LOGGED = 10;

const keyOf = ({ app, ruleset }: Address): string => JSON.stringify([app, ruleset]);

export class Catalogue {
  /** How many times the folder has been looked over. */
  sweeps = 0;
  private generations = 0;
  /** By file, of the last attempt, whether or not it compiled. */
  private readonly tried = new Map<string, Stamps>();
  private readonly served = new Map<string, Served>();
  /** By app and ruleset, with the newest first. */
  private readonly versions = new Map<string, readonly Deployed[]>();

  constructor(
    private readonly disk: Confinement,
    private readonly pool: Pool,
    private readonly log: (line: string) => void,
  ) {}

  find(address: Address): Deployed | undefined {
    const { version } = address;
    const all = this.versions.get(keyOf(address)) ?? [];
    if (version === undefined) return all[0];
    if (!isVersion(version)) return undefined;
    return all.find((one) => one.version === version) ?? all.find((one) => compareVersions(one.version, version) === 0);
  }

  list(): Deployed[] {
    return [...this.versions.keys()].sort().flatMap((key) => this.versions.get(key) ?? []);
  }

  at(file: string): Served | undefined {
    return this.served.get(file);
  }

  /** Catches up with the disk, one ruleset at a time, so that the other workers go on answering. Do not overlap calls. */
  async sweep(signal: AbortSignal): Promise<void> {
    this.sweeps++;
    const candidates = candidatesIn(this.disk);
    for (const [file, address] of candidates) {
      await nextTurn();
      if (signal.aborted) return;
      const stamps = this.tried.get(file);
      if (!stamps || hasChanged(stamps, this.disk)) await this.check(file, address);
    }
    // Last, so that a version that was renamed has no gap.
    for (const file of this.tried.keys()) {
      if (candidates.has(file)) continue;
      this.tried.delete(file);
      this.withdraw(file);
    }
  }

  private async check(file: string, address: Address): Promise<void> {
    const generation = ++this.generations;
    const own: Stamps = { files: new Map([[file, this.disk.stamp(file)]]), folders: new Map() };
    const reply = await this.pool.check({ kind: "check", file, generation });
    this.tried.set(file, "stamps" in reply ? reply.stamps : own);
    if (reply.kind === "fragment") return this.withdraw(file);
    const name = nameOf(address);
    const wasServed = this.served.has(file);
    if (reply.kind === "compiled") {
      const deployed = { ...address, file, generation };
      this.served.set(file, { deployed, snapshot: reply.snapshot });
      this.index(deployed, [deployed]);
      return this.log(`${wasServed ? "Reloaded" : "Loaded"} ${name}`);
    }
    this.log(`${name} does not compile, ${wasServed ? "so the last good one keeps serving" : "and is not served"}.`);
    if (reply.kind === "failure") this.log(`Its worker failed: ${reply.cause}`);
    if (reply.kind === "refusal") this.log(reply.message);
    if (reply.kind !== "broken") return;
    for (const problem of reply.problems.slice(0, MOST_PROBLEMS_LOGGED))
      this.log(describeProblem({ ...problem, file: this.disk.onDisk(problem.file) }));
    const more = reply.problems.length - MOST_PROBLEMS_LOGGED;
    if (more > 0) this.log(`And ${more} more, which rulewright check lists.`);
  }

  private withdraw(file: string): void {
    const { deployed } = this.served.get(file) ?? {};
    if (!deployed) return;
    this.served.delete(file);
    this.index(deployed, []);
    this.log(`Removed ${nameOf(deployed)}`);
  }

  private index(place: Deployed, replacement: readonly Deployed[]): void {
    const key = keyOf(place);
    const all = [...(this.versions.get(key) ?? []).filter(({ file }) => file !== place.file), ...replacement];
    all.sort((a, b) => compareVersions(b.version, a.version) || (a.file < b.file ? 1 : -1));
    if (all.length > 0) this.versions.set(key, all);
    else this.versions.delete(key);
  }
}
