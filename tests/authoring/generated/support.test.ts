import { describe, expect, it } from "vitest";
import { writing } from "../../../main/authoring/generated/check.js";
import { markup } from "../../../main/authoring/generated/markup.js";
import { stringLiteral } from "../../../main/authoring/generated/xpath.js";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { validate } from "../../../main/engine/schematron/validate.js";
import { parseMessage } from "../../../main/engine/tree/message.js";

const EMPTY = '<schema xmlns="http://purl.oclc.org/dsdl/schematron">\n</schema>\n';
const compile = (text) => new RulesCompiler(() => text).compile("/rules.sch");

/** The values of a call, each in brackets. */
function call(name, operands, after = "") {
  const { edits } = writing(compile(EMPTY), (writer) => {
    const paths = writer.paths({ model: { prefixes: {} } });
    const select = `(${paths.call(name, ...operands)}${after}) ! ('[' || . || ']')`;
    const report = markup("report", { test: "true()" }, markup("value-of", { select }));
    writer.add("p", [], { content: [markup("rule", { context: "/*" }, report)], paths });
  });
  const text = applyChanges(EMPTY, edits[0].changes);
  const { program, problems } = compile(text);
  expect(problems).toEqual([]);
  const [{ kind, text: values }] = validate(program, parseMessage("<a/>", "a.xml")).findings;
  return kind === "error" ? kind : values;
}

describe("the shared functions", () => {
  it.each([
    [" 0.10 ", "[0.1]"],
    ["1.1e0", "[1.1]"],
    ["1.5E+3", "[1500]"],
    ["-25e-3", "[-0.025]"],
    ["1e1", "[10]"],
    ["1e-1", "[0.1]"],
    ["1.2345678901234567890123e21", "[1234567890123456789012.3]"],
    [" ", ""],
    ["ten", "error"],
    ["1e999999999", "error"],
  ])("read the number %j as %j", (text, value) => expect(call("number", [stringLiteral(text)])).toBe(value));

  it("take a date as it is written", () =>
    expect(call("date", ["('2024-02-29+13:00', '2024-03-01T23:00:00-05:00')"])).toBe("[2024-02-29] [2024-03-01]"));

  it.each([
    ["2.345", "[2.35]"],
    ["-2.345", "[-2.35]"],
    ["()", ""],
  ])("round %s to %j", (number, value) => expect(call("round", [number, "2"])).toBe(value));

  it.each([
    ["2018-05-09", "[17]"],
    ["2018-05-10", "[18]"],
  ])("count the whole years to %s", (day, value) =>
    expect(call("years-between", ["xs:date('2000-05-10')", `xs:date('${day}')`])).toBe(value),
  );

  it.each([",", ";", "\t", "|"])("read CSV with the delimiter %j", (delimiter) => {
    const csv = '\uFEFFa,"b c"\r\n\r\n"x,""y""",5" pipe\r\n"two\nlines",\r\n, z '.replaceAll(",", delimiter);
    const cells = call("csv-rows", [csv, delimiter].map(stringLiteral), " ! (?a || '/' || .('b c'))");
    expect(cells).toBe(`[x${delimiter.trim() || " "}"y"/5" pipe] [two lines/] [/z]`);
  });

  it("read JSON rows with their digits", () => {
    const json = stringLiteral('[{"a": 0.12345678901234567890}, {"a": null}, {"a": true}]');
    expect(call("json-rows", [json], "?a")).toBe("[0.12345678901234567890] [true]");
  });
});
