/** HTTP Basic. */
import { hash, randomBytes } from "node:crypto";
import { inTurn } from "../../workspace/disk.js";
import { matchesHash } from "./password.js";
import { Throttle, remember } from "./throttle.js";
import type { User, Users } from "./users.js";

const MOST_CACHED = 10_000;

type Verdict = Promise<User | undefined>;

export class Logins {
  private readonly secret = randomBytes(32).toString("base64");
  /** Good logins, and those being checked. A changed file is another `Users`, and so starts with none. */
  private readonly caches = new WeakMap<Users, Map<string, Verdict>>();
  /** One hash at a time leaves the other cores to the rules. */
  private readonly hashInTurn = inTurn();

  constructor(
    private readonly matches = matchesHash,
    private readonly throttle = new Throttle(),
  ) {}

  /** The user whom an `Authorization` header proves the client to be. */
  async identify(users: Users, header: string | undefined, client: string): Verdict {
    const token = /^basic +([a-z\d+/]+=*)$/i.exec(header ?? "")?.[1];
    if (token === undefined) return undefined;
    const cache = this.caches.get(users) ?? new Map<string, Verdict>();
    this.caches.set(users, cache);
    // With the client in the key, a quick answer cannot confirm another client's guess.
    const key = hash("sha256", `${this.secret} ${token} ${client}`, "base64");
    const known = cache.get(key);
    if (known) return known;
    const [typed, ...rest] = Buffer.from(token, "base64").toString().split(":");
    const name = typed.normalize();
    const verdict = this.throttle.attempt(client, name, () => this.verify(users, name, rest.join(":")));
    remember(cache, key, verdict, MOST_CACHED);
    const user = await verdict.catch((error: unknown) => {
      cache.delete(key);
      throw error;
    });
    if (!user) cache.delete(key);
    return user;
  }

  private async verify(users: Users, name: string, password: string): Verdict {
    const user = users.byName.get(name);
    // An unknown name costs what a known one does.
    const stored = (user ?? users.byName.values().next().value)?.hash ?? "";
    return (await this.hashInTurn(() => this.matches(password, stored))) ? user : undefined;
  }
}
