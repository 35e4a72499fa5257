import { expect, it } from "vitest";
import { runOwn } from "./own-harness.js";

const rules = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3"><pattern>
  <rule context="/message[baseline]"><assert id="15-1" test="xs:decimal(user/n[last()]) eq xs:decimal(baseline/n[last()])">Differs.</assert></rule>
</pattern></schema>`;

const test = (outcome: string, models: object, more = {}) => ({
  Section: 15,
  Rule: 1,
  expected_rule_outcome: outcome,
  rmd_transformations: models,
  ...more,
});
const run = (tests: unknown) => runOwn(tests, { "r.sch": rules }).results;
const same = { user: { n: 1 }, baseline: { n: 1 } };

it("gives the models as parameters, and judges each of the four outcomes", () => {
  const results = run({
    a: test("pass", same, { test_description: "Same\n", standard: { ruleset_reference: "G3.1" } }),
    b: test("Fail", { ...same, user: { n: 2 } }),
    c: test("non-applicable", { user: {} }),
    d: test("undetermined", { ...same, user: { n: "x" } }),
    e: test("fail", same),
  });
  expect(results.map(({ status }) => status)).toEqual(["passed", "passed", "passed", "passed", "failed"]);
  expect(results[0]).toMatchObject({ description: "a: Same", clause: "G3.1" });
});

it("lays the transformations over a template", () => {
  const rmr_template = { user: true, baseline: "true", proposed: false, json_template: { n: [1, 2], m: 0 } };
  const [{ status, run: made }] = run({ a: test("pass", { user: { n: [5] } }, { rmr_template }) });
  expect(status).toBe("passed");
  expect(JSON.parse(made?.message.text ?? "")).toEqual({ user: { n: [5, 2], m: 0 }, baseline: { n: [1, 2], m: 0 } });
});

it("keeps every digit", () => {
  const text = JSON.stringify({ a: test("fail", same) }).replace('"n":1', '"n":1.00000000000000000001');
  expect(run(text)[0].status).toBe("passed");
});

it.each([
  [test("not_applicable", same, { Rule: 2 }), 'has the id "15-2"'],
  [test("pass", same, { Section: undefined }), 'needs "Section"'],
  [test("pas", same), 'Did you mean "pass"?'],
  [test("not_applicable", {}), "no models"],
  [test("pass", []), "must be an object"],
  ["text", "A test is an object"],
])("fails a faulty test, and runs the others (%#)", (faulty, cause) => {
  const [bad, good] = run({ faulty, good: test("pass", same) });
  expect([bad.status, good.status]).toEqual(["failed", "passed"]);
  expect(bad.judgements[0].actual).toContain(cause);
});
