import { describe, expect, it } from "vitest";
import { parseMessage } from "../../main/engine/tree/message.js";
import { Comparison } from "../../main/testing/impact.js";
import { compile, NS, schema } from "../engine/schematron/rules.js";

const assert = (test, text, attributes = "") => `<assert test="${test}" ${attributes}>${text}</assert>`;
const rule = (body, context = "n", attributes = "") =>
  `<pattern><rule context="${context}" ${attributes}>${body}</rule></pattern>`;

function impact(before, after, message = "<a><n>5</n></a>", phase?) {
  const [old, edited] = [before, after].map((rules) => compile(typeof rules === "string" ? schema(rules) : rules));
  return new Comparison(old.program, edited.program, phase).of("m.xml", parseMessage(message, "m.xml"));
}

const changes = (...args: Parameters<typeof impact>) =>
  impact(...args).changes.map(({ change, aspects, finding }) => `${aspects?.join("+") ?? change} ${finding.text}`);

describe("one assertion, edited", () => {
  const [A, B] = ['id="A"', 'id="B"'];
  const value = '<value-of select="."/>';
  it.each([
    ["a looser test", assert(". = 1", "x", A), assert(". = 5", "x", A), ["disappeared x"]],
    ["a stricter test", assert(". = 5", "x"), assert(". = 1", "x"), ["appeared x"]],
    ["another test that fails too", assert(". = 1", "x"), assert(". = 2", "x"), []],
    ["a report for an assert", assert(". = 1", "x"), '<report test=". != 1">x</report>', []],
    ["wording", assert(". = 1", "x"), assert(".  =  1", "y"), ["text y"]],
    ["severity", assert(". = 1", "x"), assert(". = 1", "x", 'role="warning"'), ["severity x"]],
    ["all but the id", assert(". = 1", "x", A), assert(". = 2", "y", `${A} flag="fatal"`), ["severity+text y"]],
    ["a new id", assert(". = 1", "x"), assert(". = 2", "x", A), ["id x"]],
    ["another id", assert(". = 1", "x", A), assert(". = 1", "x", B), ["id x"]],
    ["another id and test", assert(". = 1", "x", A), assert(". = 2", "x", B), ["disappeared x", "appeared x"]],
    ["test and wording, with no id", assert(". = 1", "x"), assert(". = 2", "y"), ["disappeared x", "appeared y"]],
    ["test and value", assert(". = 1", `x ${value}`), assert(". = 2", 'x <value-of select="2"/>'), ["text x 2"]],
    ["two tests without text", assert(". = 1", ""), assert(". = 2", ""), ["disappeared ", "appeared "]],
  ])("%s", (_, before, after, expected) => {
    expect(changes(rule(before), rule(after))).toEqual(expected);
  });
});

it("ignores order, lines and the rule that holds an assertion", () => {
  const [x, y] = [assert(". = 1", "x"), assert(". = 2", "y")];
  expect(changes(rule(x + y), `\n\n${rule(y, "a/n")}\n${rule(x)}`)).toEqual([]);
});

it("keeps apart two assertions that share a text", () => {
  const rules = (most) =>
    rule(`<let name="m" value="${most}"/>${assert(". gt $m", "Wrong.") + assert(". lt $m", "Wrong.")}`, "n/@v");
  expect(changes(rules("'9'"), rules("'1'"), '<n v="5"/>')).toEqual(["disappeared Wrong.", "appeared Wrong."]);
});

it("follows the one of two copies that was reworded", () => {
  const rules = (text) => rule(assert("@id", "x"), "a") + rule(assert("@id", text));
  expect(changes(rules("x"), rules("y"))).toEqual(["text y"]);
});

it("pairs findings on the same node only", () => {
  const { changes: found } = impact(rule(assert(". = 1", "x")), rule(assert(". = 2", "x")), "<a><n>1</n><n>2</n></a>");
  expect(found.map(({ change, finding }) => [change, finding.column])).toEqual([
    ["appeared", 4],
    ["disappeared", 12],
  ]);
});

it("counts an assertion that fires several times on a node", () => {
  const rules = (items) => rule(assert("false()", '<value-of select="."/>', 'id="A"'), "n", `visit-each="${items}"`);
  expect(changes(rules("1, 2, 2, 3"), rules("2, 3"))).toEqual(["disappeared 1", "disappeared 2"]);
});

it("never takes an evaluation error for a rewording", () => {
  const { changes: found } = impact(rule(assert(". = 1", "x", 'id="A"')), rule(assert("error()", "x", 'id="A"')));
  expect(found.map(({ change, finding }) => `${change} ${finding.kind}`)).toEqual([
    "disappeared assert",
    "appeared error",
  ]);
});

it("sees a change in an included file", () => {
  const files = (text) => ({
    "main.sch": schema('<include href="part.sch"/>'),
    "part.sch": rule(assert(". = 1", text)).replace("<pattern", `<pattern ${NS}`),
  });
  expect(changes(files("x"), files("y"))).toEqual(["text y"]);
});

it("flips a verdict by severity alone", () => {
  const [error, warning] = ["error", "warning"].map((role) => rule(assert(". = 1", "x", `role="${role}"`)));
  expect([impact(error, warning).flip, impact(warning, error).flip, impact(error, error).flip]).toEqual([
    "valid",
    "invalid",
    null,
  ]);
});

it("refuses a phase that only one version has", () => {
  const plain = rule(assert(". = 1", "x"));
  expect(() => impact(plain, `<phase id="p"/>${plain}`, "<a/>", "p")).toThrow('There is no phase "p"');
});
