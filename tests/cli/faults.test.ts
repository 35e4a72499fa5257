/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { resolve } from "node:path";
import { text as drain } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { schema } from "../engine/schematron/rules.js";
import { temporary } from "../workspace/temporary.js";

const posix = process.platform !== "win32";
const CLI = resolve("dist/cli.js");
const rules = (test: string) =>
  schema(
    `<pattern><rule context="n"><assert id="a" test="${test}">Not <value-of select="."/>.</assert></rule></pattern>`,
  );
const FILES = {
  "r.sch": rules("false()"),
  "lax.sch": rules("string(.)"),
  "m.xml": "<n>é</n>",
  "r.context.xml": "<n>é</n>",
  "t.csv": "key1,t\nSection,1\nRule,a\nexpected_rule_outcome,pass\na,é\n",
};
const OLD = '{ "version": 1, "findings": [] }\n';
const run = (cwd: string, args: string[]) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" });

describe.runIf(posix)("a closed pipe", () => {
  async function closing(stream: "stdout" | "stderr", line: string) {
    const at = temporary(FILES);
    const env = { ...process.env, RULEWRIGHT_HOME: at("home") };
    const child = spawn(process.execPath, [CLI, ...line.split(" ")], { cwd: at(), env });
    onTestFinished(() => void child.kill());
    child[stream].destroy();
    const [other, [status]] = await Promise.all([
      drain(stream === "stdout" ? child.stderr : child.stdout),
      once(child, "exit"),
    ]);
    return { status, other };
  }

  it.each([
    ["validate r.sch m.xml", 1],
    ["validate r.sch m.xml --format html", 1],
    ["diff lax.sch r.sch m.xml", 1],
    ["check lax.sch", 0],
    ["edit --browser --no-open", 141],
    ["test r.sch", 0],
    ["xpath 1", 0],
    ["import t.csv -o t.json", 0],
    ["--help", 0],
  ])("ends %s without a word, and never with a wrong verdict", async (line, verdict) =>
    expect(await closing("stdout", line)).toEqual({ other: "", status: expect.toBeOneOf([verdict, 141]) }),
  );

  it("does not stop a run when it is the standard error", async () =>
    expect(await closing("stderr", "validate r.sch none.xml m.xml")).toEqual({
      status: 2,
      other: expect.stringContaining("2 messages"),
    }));
});

describe.each([
  ["import t.csv -o out.json", "out.json"],
  ["test r.sch --update", "r.expected.json"],
  ["test r.sch --lcov out.info", "out.info"],
])("%s", (line, output) => {
  const args = line.split(" ");

  it.runIf(posix)("writes through a link, and refuses a read-only file and a pipe", () => {
    const at = temporary({ ...FILES, real: OLD });
    fs.symlinkSync("real", at(output));
    fs.chmodSync(at("real"), 0o440);
    expect(run(at(), args)).toMatchObject({ status: 2, stderr: expect.stringContaining("read-only") });
    expect(fs.readFileSync(at("real"), "utf8")).toBe(OLD);
    fs.chmodSync(at("real"), 0o640);
    expect(run(at(), args).status).toBe(0);
    expect([fs.readlinkSync(at(output)), fs.statSync(at("real")).mode & 0o777]).toEqual(["real", 0o640]);
    expect(fs.readFileSync(at("real"), "utf8")).not.toBe(OLD);
    fs.rmSync(at("real"));
    spawnSync("mkfifo", [at("real")]);
    expect(run(at(), args)).toMatchObject({ status: 2, stderr: expect.stringContaining("not an ordinary file") });
    expect(fs.statSync(at("real")).isFIFO()).toBe(true);
  });

  it.runIf(posix)("keeps the old file when the disk takes nothing more", () => {
    const at = temporary({ ...FILES, [output]: OLD });
    const before = fs.readdirSync(at());
    const limited = ["-c", 'ulimit -f 0 && exec "$@"', "sh", process.execPath, CLI, ...args];
    const { status, stderr } = spawnSync("sh", limited, { cwd: at(), encoding: "utf8" });
    expect([status, stderr]).toEqual([2, expect.stringContaining("larger than the disk allows")]);
    expect([fs.readFileSync(at(output), "utf8"), fs.readdirSync(at())]).toEqual([OLD, before]);
  });

  it("keeps the form of the tests that it replaces, and gives LCOV its own", () => {
    const utf16 = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const [clean, other] = [temporary(FILES), temporary({ ...FILES, [output]: utf16(OLD) })];
    for (const at of [clean, other]) expect(run(at(), args).status).toBe(0);
    const text = fs.readFileSync(clean(output), "utf8");
    expect(fs.readFileSync(other(output))).toEqual(output.endsWith(".json") ? utf16(text) : Buffer.from(text));
  });
});

