import { describe, expect, test } from "vitest";
import { countsOf } from "../../../main/engine/schematron/explain/counts.js";
import { addProfiles, profileRules, profileRun } from "../../../main/engine/schematron/explain/profile.js";
import { whyNot } from "../../../main/engine/schematron/explain/why-not.js";
import { parseMessage } from "../../../main/engine/tree/message.js";
import { Kind } from "../../../main/engine/tree/node.js";
import { profileText } from "../../../main/reports/explanation.js";
import { compile, run, schema } from "./rules.js";

const ORDER = '<order><line n="1"/><line n="2"/><line n="x" free="yes"/></order>';
const IT = '<assert id="it" test="@n"/>';
const pattern = (context, body = IT, more = "") =>
  `<pattern id="p"><rule context="${context}" ${more}>${body}</rule></pattern>`;

/** The causes for the assertion "it", each with the text of the rules at its place. */
function causes(body, message = ORDER, options?, near?) {
  const rules = schema(body);
  const outcome = run(rules, message, options);
  const { tree } = outcome.schema.element;
  const elements = tree.ofKind(Kind.Element).map((index) => tree.node(index));
  const node = near === undefined ? undefined : outcome.run.message!.elements()[0].elements()[near].attributes()[0];
  return whyNot(
    outcome,
    elements.find((each) => each.attribute("id") === "it")!,
    node,
  )
    .uses.flatMap((use) => use.causes)
    .map((cause) => ({ ...cause, at: rules.slice(cause.place.from, cause.place.to) }));
}

describe("why an assertion did not fire", () => {
  test("its pattern is outside the phase", () => {
    const phases = '<phase id="a"><active pattern="q"/></phase><phase id="b"><active pattern="p"/></phase>';
    expect(causes(`${phases}${pattern("line")}<pattern id="q"/>`, ORDER, { phase: "a" })).toMatchObject([
      { kind: "phase", text: 'Its pattern "p" is outside the phase "a". It runs in: b.', at: '<phase id="a">' },
    ]);
  });

  test("the phase covers only a part of the message", () => {
    const phase = '<phase id="a" from="//line[1]"><active pattern="p"/></phase>';
    expect(causes(phase + pattern("line"), ORDER, { phase: "a" })).toMatchObject([
      { kind: "phase", at: "//line[1]", nodes: { count: 2 } },
      { kind: "held", nodes: { count: 1 } },
    ]);
  });

  test("an earlier rule took the node, which cannot happen in a group", () => {
    const rules = `<rule context="*[@free]"><assert test="1"/></rule><rule context="line">${IT}</rule>`;
    expect(causes(`<pattern>${rules}</pattern>`)).toMatchObject([
      { kind: "taken", at: '<rule context="*[@free]">', nodes: { items: [{ name: "line[3]" }] } },
      { kind: "held", nodes: { count: 2 } },
    ]);
    expect(causes(`<group>${rules}</group>`)).toMatchObject([{ kind: "held", nodes: { count: 3 } }]);
  });

  test.each([
    ["order/lines/item", "lines", 'order matches 1 node, but the step finds nothing from there. Did you mean "line"?'],
    ["/invoice/line", "invoice", "the root element is order."],
    ["//item", "item", "the message has no such node."],
    ["order//line[@n = '9']/@n", "[@n = '9']", "order//line matches 3 nodes, and the condition keeps none."],
    ["(order | x)[@id]/line", "[@id]", "(order | x) matches 1 node, and the condition keeps none."],
    ["line[7]", "[7]", "line matches 3 nodes, and the condition keeps none."],
  ])("the context %s stops matching at %s", (context, at, reason) => {
    expect(causes(pattern(context))).toMatchObject([
      { kind: "step", at, text: `The context stops matching at ${at}: ${reason}` },
    ]);
  });

  test("a condition leaves some nodes out", () => {
    expect(causes(pattern("line[@n = '1']"))[1]).toMatchObject({
      nodes: { count: 2 },
      explanation: { context: { name: "line[2]" }, test: { parts: [{ value: { items: [{ text: "2" }] } }] } },
    });
  });

  test("the name is in another namespace", () => {
    const ns = '<ns prefix="o" uri="urn:o"/>';
    const message = '<order xmlns="urn:o"><line/></order>';
    const [unprefixed] = causes(ns + pattern("o:order/line"), message);
    expect(unprefixed).toMatchObject({ kind: "namespace", at: "line", text: expect.stringContaining("Write o:line.") });
    expect(causes(pattern("line"), message)[0].text).toContain("Declare a prefix");
    expect(causes(ns + pattern("o:line"))[0].text).toContain("Write line without a prefix.");
  });

  test("the context cannot be evaluated", () => {
    expect(causes(pattern("line[xs:integer(@n) > 0]")).map(({ kind }) => kind)).toContain("context-error");
  });

  test("the test held, shown on the node that the user is at", () => {
    const [fired, held] = causes(pattern("line", '<report id="it" test="@free"/>'), ORDER, {}, 1);
    expect(fired).toMatchObject({ kind: "fired", nodes: { count: 1 }, explanation: { test: { truth: true } } });
    expect(held).toMatchObject({ kind: "held", at: "@free", explanation: { context: { name: "line[2]" } } });
  });

  test("nothing uses it, visits anything, or names a document", () => {
    expect(causes(`<pattern><rule abstract="true" id="r">${IT}</rule></pattern>`)).toMatchObject([{ kind: "unused" }]);
    expect(causes(pattern("order", IT, 'visit-each="none"'))).toMatchObject([{ kind: "not-visited" }]);
    expect(causes(pattern("line").replace('id="p"', 'documents="//@href"'))).toMatchObject([{ kind: "documents" }]);
  });

  test("each use of an abstract pattern has its own, at the parameter", () => {
    const use = (value) => `<pattern is-a="p"><param name="c" value="${value}"/></pattern>`;
    const abstract = pattern("$c").replace("<pattern", '<pattern abstract="true"');
    expect(causes(abstract + use("line") + use("row"))).toMatchObject([{ kind: "held" }, { kind: "step", at: "row" }]);
  });
});

