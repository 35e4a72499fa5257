import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { applyChanges } from "../../main/authoring/gestures/edits.js";
import { createEngine } from "../../main/workspace/engine-client.js";
import { schemaOf } from "../authoring/compile.js";
import { temporary } from "./temporary.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright-"));
const workerFile = join(folder, "worker.mjs");
beforeAll(() =>
  build({
    entryPoints: ["main/workspace/engine-worker.ts"],
    outfile: workerFile,
    bundle: true,
    platform: "node",
    format: "esm",
  }),
);
afterAll(() => rmSync(folder, { recursive: true }));

const MAIN = schemaOf(`
<include href="part.sch"/>
<pattern id="lines" is-a="limit"><param name="most" value="5"/><param name="other" value="0"/></pattern>`);
const PART = `<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="limit" abstract="true">
<rule context="line"><assert id="A" test="@n le string($most)">Not <value-of select="@n"/>.</assert></rule>
</pattern>`;
const ENDLESS = "some $a in 1 to 100000, $b in 1 to 100000, $c in 1 to 100000 satisfies $a + $b + $c lt count(*)";

function open() {
  const path = temporary({
    "main.sch": MAIN,
    "part.sch": PART.replaceAll("\n", "\r\n"),
    "m.xml": '<a>\r\n<line n="7"/></a>',
  });
  const engine = createEngine({ workerFile, emit: () => {} });
  onTestFinished(() => engine.dispose());
  const [rules, part, message] = ["main.sch", "part.sch", "m.xml"].map(path);
  return { engine, path, rules, part, message, assertion: { file: part, from: PART.indexOf("<assert") } };
}