describe.runIf(posix)("users' text", () => {
  const CONTROLS = "\x1B[2J\x07\r\x9B1m\x7F";
  const TEXT = `<b x="&">]]>${CONTROLS}`;
  const NAME = `<b>&"${CONTROLS}\nforged`;
  const [RULES, MESSAGE, TESTS] = [`${NAME}.sch`, `${NAME}.json`, `${NAME}.tests.json`];
  const project = () =>
    temporary({
      ...FILES,
      [RULES]: rules("trace(string(.)) = ''").replace("Not", "&#x9B;"),
      [MESSAGE]: JSON.stringify({ n: TEXT }),
      [TESTS]: JSON.stringify([TEXT, { description: TEXT, rule: "a", data: { n: TEXT }, result: "pass" }]),
      [`${NAME}.csv`]: FILES["t.csv"],
    });

  function outputOf(...args: string[]) {
    const at = project();
    const { stdout, stderr } = run(at(), args);
    expect(stdout + stderr).toMatch(/2J/);
    expect(stdout + stderr).not.toMatch(/(?![\t\n])\p{Cc}/u);
    return { at, stdout, all: stdout + stderr };
  }
  const COMMANDS = { validate: [RULES, MESSAGE], test: [TESTS], diff: ["lax.sch", RULES, MESSAGE] };
  const report = (command: string, format: string) =>
    outputOf(command, ...COMMANDS[command], "--format", format).stdout;

  it.each([
    ["validate", [RULES, MESSAGE, `${NAME}.missing`, "--explain", "--profile"]],
    ["validate", [RULES, MESSAGE, "--phase", CONTROLS]],
    ["diff", COMMANDS.diff],
    ["check", [RULES]],
    ["check", [`--${CONTROLS}`]],
    ["xpath", ["error((), //n)", MESSAGE]],
    ["import", [`${NAME}.csv`, "-o", `${NAME}.out`]],
    ["edit", [`${NAME}.missing`]],
  ])("stays text on the terminal: %s (%#)", (command, args) =>
    expect(outputOf(command, ...args).all).not.toMatch(/^forged/m),
  );

  it("stays text in the results of tests, and in LCOV", () => {
    const { at, all } = outputOf("test", TESTS, "--coverage");
    expect(all).not.toMatch(/^forged/m);
    expect(fs.readFileSync(at("lcov.info"), "utf8")).toMatch(/^TN:\nSF:\P{Cc}*forged\.sch\n/u);
  });

  it.each([
    ["validate", "svrl"],
    ["validate", "junit"],
    ["test", "junit"],
  ])("stays text in %s's %s", (command, format) =>
    expect(parseXml(report(command, format), "out").stringValue).toContain('<b x="&">]]>'),
  );

  it("stays text in HTML", () => expect(report("validate", "html")).not.toMatch(/<b[ >]/));

  it("comes through SARIF whole", () =>
    expect(JSON.parse(report("validate", "sarif")).runs[0].results[0].message.text).toContain("\x9B1m"));

  it.each(Object.keys(COMMANDS))("comes through the JSON Lines of %s whole", (command) =>
    expect(JSON.parse(report(command, "jsonl").split("\n")[0]).file).toContain(NAME),
  );
});
