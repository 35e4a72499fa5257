/** The one reading of a URL. Access and the choice of ruleset both follow from it, so they cannot disagree. */
import { isVersion } from "../workspace/deploy/versions.js";
import type { Address, DescriptionRequest } from "./decisions.js";

export interface RulesetTarget {
  readonly route: "rest" | "ws";
  readonly address: Address;
  /** Absent when the rules are to be run. */
  readonly description?: DescriptionRequest["kind"];
}

export type Target =
  RulesetTarget | { readonly route: "health" } | { readonly route: "page" } | { readonly route: "none" };

const NONE = { route: "none" } as const;
const DESCRIPTIONS = ["openapi", "json", "xml"] as const;

function sameVersion(one: string, other: string): boolean {
  const [a, b] = [one, other].map((version) => version.split(".").map(BigInt));
  return (a.length > b.length ? a : b).every((_, index) => (a[index] ?? 0n) === (b[index] ?? 0n));
}

/** `APP[/VERSION]/RULESET[/VERSION]`. A ruleset has one version, so two must agree. */
function plainAddress(steps: readonly string[]): Address | undefined {
  const [app, second, third, fourth] = steps;
  if (steps.length === 2) return { app, ruleset: second };
  if (steps.length === 3 && isVersion(second)) return { app, version: second, ruleset: third };
  if (steps.length === 3 && isVersion(third)) return { app, ruleset: second, version: third };
  if (steps.length === 4 && isVersion(second) && isVersion(fourth) && sameVersion(second, fourth))
    return { app, version: second, ruleset: third };
  return undefined;
}

/** A leading `v1` is an app's name when it cannot be the API's version. What is deployed plays no part in this. */
function addressIn(steps: readonly string[]): Address | undefined {
  const prefixed = steps[0] === "v1" ? plainAddress(steps.slice(1)) : undefined;
  if (prefixed && !isVersion(prefixed.app) && !isVersion(prefixed.ruleset)) return prefixed;
  return plainAddress(steps) ?? prefixed;
}

/** Each step is decoded once. Empty steps, dot segments and encoded separators name nothing. */
function stepsOf(path: string): string[] | undefined {
  try {
    const steps = path.replace(/\/$/, "").split("/").slice(1).map(decodeURIComponent);
    return steps.some((step) => /^$|^\.|[/\\\p{Cc}]/u.test(step)) ? undefined : steps;
  } catch {
    return undefined;
  }
}

function restTarget(steps: readonly string[], posted: boolean): Target {
  const description = DESCRIPTIONS.find((kind) => kind === steps.at(-1));
  const described = description && addressIn(steps.slice(0, -1));
  const address = addressIn(steps);
  // A ruleset may itself be called json.
  if (address && (posted || !described)) return { route: "rest", address };
  return described ? { route: "rest", address: described, description } : NONE;
}

export function splitUrl(url: string): { path: string; query: URLSearchParams } {
  const [head] = url.split("?", 1);
  // A proxy may send the whole URL.
  return { path: head.replace(/^https?:\/\/[^/]*/i, ""), query: new URLSearchParams(url.slice(head.length)) };
}

/** `contextRoot` is empty, or starts with a slash and ends without one. */
export function targetOf(method: string, url: string, contextRoot: string): Target {
  const { path, query } = splitUrl(url);
  if (path === "/health" || path === `${contextRoot}/health`) return { route: "health" };
  if (!path.startsWith(`${contextRoot}/`)) return NONE;
  const [service, route, ...steps] = stepsOf(path.slice(contextRoot.length)) ?? [];
  if (service !== "DecisionService") return NONE;
  if (route === "run") return steps.length === 0 ? { route: "page" } : NONE;
  if (route === "rest") return restTarget(steps, method === "POST");
  const address = route === "ws" && addressIn(steps);
  if (!address) return NONE;
  // Some SOAP clients post to the URL that they read the WSDL from.
  const wsdl = method !== "POST" && (query.has("wsdl") || query.has("WSDL"));
  return { route: "ws", address, description: wsdl ? "wsdl" : undefined };
}

/** The path, under the context root, at which a target's rules are run. */
export function pathOf({ route, address: { app, version, ruleset } }: RulesetTarget): string {
  const steps = version === undefined ? [app, ruleset] : [app, version, ruleset];
  return `/DecisionService/${route}/${steps.map(encodeURIComponent).join("/")}`;
}
