import { describe, expect, it } from "vitest";
import { checkRules } from "../../../main/authoring/check.js";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import { planGesture } from "../../../main/authoring/gestures/plan.js";
import { validate } from "../../../main/engine/schematron/validate.js";
import { ISO_SCHEMATRON } from "../../../main/engine/schematron/vocabulary.js";
import { loadStrictParser } from "../../../main/workspace/engine-xpath1.js";
import { compile, messageOf } from "../compile.js";

const XML = `<order xmlns="urn:example:order" xmlns:c="urn:c" c:code="it's">
  <line amount="0.1"/><line amount="0.2"/><c:total>0.3</c:total><due>2030-01-31</due></order>`;
const JSON_TEXT = '{"first name": "Al", "lines": [{"amount": 0.1}, {"amount": 0.2}], "total": 0.3}';

const schema = (binding, content = "") =>
  `<schema xmlns="${ISO_SCHEMATRON}" queryBinding="${binding}"${content ? `>${content}</schema>` : "/>"}`;

function add(rules, message, at, condition, more = {}) {
  const ref = (text) => ({ file: "/m", from: message.indexOf(text) });
  const addend = ref(message === XML ? "amount" : '"amount');
  const gesture = { kind: "new-rule", node: ref(at), condition, addend, ...more } as const;
  const result = planGesture(gesture, compile({ "/r.sch": rules }), () => message);
  return "refused" in result ? result.refused : applyChanges(rules, result.edits[0].changes);
}

describe.each(["xslt", "xslt2"])("a new rule under %s", (binding) => {
  it.each([
    [XML, "<due", { form: "required" }, "2030-01-31", " "],
    [XML, "<order", { form: "required" }, "example:order", "other"],
    [XML, "c:code", { form: "required" }, "c:code", "code"],
    [XML, "c:code", { form: "one-of", values: ["it's", `<"'&>`, ""] }, "it's", "its"],
    [XML, "amount", { form: "range", least: "0.1", most: "0.2" }, '"0.2"', '"x"'],
    [XML, "2030", { form: "range", least: "", most: "2030-01-31" }, "01-31", "02-01"],
    [XML, "<due", { form: "matches", pattern: "none|\\d{4}-\\d\\d-\\d\\d" }, "01-31", "01-311"],
    [XML, "<c:total", { form: "sum" }, "0.3", "0.31"],
    [JSON_TEXT, '"first', { form: "required" }, '"Al"', "null"],
    [JSON_TEXT, "Al", { form: "one-of", values: ["Al"] }, "Al", "Bo"],
    [JSON_TEXT, "0.1", { form: "range", least: "0", most: "" }, "0.2", "-1"],
    [JSON_TEXT, "Al", { form: "matches", pattern: "[A-Z][a-z]+" }, "Al", "Al1"],
    [JSON_TEXT, '"total', { form: "sum" }, "0.2", "0.25"],
  ])("%#: passes its message and fails a spoilt one", (message, at, condition, good, bad) => {
    const compilation = compile({ "/r.sch": add(schema(binding), message, at, condition) });
    const kinds = (text) => validate(compilation.program!, messageOf(text)).findings.map(({ kind }) => kind);
    expect(kinds(message)).toEqual([]);
    expect(kinds(message.replace(good, bad))).toEqual(["assert"]);
    expect(checkRules(compilation, loadStrictParser, [messageOf(message)]).map(({ code }) => code)).toEqual(
      binding === "xslt" && condition.form === "matches" ? ["not-xpath1"] : [],
    );
  });
});

it("follows the layout, reuses and avoids prefixes, takes fresh ids and joins a phase", () => {
  const before = `
  <ns prefix="o" uri="urn:example:order"/>
  <ns prefix="c" uri="urn:other"/>
  <phase id="a"/>
  <phase id="b"/>
  <pattern id="total-required"/>
`;
  expect(add(schema("xslt2", before), XML, "<c:total", { form: "required" }, { phase: "b" })).toBe(
    schema(
      "xslt2",
      `
  <ns prefix="o" uri="urn:example:order"/>
  <ns prefix="c" uri="urn:other"/>
  <ns prefix="c2" uri="urn:c"/>
  <phase id="a"/>
  <phase id="b">
    <active pattern="check-total-required"/>
  </phase>
  <pattern id="total-required"/>
  <pattern id="check-total-required">
    <rule context="/o:order">
      <assert id="total-required-2" test="c2:total[normalize-space()]">total is required in order.</assert>
    </rule>
  </pattern>
`,
    ),
  );
});

it.each([
  [{ form: "one-of", values: [" "] }, "at least one value"],
  [{ form: "range", least: "2", most: "1" }, "above the highest"],
  [{ form: "range", least: "1 or 2", most: "" }, "Give numbers"],
  [{ form: "range", least: "2030-02-30", most: "" }, "Give numbers"],
  [{ form: "matches", pattern: "[a" }, "regular expression"],
])("refuses %j", (condition, reason) => expect(add(schema("xslt2"), XML, "<due", condition)).toContain(reason));
