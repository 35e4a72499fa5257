/** The docs' examples, by the convention that docs/architecture.md states. */
import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const CLI = resolve("dist/cli.js");

/** Splits a command line as a shell would, as far as quotes and a closing comment go. */
export function wordsOf(line: string): string[] {
  const words: string[] = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  const end = words.includes("#") ? words.indexOf("#") : undefined;
  return words.slice(words[0] === "npx" ? 1 : 0, end).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** The commands of a `console` block, each with the output that is shown beneath it. */
export const commandsOf = (block: string) =>
  block
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [line, ...output] = part.split("\n");
      return { line, shown: output.join("\n").trimEnd() };
    });

/** Whether `output` is what `shown` shows. `…` stands for any text, and on a line of its own for any lines. */
export function shows(shown: string, output: string): boolean {
  const literal = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const linesOf = (text: string) => text.trimEnd().split("\n");
  const pattern = linesOf(shown).map((line) =>
    line === "…" ? "(?:.*\n)*" : `${line.split("…").map(literal).join(".*")} *\n`,
  );
  return new RegExp(`^${pattern.join("")}$`).test(`${output.trimEnd()}\n`);
}

/** A terminal in `folder`. It needs no shell, and so knows only `rulewright`, `cd` and `> FILE`. */
export function terminalIn(folder: string) {
  const screen = join(folder, ".screen");
  let cwd = folder;
  return {
    write(file: string, text: string): void {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), `${text}\n`);
    },
    /** Gives both of the command's streams, in the order in which a user sees them. */
    run(line: string): string {
      const [program, ...words] = wordsOf(line);
      if (program === "cd") {
        cwd = join(cwd, words[0]);
        return "";
      }
      if (program !== "rulewright") throw new Error(`A console example cannot run ${program}. Mark its block as sh.`);
      const redirected = words.at(-2) === ">" ? join(cwd, words.splice(-2)[1]) : undefined;
      const errors = openSync(screen, "w");
      const output = redirected ? openSync(redirected, "w") : errors;
      spawnSync(process.execPath, [CLI, ...words], { cwd, stdio: ["ignore", output, errors], timeout: 20_000 });
      for (const stream of new Set([errors, output])) closeSync(stream);
      const seen = readFileSync(screen, "utf8");
      return process.platform === "win32" ? seen.replaceAll("\\", "/") : seen;
    },
  };
}
