/** Who can reach the service at all. */
import { BlockList, isIP } from "node:net";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

/** Any other name counts as exposed, wherever it leads today. */
export function isLoopback(host: string): boolean {
  const family = isIP(host);
  return family === 0 ? host.toLowerCase() === "localhost" : LOOPBACK.check(host, family === 4 ? "ipv4" : "ipv6");
}

export interface Exposure {
  readonly host: string;
  readonly hasUsers: boolean;
  readonly hasTls: boolean;
  readonly behindProxy: boolean;
}

/** Why the service must not start, if it must not. */
export function faultInExposure({ host, hasUsers, hasTls, behindProxy }: Exposure): string | undefined {
  if (isLoopback(host)) return undefined;
  const needs = [
    ...(hasUsers ? [] : ["--users with at least one user"]),
    ...(hasTls || behindProxy ? [] : ["either --cert and --key, or --behind-proxy if a proxy provides TLS"]),
  ];
  return needs.length > 0 ? `Other machines may reach "${host}", so it needs ${needs.join(", and ")}.` : undefined;
}

/** A web page can make its browser call loopback, directly or by pointing its own name there. */
export function isLocalCaller({ host = "", origin }: { host?: string; origin?: string }): boolean {
  if (!isLoopback(host.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1"))) return false;
  return origin === undefined || origin === `http://${host}` || origin === `https://${host}`;
}
