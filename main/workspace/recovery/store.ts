import { randomBytes } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, utimes } from "node:fs/promises";
import { join } from "node:path";
import type { Kept } from "../../../preload/features/recovery.js";
import { codeOf, inTurn, reasonFor, unlessMissing, writeAtomically } from "../disk.js";
import { merge, parse, serialise } from "./record.js";

const HEARTBEAT_MS = 5000;
/** Process ids are used again, so a record that has not been touched for this long has no window either. */
const SILENCE_MS = 30_000;

/** For each record of this process, whether someone is at its window. */
const windows = new Map<string, () => boolean>();

const newName = (): string => `${process.pid}-${randomBytes(6).toString("hex")}.json`;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function isAbandoned(name: string, touched: number): boolean {
  const pid = Number(/^([1-9]\d*)-/.exec(name)?.[1]);
  if (pid === process.pid) return !windows.get(name)?.();
  return Number.isNaN(pid) || !isRunning(pid) || Date.now() - touched > SILENCE_MS;
}

/** One window's record. Each window writes only a file of its own, named after its process. */
export class RecoveryStore {
  readonly #name = newName();
  readonly #file: string;
  readonly #inTurn = inTurn();
  readonly #heartbeat = setInterval(() => void this.#inTurn(() => this.#touch()), HEARTBEAT_MS).unref();
  /** Records that were taken over. They stay on the disk until this window's own has their content. */
  #claimed: string[] = [];
  #kept: Kept | undefined;
  #unwritten = false;

  constructor(
    private readonly folder: string,
    private readonly attended: () => boolean = () => true,
  ) {
    this.#file = join(folder, this.#name);
    windows.set(this.#name, attended);
  }

  get kept(): Kept | undefined {
    return this.#kept;
  }

  /** Takes over every abandoned record. The latest gives the arrangement, and all give their unsaved texts. */
  recover(): Promise<{ readonly kept?: Kept; readonly warnings: string[] }> {
    return this.#inTurn(async () => {
      const warnings: string[] = [];
      for (const name of await this.#abandoned()) {
        try {
          const found = await this.#claim(name);
          if (typeof found === "string") warnings.push(found);
          else if (found) this.#kept = this.#kept ? merge(this.#kept, found) : found;
        } catch (error) {
          // A record that has gone was taken by another window.
          if (codeOf(error) === "ENOENT") continue;
          warnings.push(`The recovery file ${join(this.folder, name)} cannot be read. ${reasonFor(error)}`);
        }
      }
      if (this.#claimed.length > 0) await this.#write().catch(() => {});
      return { kept: this.#kept, warnings };
    });
  }

  keep(kept: Kept): Promise<void> {
    this.#kept = kept;
    return this.#inTurn(() => this.#write());
  }

  /** Leaves the record for the next window. */
  release(): Promise<void> {
    clearInterval(this.#heartbeat);
    return this.#inTurn(async () => {
      for (const name of [this.#name, ...this.#claimed]) windows.delete(name);
    });
  }

  /** The latest first. */
  async #abandoned(): Promise<string[]> {
    const found: { name: string; touched: number }[] = [];
    for (const name of await readdir(this.folder).catch(() => [])) {
      const touched = (await stat(join(this.folder, name)).catch(() => undefined))?.mtimeMs;
      if (touched === undefined) continue;
      // A crash in the middle of a write leaves its temporary file.
      if (name.endsWith(".tmp") && Date.now() - touched > SILENCE_MS) await rm(join(this.folder, name)).catch(() => {});
      if (name.endsWith(".json") && name !== this.#name && isAbandoned(name, touched)) found.push({ name, touched });
    }
    return found.sort((a, b) => b.touched - a.touched).map(({ name }) => name);
  }

  /** Gives the record, or the reason why not. Of two windows that start together, only one can rename it. */
  async #claim(name: string): Promise<Kept | string> {
    const file = join(this.folder, name);
    const record = parse(await readFile(file, "utf8"));
    if (record === "newer") return `A later version of Rulewright left ${file}. Start that version to get it back.`;
    if (record === "damaged") {
      await rename(file, `${file}.damaged`);
      return `A recovery file is damaged, so its open files and unsaved text did not come back. It is kept as ${file}.damaged.`;
    }
    const claimed = newName();
    windows.set(claimed, this.attended);
    await rename(file, join(this.folder, claimed));
    this.#claimed.push(claimed);
    return record;
  }

  async #write(): Promise<void> {
    if (!this.#kept) return;
    this.#unwritten = true;
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await writeAtomically(this.#file, serialise(this.#kept));
    this.#unwritten = false;
    for (const name of this.#claimed.splice(0)) {
      await rm(join(this.folder, name), { force: true });
      windows.delete(name);
    }
  }

  /** Shows that the window lives. It writes again if a write failed, or if the record was taken while it slept. */
  async #touch(): Promise<void> {
    if (!this.attended()) return;
    const now = new Date();
    try {
      const present = await utimes(this.#file, now, now).then(() => true, unlessMissing);
      if (!present || this.#unwritten) await this.#write();
    } catch {
      // The window hears of it from its next `keep`.
    }
  }
}
