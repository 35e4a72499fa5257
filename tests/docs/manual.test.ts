/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { readManual } from "../../scripts/manual.js";
import { commandsOf, shows, terminalIn, wordsOf } from "./examples.js";

const pages = readManual();
const pageOf = (file: string) => pages.find((page) => page.file === file);

describe("links", () => {
  it("lead to a file, and to a heading in it", () => {
    const broken = pages.flatMap(({ file: from, links }) =>
      links
        .filter(({ file, anchor }) => !existsSync(file) || (anchor && !pageOf(file)?.anchors.includes(anchor)))
        .map(({ file, anchor }) => `${from} → ${file}#${anchor}`),
    );
    expect(broken).toEqual([]);
  });

  it("show every image of docs/images, and no other", () => {
    const stored = readdirSync("docs/images").map((name) => `docs/images/${name}`);
    expect(new Set(pages.flatMap(({ images }) => images))).toEqual(new Set(stored));
  });
});

describe("examples", () => {
  it.each([
    ["a\nb", "a\nb\n", true],
    ["a", "a\nb\n", false],
    ["", "a\n", false],
    ["…\nb\n…", "b\n", true],
    ["…\nb\n…", "a\nab\nc\n", false],
    ["in … ms", "in 12 ms\n", true],
    ["a…c", "a\nc\n", false],
    ["1.5 [x]", "105 x\n", false],
  ])("compare %j with the output %j: %s", (shown, output, same) => expect(shows(shown, output)).toBe(same));

  const withExamples = pages.filter(({ blocks }) => blocks.some(({ info }) => info === "console"));
  it.each(withExamples)("of $file print what they show", ({ blocks }) => {
    const folder = mkdtempSync(join(tmpdir(), "rulewright-docs-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    cpSync("samples", join(folder, "samples"), { recursive: true });
    const terminal = terminalIn(folder);
    for (const { info, text } of blocks) {
      const file = /\bfile=(\S+)/.exec(info)?.[1];
      if (file) terminal.write(file, text);
      if (info !== "console") continue;
      expect(text).toMatch(/^\$ /);
      for (const { line, shown } of commandsOf(text)) {
        const output = terminal.run(line);
        expect.soft(shows(shown, output) ? shown : output, line).toBe(shown);
      }
    }
  });
});

describe("the command line", () => {
  const help = (...words: string[]) =>
    execFileSync(process.execPath, ["dist/cli.js", ...words, "--help"], { encoding: "utf8" });
  const flagsIn = (text: string): string[] => text.match(/(?<![\w-])--?[a-z][\w-]*/gi) ?? [];
  /** Each option of a help text, as its spellings. */
  const optionsIn = (text: string) => (text.match(/^ {2}-\S+( --\S+)?/gm) ?? []).map(flagsIn);
  const options = new Map<string, string[][]>();
  beforeAll(() => {
    const overview = help();
    options.set("", optionsIn(overview));
    for (const command of overview.match(/(?<=^ {2})(?!help)[a-z]+/gm) ?? [])
      options.set(command, optionsIn(help(command)));
  });

  it("has every command and flag in its page", () => {
    const text = pageOf("docs/command-line.md")?.text ?? "";
    const sections = text.split(/^## /m);
    const section = (title: string) => sections.find((each) => each.startsWith(`${title}\n`)) ?? "";
    const missing = [...options].flatMap(([command, all]) => {
      const row = text.split("\n").find((line) => line.startsWith(`| \`${command} `)) ?? "";
      if (command && !row) return [command];
      const documented = flagsIn([section("Every command"), command ? row + section(command) : sections[0]].join(" "));
      return all
        .filter((flags) => !flags.some((flag) => documented.includes(flag)))
        .map((flags) => `${command} ${flags.join()}`);
    });
    expect(options.get("validate")).toContainEqual(["--phase"]);
    expect(missing).toEqual([]);
  });

  it("has every command and flag of the examples that are not run", () => {
    const lines = pages.flatMap(({ blocks }) =>
      blocks.flatMap(({ info, text }) => (info === "sh" ? text.split("\n") : [])),
    );
    const wrong = lines.filter((line) => {
      const [program, ...words] = wordsOf(line);
      if (program !== "rulewright") return false;
      const known = options.get(words[0]?.startsWith("-") ? "" : words[0])?.flat();
      return !known || flagsIn(words.join(" ")).some((flag) => !known.includes(flag));
    });
    expect(wrong).toEqual([]);
  });
});
