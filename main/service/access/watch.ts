import { ProblemError } from "../../engine/problem.js";
import { type Users, parseUsers, readUsersText } from "./users.js";

const POLL_MS = 500;

export interface WatchedUsers {
  /** The last good content. It is a new object after each change. */
  readonly current: () => Users;
  readonly close: () => void;
}

/** A mounted secret changes by a swap of links, which watchers miss. `poll` must not throw. Gives a way to stop. */
export function keepPolling(poll: () => Promise<void>): () => void {
  let timer: NodeJS.Timeout | undefined = setTimeout(() => void poll().then(() => timer?.refresh()), POLL_MS).unref();
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}

/** Throws if the file starts out bad. */
export async function watchUsers(file: string, log: (line: string) => void): Promise<WatchedUsers> {
  let text: string | undefined = await readUsersText(file);
  let users = parseUsers(file, text);
  let complaint = "";

  async function poll(): Promise<void> {
    try {
      const latest = await readUsersText(file);
      if (latest === text) return;
      users = parseUsers(file, latest);
      [text, complaint] = [latest, ""];
      log(`Reloaded the users from ${file}.`);
    } catch (error) {
      const [problem] = error instanceof ProblemError ? error.problems : [];
      // A syntax error may quote a password that was typed into the file.
      const why = problem?.code === "bad-users" ? problem.text : "This is not JSON.";
      const line = `${file}:${problem?.line ?? 1}:${problem?.column ?? 1}: error: ${why} The last good users stay in force.`;
      if (line !== complaint) log(line);
      [text, complaint] = [undefined, line];
    }
  }

  return { current: () => users, close: keepPolling(poll) };
}
