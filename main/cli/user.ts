import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { didYouMean } from "../engine/spelling.js";
import { printable } from "../reports/style.js";
import { hashPassword } from "../service/access/password.js";
import { STANDARD_ROLES, USERS_VERSION, isUserName, parseUsers, readUsersText } from "../service/access/users.js";
import { reasonFor, writeAtomically } from "../workspace/disk.js";

export interface UserFlags {
  readonly users: string;
  readonly role?: string[];
  readonly group?: string[];
  readonly replace?: boolean;
}

interface StoredUser {
  readonly password: string;
  readonly roles?: readonly string[];
  readonly groups?: readonly string[];
}

async function promptTwice(): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  async function ask(question: string): Promise<string> {
    process.stderr.write(question);
    const line = await lines.next();
    process.stderr.write("\n");
    if (line.done) throw new Error("No password was given, so nothing has changed.");
    return line.value;
  }
  try {
    const password = await ask("Password: ");
    if (password !== (await ask("Again: "))) throw new Error("The passwords differ, so nothing has changed.");
    return password;
  } finally {
    terminal.close();
  }
}

async function readPassword(): Promise<string> {
  const password = process.stdin.isTTY ? await promptTwice() : (await text(process.stdin)).replace(/\r?\n$/, "");
  if (/^\P{Cc}+$/u.test(password)) return password;
  throw new Error("A password is one line that is not empty, without control characters.");
}

const listed = (names: readonly string[] = []): string => names.join(", ") || "none";

/** The file as it stands, and the user in it. Throws if the flags do not fit it. */
async function plan(file: string, name: string, { role, group, replace, users: typed }: UserFlags): Promise<Plan> {
  const content = existsSync(file) ? await readUsersText(file) : JSON.stringify({ version: USERS_VERSION });
  const { groups, apps } = parseUsers(file, content);
  const stored = JSON.parse(content) as Plan["stored"];
  const others = new Map(Object.entries(stored.users ?? {}).map(([key, user]) => [key.normalize(), user]));
  const old = others.get(name);
  if (old && !replace)
    throw new Error(`${name} is already in ${typed}. --replace sets a new password, and any roles or groups given.`);
  if (!old && !role && !group) throw new Error(`Give a --role, such as ${STANDARD_ROLES[0]}, or a --group.`);
  if (role?.includes("")) throw new Error("A role needs a name.");
  const unknown = group?.find((each) => !groups.has(each));
  if (unknown !== undefined) throw new Error(`${typed} has no group "${unknown}". Add it to "groups" there first.`);
  return { stored, users: others, usefulRoles: [...STANDARD_ROLES, ...[...apps.values()].flat()] };
}

interface Plan {
  readonly stored: { readonly users?: Readonly<Record<string, StoredUser>> };
  readonly users: Map<string, StoredUser>;
  readonly usefulRoles: readonly string[];
}

export async function addUserCommand(typedName: string, flags: UserFlags): Promise<void> {
  const name = typedName.normalize();
  if (!isUserName(name)) throw new Error("A user's name cannot be empty, or hold a colon or a control character.");
  const file = resolve(flags.users);
  await plan(file, name, flags);
  const password = await hashPassword(await readPassword());
  // The file may have changed while the prompt waited.
  const { stored, users, usefulRoles } = await plan(file, name, flags);
  const old = users.get(name);
  const user = { password, roles: flags.role ?? old?.roles, groups: flags.group ?? old?.groups };
  const content = JSON.stringify({ ...stored, users: Object.fromEntries(users.set(name, user)) }, null, 2);
  await writeAtomically(file, `${content}\n`, 0o600).catch((error: unknown) => {
    throw new Error(`Cannot write ${flags.users}. ${reasonFor(error)}`);
  });

  const shown = (key: "roles" | "groups"): string =>
    listed(user[key]) + (old && listed(old[key]) !== listed(user[key]) ? ` (before: ${listed(old[key])})` : "");
  const done = old ? `Changed the password of ${name}` : `Added ${name}`;
  process.stdout.write(printable(`${done}. Roles: ${shown("roles")}. Groups: ${shown("groups")}.\n`));
  for (const role of flags.role?.filter((each) => !usefulRoles.includes(each)) ?? [])
    process.stderr.write(
      printable(`rulewright: warning: ${role} allows nothing until "apps" names it.${didYouMean(role, usefulRoles)}\n`),
    );
}
