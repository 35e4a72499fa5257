/** Decides from a request's head alone, knowing nothing of what is deployed. */
import type { IncomingHttpHeaders } from "node:http";
import { Refusal } from "../decisions.js";
import { isLocalCaller } from "./exposure.js";
import { Logins } from "./login.js";
import { type Users, mayCall, mayOpenPage } from "./users.js";

export interface Caller {
  /** Absent when the service has no users. */
  readonly name?: string;
  readonly mayOpenPage: boolean;
  mayCall(app: string): boolean;
}

/** Rejects with a `Refusal`. */
export type Gate = (headers: IncomingHttpHeaders, client: string) => Promise<Caller>;

export const localGate: Gate = async (headers) => {
  if (isLocalCaller(headers)) return { mayOpenPage: true, mayCall: () => true };
  throw new Refusal(403, "not-local", "Without --users, the Host and any Origin must be this service on loopback.");
};

export function loginGate(current: () => Users): Gate {
  const logins = new Logins();
  return async (headers, client) => {
    const users = current();
    const user = await logins.identify(users, headers.authorization, client);
    if (user) return { name: user.name, mayOpenPage: mayOpenPage(user), mayCall: (app) => mayCall(users, user, app) };
    throw new Refusal(401, "unauthorized", "Give a valid user name and password, by HTTP Basic.", [], {
      "www-authenticate": 'Basic realm="Rulewright", charset="UTF-8"',
    });
  };
}
