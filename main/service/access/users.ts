/** The users file, and what it allows. */
import { type Problem, ProblemError, errorAt, refuse, startOf } from "../../engine/problem.js";
import { Written } from "../../testing/formats/own-shape.js";
import { readBytes, reasonFor } from "../../workspace/disk.js";
import { isHash } from "./password.js";

export const USERS_VERSION = 1;
const BAD_USERS = "bad-users";
const PAGE_ROLES = ["resAdministrators", "resDeployers", "resMonitors"];
export const STANDARD_ROLES = ["resServiceUsers", ...PAGE_ROLES];

export interface User {
  readonly name: string;
  readonly hash: string;
  /** With those of the user's groups. */
  readonly roles: ReadonlySet<string>;
}

export interface Users {
  readonly byName: ReadonlyMap<string, User>;
  /** The roles of each group. */
  readonly groups: ReadonlyMap<string, readonly string[]>;
  /** The roles of each restricted app, by its `appKey`. */
  readonly apps: ReadonlyMap<string, readonly string[]>;
}

/** Some disks ignore capitals and how an accent is composed, so a restriction does too. */
const appKey = (app: string): string => app.normalize().toLowerCase();

/** HTTP Basic ends a name at the first colon. */
export const isUserName = (name: string): boolean => /^[^:\p{Cc}]+$/u.test(name);

export const mayOpenPage = (user: User): boolean => PAGE_ROLES.some((role) => user.roles.has(role));

export const mayCall = (users: Users, user: User, app: string): boolean =>
  (users.apps.get(appKey(app)) ?? STANDARD_ROLES).some((role) => user.roles.has(role));

/** Throws a `ProblemError` with every fault. An unknown key is one, since a misspelt restriction would restrict nothing. */
export function parseUsers(file: string, text: string): Users {
  const root = Written.read(file, text);
  if (!root.isObject || root.get("version")?.value !== USERS_VERSION) {
    const { place } = root.get("version") ?? root;
    refuse(place, BAD_USERS, `This release reads a users file that is an object with "version": ${USERS_VERSION}.`);
  }
  const problems: Problem[] = [];
  const fault = ({ place }: Written, why: string): void => void problems.push(errorAt(place, BAD_USERS, why));

  function members(object: Written | undefined, keys?: readonly string[], keyOf = (key: string) => key): Written[] {
    if (!object) return [];
    if (!object.isObject) {
      fault(object, `"${object.key}" must be an object.`);
      return [];
    }
    const seen = new Set<string>();
    for (const member of object.parts) {
      if (seen.has(keyOf(member.key))) fault(member, `"${member.key}" is given twice.`);
      if (keys?.includes(member.key) === false)
        fault(member, `"${member.key}" is not a key here. Use ${keys.join(", ")}.`);
      seen.add(keyOf(member.key));
    }
    return object.parts;
  }

  function names(list: Written | undefined): string[] {
    if (!list) return [];
    if (list.isArray && list.parts.every(({ string }) => string)) return list.value as string[];
    fault(list, `"${list.key}" must be an array of names.`);
    return [];
  }

  function rolesOf(holder: Written): string[] {
    members(holder, ["roles"]);
    if (holder.isObject && !holder.get("roles")) fault(holder, `"${holder.key}" needs "roles".`);
    return names(holder.get("roles"));
  }

  function userIn(entry: Written): [string, User] {
    members(entry, ["password", "roles", "groups"]);
    const name = entry.key.normalize();
    if (!isUserName(name)) fault(entry, "A user's name cannot be empty, or hold a colon or a control character.");
    const hash = entry.get("password")?.string ?? "";
    if (entry.isObject && !isHash(hash))
      fault(entry.get("password") ?? entry, `"password" must be a hash that "rulewright user add" has made.`);
    const inherited = names(entry.get("groups")).flatMap((group) => {
      if (!groups.has(group)) fault(entry.get("groups") ?? entry, `There is no group "${group}". Add it to "groups".`);
      return groups.get(group) ?? [];
    });
    return [name, { name, hash, roles: new Set([...names(entry.get("roles")), ...inherited]) }];
  }

  members(root, ["version", "users", "groups", "apps"]);
  const groups = new Map(members(root.get("groups")).map((group) => [group.key, rolesOf(group)]));
  const apps = new Map(members(root.get("apps"), undefined, appKey).map((app) => [appKey(app.key), rolesOf(app)]));
  const byName = new Map(members(root.get("users"), undefined, (key) => key.normalize()).map(userIn));
  if (problems.length > 0) throw new ProblemError(problems.sort((a, b) => a.from - b.from));
  return { byName, groups, apps };
}

/** Throws a `ProblemError`. */
export const readUsersText = (file: string): Promise<string> =>
  readBytes(file).then(
    (bytes) => new TextDecoder().decode(bytes),
    (error: unknown) => refuse(startOf(file), BAD_USERS, `Cannot read the users. ${reasonFor(error)}`),
  );
