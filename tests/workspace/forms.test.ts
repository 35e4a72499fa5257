import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { RulesCompiler } from "../../main/engine/schematron/compile.js";
import { validate } from "../../main/engine/schematron/validate.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { readDisk } from "../../main/library/disk.js";
import { testFilesOver } from "../../main/library/test-files.js";
import { keepAsTest } from "../../main/testing/keep.js";
import { TestRunner } from "../../main/testing/run.js";
import { OpenFiles } from "../../main/workspace/open-files.js";
import { fix, fixesOf, rule } from "../engine/fixes/support.js";
import { schema } from "../engine/schematron/rules.js";
import { FORMS } from "./forms.js";
import { temporary } from "./temporary.js";

const { samples } = JSON.parse(readFileSync("samples/index.json", "utf8"));
const N = '<n xmlns="">é\n€</n>';
const TEXTS: Record<string, string> = {
  ...Object.fromEntries(
    readdirSync("samples", { recursive: true, encoding: "utf8" })
      .filter((name) => name.includes("."))
      .map((name) => [name, readFileSync(`samples/${name}`, "utf8")]),
  ),
  "n.sch": schema(`<pattern>\n<rule context="n"><report id="é" test=". = 'é&#10;€'">€</report></rule></pattern>`),
  "n.xml": N,
  "n.tests.json": '[\n  { "version": 1 }\n]\n',
  "n.xspec": `<description xmlns="http://www.jenitennison.com/xslt/xspec" schematron="n.sch">
<scenario label="é"><context>${N}</context><expect-report id="é"/></scenario></description>`,
  "vefa.xml": `<testSet xmlns="http://difi.no/xsd/vefa/validator/1.0">
<test><assert><error>é</error></assert>${N}</test></testSet>`,
};

const written = (form: (text: string) => Buffer) =>
  temporary(Object.fromEntries(Object.entries(TEXTS).map(([name, text]) => [name, form(text)])));
const compile = (file: string, params?) => new RulesCompiler(readDisk, { params }).compile(file);
const outcomeOf = (rules: string, message: string) =>
  validate(compile(rules).program!, parseMessage(readDisk(message), message));

function statuses(file: string, rules?: string) {
  const { results, problems } = new TestRunner(testFilesOver(readDisk), compile, () => 0).runFile(file, { rules });
  expect(problems).toEqual([]);
  return [...new Set(results.map(({ status }) => status))];
}

const findingsIn = (at) =>
  [...samples, { rules: "n.sch", messages: ["n.xml"] }].flatMap(({ rules, messages }) =>
    messages.flatMap((message) =>
      outcomeOf(at(rules), at(message)).findings.map(({ id, severity, text, location }) => [
        id,
        severity,
        text,
        location,
      ]),
    ),
  );

/** Opens a file as the window does, saves what `change` makes of its text, and gives the bytes on the disk. */
async function edited(file: string, change: (text: string) => string) {
  const files = new OpenFiles(() => {});
  onTestFinished(() => files.dispose());
  const opened = await files.open(file);
  if ("problem" in opened) throw new Error(opened.problem.text);
  expect(await files.save({ file, text: change(opened.text) })).toMatchObject({ status: "saved" });
  return readFileSync(file, "latin1");
}

let clean: unknown[] | undefined;

describe.each(Object.entries(FORMS))("%s", (_, form) => {
  const bytes = (text: string) => form(text).toString("latin1");

  it("gives the findings of the clean files, and passes the same tests", () => {
    const at = written(form);
    clean ??= findingsIn(written((text) => Buffer.from(text)));
    expect(clean.length).toBeGreaterThan(samples.length);
    expect(findingsIn(at)).toEqual(clean);
    for (const { rules } of samples)
      expect(statuses(at(rules.replace(".sch", ".tests.json")), at(rules))).toEqual(["passed"]);
    expect([statuses(at("n.xspec")), statuses(at("vefa.xml"), at("n.sch"))]).toEqual([["passed"], ["passed"]]);
  });

  it("is kept by an edit to any file, whatever its characters", async () => {
    const at = written(form);
    const change = (text: string) => text.replace(/<\/|(?<=: ")/, "é€😀\n$&");
    for (const [name, text] of Object.entries(TEXTS)) expect(await edited(at(name), change)).toBe(bytes(change(text)));
  });

  it("is kept by a quick fix", async () => {
    const rules = rule("n", "f", fix("f", '<sqf:add node-type="attribute" target="in">€</sqf:add>'));
    const saved = await edited(written(form)("n.xml"), (text) => fixesOf(rules, text)[0].apply());
    expect(saved).toBe(bytes(N.replace(">", ' in="€">')));
  });

  it("is kept by Keep as Test, and the kept test passes", async () => {
    const at = written(form);
    const file = at("n.tests.json");
    let message = "";
    await edited(at("n.xml"), (text) => (message = text));
    const kept = { description: "é", message, outcome: outcomeOf(at("n.sch"), at("n.xml")) };
    const saved = await edited(file, (text) => keepAsTest(text, file, kept));
    expect(saved).toBe(bytes(keepAsTest(TEXTS["n.tests.json"], file, kept)));
    expect(statuses(file, at("n.sch"))).toEqual(["passed"]);
  });
});
