/** How the command line and the editor find a folder's messages, and name them in a report. */
import { readdirSync } from "node:fs";
import nodePath, { join, type PlatformPath } from "node:path";

export const isMessageName = (name: string): boolean => /\.(?:xml|json)$/i.test(name);

/**
 * The wanted files at any depth, by name, leaving out hidden ones. Throws if the folder cannot be listed.
 * A folder within it that cannot be listed stands for itself, so that reading it fails and is reported.
 */
export function filesIn(
  folder: string,
  isWanted: (name: string) => boolean,
  leftOut: readonly string[] = [],
): string[] {
  const names = new Intl.Collator("en", { numeric: true });
  const list = (parent: string): string[] =>
    readdirSync(parent, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") && !leftOut.includes(name))
      .sort((a, b) => names.compare(a.name, b.name))
      .flatMap((entry) => {
        const path = join(parent, entry.name);
        if (!entry.isDirectory()) return isWanted(entry.name) ? path : [];
        try {
          return list(path);
        } catch {
          return path;
        }
      });
  return list(folder);
}

/** A rule set's tests and recorded findings often stand among its messages, and are not messages. */
export const messagesIn = (folder: string): string[] =>
  filesIn(folder, (name) => isMessageName(name) && !/\.(?:tests|expected)\.json$/i.test(name));

/** A file's path from `base` with `/` between the names, if it lies there. Any other name stays as it is. */
export function pathFrom(base: string, file: string, system: PlatformPath = nodePath): string {
  const path = system.isAbsolute(file) ? system.relative(base, file) : "";
  const names = path.split(system.sep);
  return path === "" || system.isAbsolute(path) || names[0] === ".." ? file : names.join("/");
}