describe("counts", () => {
  test("cover rules that matched, matched nothing, and did not run", () => {
    const body = '<assert test="xs:integer(@n) = 1"/><report test="absent"/>';
    const rules = `<phase id="a"><active pattern="p"/></phase>
      <pattern id="p"><rule context="line">${body}</rule><rule context="line[@free]">${IT}</rule></pattern>
      <pattern id="q"><rule context="line">${IT}</rule></pattern>`;
    expect(countsOf(run(schema(rules), ORDER, { phase: "a" }))).toMatchObject([
      {
        active: true,
        matched: 3,
        assertions: [
          { passed: 1, failed: 1, errors: 1 },
          { passed: 3, failed: 0 },
        ],
      },
      { active: true, matched: 0, assertions: [{ id: "it", passed: 0, failed: 0 }] },
      { active: false, matched: 0, pattern: "q" },
    ]);
  });

  test("count each visit", () => {
    const rules = schema(pattern("order", '<assert test="@free"/>', 'visit-each="line"'));
    expect(countsOf(run(rules, ORDER))).toMatchObject([{ matched: 1, assertions: [{ passed: 1, failed: 2 }] }]);
  });
});

describe("a profile", () => {
  const rules = schema(
    `<pattern><rule context="order">${IT.replace("it", "a")}</rule><rule id="r" context="line">${IT}</rule></pattern>`,
  );
  /** Each reading takes a millisecond. */
  const ticking =
    (now = 0) =>
    () =>
      now++;

  test("charges each rule its own time, the slowest first, and adds up over messages", () => {
    const { profile } = profileRun(compile(rules).program!, () => parseMessage(ORDER, "m.xml"), {}, ticking());
    expect(profile.rules).toMatchObject([
      { id: "r", matched: 3, matching: 1, testing: 3 },
      { context: "order", matched: 1, matching: 1, testing: 1 },
    ]);
    const whole = { ...profileRules(() => rules, "main.sch", {}, ticking()), ...addProfiles(profile, profile) };
    const text = profileText(whole, { colour: false, shown: (file) => file });
    expect(text).toMatch(/1\.00 ms {2}load the rules\n +1\.00 ms {2}compile them\n +2\.00 ms {2}parse 2 messages/);
    expect(text).toMatch(/rule\n +8\.00 ms +2\.00 ms +6 {2}main\.sch:1 {2}\[r\] line\n/);
  });

  test("is not taken unless there is a clock", () => {
    expect(run(rules, ORDER).times).toBeUndefined();
  });
});
