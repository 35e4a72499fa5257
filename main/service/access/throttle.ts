/** Slows the guessing of passwords. It counts by client, never by user, so that nobody can lock another out. */
import { setTimeout } from "node:timers/promises";
import { inTurn } from "../../workspace/disk.js";
import { Refusal } from "../decisions.js";

const FREE_FAILURES = 3;
const FIRST_DELAY_MS = 125;
const LONGEST_DELAY_MS = 2000;
const MEMORY_MS = 10 * 60_000;
export const MOST_CLIENTS = 10_000;
export const MOST_WAITING = { each: 32, all: 512 };

interface Client {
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

export class Throttle {
  private readonly clients = new Map<string, Client>();
  private waiting = 0;

  constructor(private readonly wait: (milliseconds: number) => Promise<unknown> = setTimeout) {}

  /** A client's attempts take turns, so that sending them at once gains nothing. One that gives nothing has failed. */
  async attempt<T>(address: string, check: () => Promise<T | undefined>): Promise<T | undefined> {
    const client = this.clients.get(address) ?? { failures: 0, failedAt: 0, waiting: 0, turn: inTurn() };
    // Half the places are kept for the first attempts of clients that have not failed.
    const places = client.failures + client.waiting === 0 ? MOST_WAITING.all : MOST_WAITING.all / 2;
    if (client.waiting >= MOST_WAITING.each || this.waiting >= places)
      throw new Refusal(429, "too-many-logins", "Too many logins are waiting. Try again.", [], { "retry-after": "2" });
    remember(this.clients, address, client, MOST_CLIENTS);
    client.waiting++;
    this.waiting++;
    try {
      return await client.turn(async () => {
        if (Date.now() - client.failedAt > MEMORY_MS) client.failures = 0;
        if (client.failures >= FREE_FAILURES)
          await this.wait(Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** (client.failures - FREE_FAILURES)));
        const result = await check();
        if (result === undefined) Object.assign(client, { failures: client.failures + 1, failedAt: Date.now() });
        return result;
      });
    } finally {
      client.waiting--;
      this.waiting--;
    }
  }
}