describe("the engine's API", () => {
  it("takes a ticket for the latest text that was read, and only for that", async () => {
    const { engine, rules } = open();
    const [earlier, latest] = ["<a/>", "<b/>"].map((text) => engine.ticketFor(rules, text)!);
    await expect(engine.setText(rules, earlier, 1)).rejects.toThrow("read again");
    await engine.setText(rules, latest, 2);
    expect(engine.textOf(rules)).toBe("<b/>");
    expect(engine.ticketFor(rules, "<c/>")).toBeUndefined();
  });

  it("outlines every file, except those that the caller holds", async () => {
    const { engine, rules, part } = open();
    expect(await engine.analyse(rules, {})).toMatchObject({
      files: [{ file: rules }, { file: part, version: 0, nodes: [{ role: "pattern", to: PART.length }] }],
      inclusions: [{ at: { file: rules, from: MAIN.indexOf("<include") }, target: { file: part, from: 0 } }],
    });
    const resent = async (held) => (await engine.analyse(rules, held)).files.map((file) => "nodes" in file);
    expect(await resent({ [rules]: 0, [part]: 0 })).toEqual([false, false]);
    writeFileSync(part, `${PART}\n`);
    expect(await resent({ [rules]: 0, [part]: 0 })).toEqual([false, true]);
    void engine.setText(rules, MAIN, 1);
    expect(await resent({ [rules]: 0, [part]: 0 })).toEqual([true, false]);
  });

  it("follows an edit from gesture to findings, and goes back to the disk", async () => {
    const { engine, rules, part, message, assertion } = open();
    const validate = () => engine.validate({ rules, message });
    expect(await validate()).toMatchObject({
      valid: false,
      findings: [{ text: "Not 7.", node: { from: 4 }, source: assertion }],
    });
    const { edits } = await engine.edit(rules, {
      kind: "set-attribute",
      element: assertion,
      name: "test",
      value: "@n",
    });
    void engine.setText(part, applyChanges(PART, edits[0].changes), 1);
    expect(await validate()).toMatchObject({ valid: true, rulesFired: 1 });
    engine.forget(part);
    expect((await engine.svrl({ rules, message })).text).toContain("failed-assert");
  });

  it("notices a code list that appears or changes on the disk", async () => {
    const { engine, path, rules, part, message } = open();
    void engine.setText(part, PART.replace("@n le string($most)", "@n = doc('codes.xml')"), 1);
    const kinds = async () => (await engine.validate({ rules, message })).findings.map(({ kind }) => kind);
    expect(await kinds()).toEqual(["error"]);
    writeFileSync(path("codes.xml"), "<code>7</code>");
    expect(await kinds()).toEqual([]);
    writeFileSync(path("codes.xml"), "<code>80</code>");
    expect(await kinds()).toEqual(["assert"]);
  });

  it("says what is broken", async () => {
    const { engine, path, rules, part, message } = open();
    expect(await engine.validate({ rules, message: path("gone.xml") })).toMatchObject({
      status: "broken-message",
      problems: [{ text: expect.stringContaining("no such file") }],
    });
    expect(await engine.validate({ rules, message, phase: "nope" })).toMatchObject({ status: "broken-rules" });
    void engine.setText(message, "<a>\n<b></a>", 1);
    expect(await engine.outline(message)).toMatchObject({ version: 1, broken: { code: "malformed-xml" } });
    expect(await engine.calculate({ expression: "1", message })).toMatchObject({
      status: "error",
      code: "malformed-xml",
    });
    void engine.setText(part, "<pattern", 2);
    expect((await engine.analyse(rules, {})).files[1]).toMatchObject({ version: 2, broken: { file: part } });
    expect(await engine.svrl({ rules, message })).toEqual({ refused: expect.stringContaining("part.sch:1") });
  });

  it("works on untitled texts, JSON among them", async () => {
    const { engine } = open();
    void engine.setText(
      "untitled:r",
      schemaOf('<pattern><rule context="n"><report test=". = 2"/></rule></pattern>'),
      1,
    );
    void engine.setText("untitled:m", '{"n": [1, 2]}', 2);
    const request = { rules: "untitled:r", message: "untitled:m" };
    expect(await engine.validate(request)).toMatchObject({ findings: [{ node: { file: "untitled:m", from: 10 } }] });
    expect(await engine.pathTo({ ...request, node: 10 })).toBe("/message/n[2]");
  });

  it("gives an item's text, parameters, paths and values", async () => {
    const { engine, rules, message, assertion: item } = open();
    expect(await engine.details(rules, item)).toEqual({
      messageText: "Not {@n}.",
      parameters: [
        { name: "most", value: "5", instance: "lines", element: { file: rules, from: MAIN.indexOf("<param") } },
      ],
    });
    expect(await engine.pathTo({ rules, message, item, node: 10 })).toBe("@n");
    expect(await engine.calculate({ expression: "@n * 2", rules, message, item })).toMatchObject({
      results: [{ items: [{ text: "14" }] }],
    });
    expect(await engine.functions()).toContainEqual(expect.objectContaining({ name: "sum" }));
  });

  it("keeps editing while expressions run away, and lets newer calls take over", async () => {
    const { engine, rules, part, message } = open();
    void engine.setText(part, PART.replace("@n le string($most)", ENDLESS), 1);
    const runaways = [engine.validate({ rules, message }), engine.calculate({ expression: ENDLESS, message })];
    expect((await engine.check(rules, [])).filter(({ severity }) => severity === "error")).toEqual([]);
    engine.forget(part);
    const newer = [engine.validate({ rules, message }), engine.calculate({ expression: "1" })];
    const statuses = (await Promise.all([...runaways, ...newer])).map(({ status }) => status);
    expect(statuses).toEqual(["cancelled", "cancelled", "done", "done"]);
  });

  it("says which limit was met, and goes on", { timeout: 30_000 }, async () => {
    vi.stubEnv("RULEWRIGHT_TIMEOUT", "1").stubEnv("RULEWRIGHT_MAX_FILE_SIZE", "1");
    onTestFinished(() => void vi.unstubAllEnvs());
    const { engine, path, rules, part, message, assertion } = open();
    void engine.setText(part, PART.replace("@n le string($most)", ENDLESS), 1);
    expect(
      await Promise.all([engine.validate({ rules, message }), engine.calculate({ expression: ENDLESS, message })]),
    ).toMatchObject([
      { problems: [{ ...assertion, code: "timeout", text: expect.stringContaining("The assert A of") }] },
      { status: "error", code: "timeout" },
    ]);
    engine.forget(part);
    writeFileSync(path("large.xml"), " ".repeat(2 ** 20 + 1));
    writeFileSync(path("deep.xml"), "<a>".repeat(2001));
    const codeFor = async (name) => (await engine.validate({ rules, message: path(name) })).problems[0].code;
    expect([await codeFor("large.xml"), await codeFor("deep.xml")]).toEqual(["size-limit", "depth-limit"]);
    expect(await engine.validate({ rules, message })).toMatchObject({ status: "done" });
  });

  it("names the assertion whose value outgrows the limit", async () => {
    const { engine, rules, part, message } = open();
    const doubling = "fold-left(1 to 60, 'aa', function($a, $_) { replace($a, 'a', $a) })";
    void engine.setText(part, PART.replace("@n le string($most)", doubling), 1);
    expect(await engine.validate({ rules, message })).toMatchObject({
      status: "done",
      findings: [{ id: "A", kind: "error", text: expect.stringContaining("50 million") }],
    });
  });

  it("cancels on request", async () => {
    const { engine, rules, message } = open();
    const calls = [engine.validate({ rules, message }), engine.svrl({ rules, message }), engine.cancel()];
    expect(await Promise.all(calls)).toEqual([
      { status: "cancelled" },
      { refused: "The export was cancelled." },
      undefined,
    ]);
  });
});
