/** Slows the guessing of passwords. It never counts by user alone, so that nobody can lock another out. */
import { isIPv6 } from "node:net";
import { setTimeout } from "node:timers/promises";
import { inTurn } from "../../workspace/disk.js";
import { Refusal } from "../decisions.js";

const FREE_FAILURES = 3;
const FIRST_DELAY_MS = 125;
const LONGEST_DELAY_MS = 2000;
const MEMORY_MS = 10 * 60_000;
const LONGEST_KEY = 200;
export const MOST_CLIENTS = 10_000;
export const MOST_WAITING = { name: 32, address: 64, all: 512 };

/** Attempts that take turns, so that sending them at once gains nothing. */
interface Lane {
  failures: number;
  failedAt: number;
  waiting: number;
  readonly turn: ReturnType<typeof inTurn>;
}

/** Sets a key as the newest, and drops the oldest beyond `most`. */
export function remember<V>(map: Map<string, V>, key: string, value: V, most: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete(map.keys().next().value as string);
}

/** One IPv6 customer has 2⁶⁴ addresses, which count as one. */
function networkOf(address: string): string {
  if (!isIPv6(address) || address.includes(".")) return address;
  const [head, tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(":");
}

const newLane = (): Lane => ({ failures: 0, failedAt: 0, waiting: 0, turn: inTurn() });

/**
 * A name at an address is slowed by its failures, and the whole address by the number of names that have failed there.
 * So a caller with a stale password does not hold up the others behind the same proxy.
 */
export class Throttle {
  private readonly addresses = new Map<string, Lane>();
  private readonly names = new Map<string, Lane>();
  private waiting = 0;

  constructor(private readonly wait: (milliseconds: number) => Promise<unknown> = setTimeout) {}

  /** An attempt that gives nothing has failed. */
  async attempt<T>(client: string, name: string, check: () => Promise<T | undefined>): Promise<T | undefined> {
    const address = networkOf(client).slice(0, LONGEST_KEY);
    const key = `${address} ${name.slice(0, LONGEST_KEY)}`;
    const shared = this.addresses.get(address) ?? newLane();
    const own = this.names.get(key) ?? newLane();
    // Half the places are kept for the first attempts of addresses that have not failed.
    const places = shared.failures + shared.waiting === 0 ? MOST_WAITING.all : MOST_WAITING.all / 2;
    if (own.waiting >= MOST_WAITING.name || shared.waiting >= MOST_WAITING.address || this.waiting >= places)
      throw new Refusal(429, "too-many-logins", "Too many logins are waiting. Try again.", [], { "retry-after": "2" });
    remember(this.addresses, address, shared, MOST_CLIENTS);
    remember(this.names, key, own, MOST_CLIENTS);
    const count = (by: number): void => {
      own.waiting += by;
      shared.waiting += by;
      this.waiting += by;
    };
    const checkAndNote = async (): Promise<T | undefined> => {
      const result = await check();
      if (result !== undefined) return result;
      for (const lane of own.failures === 0 ? [own, shared] : [own])
        Object.assign(lane, { failures: lane.failures + 1, failedAt: Date.now() });
      return undefined;
    };
    count(1);
    try {
      return await this.inLane(own, () => this.inLane(shared, checkAndNote));
    } finally {
      count(-1);
    }
  }

  private inLane<T>(lane: Lane, work: () => Promise<T>): Promise<T> {
    return lane.turn(async () => {
      if (Date.now() - lane.failedAt > MEMORY_MS) lane.failures = 0;
      if (lane.failures >= FREE_FAILURES)
        await this.wait(Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** (lane.failures - FREE_FAILURES)));
      return work();
    });
  }
}
