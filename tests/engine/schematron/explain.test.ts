import { describe, expect, test } from "vitest";
import { explained } from "../../../main/engine/schematron/explain/explainer.js";
import { explanationText } from "../../../main/reports/explanation.js";
import { toJsonLine } from "../../../main/reports/jsonl.js";
import { toText } from "../../../main/reports/text.js";
import { run, schema } from "./rules.js";

const STYLE = { colour: false, shown: (file) => file };
const ORDER = '<order total="30.31" kind="b"><line amount="10.10"/><line amount="20.20"/></order>';

const rule = (expression, before = "") =>
  schema(`<pattern><rule context="/*">${before}<assert test="${expression}">No</assert></rule></pattern>`);

/** The first finding's explanation, without its margin. */
const lines = (rules, message = ORDER, options?) =>
  explanationText(explained(run(rules, message, options))[0].explanation!, STYLE)
    .split("\n")
    .filter((line) => line !== "" && !line.includes("= test:"))
    .map((line) => line.slice(9));

describe("an explanation", () => {
  test("writes amounts as the message does, and owns up to floating point", () => {
    expect(lines(rule("sum(line/@amount) = @total"))).toEqual([
      "sum(line/@amount) = @total → false",
      "  sum(line/@amount) → 30.30",
      "    In floating point this is 30.299999999999997. Use xs:decimal() for exact amounts.",
      "    line/@amount → 10.10, 20.20",
      "  @total → 30.31",
    ]);
    expect(lines(rule("sum(line/xs:decimal(@amount)) = @total"))[1]).toMatch(/→ 30\.30$/);
  });

  test("never rounds a real difference away", () => {
    expect(lines(rule("@total div 8 = 1"))[1]).toBe("  @total div 8 → 3.78875");
    expect(lines(rule("count(line/@amount) = 1"))[1]).toBe("  count(line/@amount) → 2");
  });

  test("says which side decided, and which was not evaluated", () => {
    expect(lines(rule("@total and @kind = 'a' and error() and line"))).toEqual([
      "@total and @kind = 'a' and error() and line → false",
      "  @total → 30.31 (so true)",
      "  @kind = 'a' → false (decides)",
      "    @kind → b",
      "  error() and line → not evaluated",
    ]);
    expect(lines(rule("not(@none or line or @total)")).slice(2)).toEqual([
      "    @none → nothing (so false)",
      '    line → "", "" (so true; decides)',
      "    @total → not evaluated",
    ]);
  });

  test("follows only the branch that was taken", () => {
    expect(lines(rule("if (@kind) then @none else error()")).slice(1)).toEqual([
      "  @kind → b (so true)",
      "  @none → nothing",
      "  error() → not evaluated",
    ]);
  });

  test("gives variables their values and, once, their definitions", () => {
    const before = '<let name="n" value="count(line)"/><let name="n" value="$n * 2"/>';
    expect(lines(rule("let $m := $n + 1 return $m = $n", before)).slice(1)).toEqual([
      "  $m := $n + 1 → 5",
      "    $n → 4",
      "      $n * 2 → 4",
      "        $n → 2",
      "          count(line) → 2",
      '            line → "", ""',
      "  $m = $n → false",
      "    $m → 5",
      "    $n → 4",
    ]);
  });

  test("does not show a definition that a parameter has replaced", () => {
    const rules = rule("$most = 0").replace("<pattern>", '<let name="most" value="count(//line)"/><pattern>');
    expect(lines(rules)[2]).toBe("    count(//line) → 2");
    expect(lines(rules, ORDER, { params: { most: "7" } }).slice(1)).toEqual(['  $most → "7"']);
  });

  test("names the item that decided a quantifier, in each clause", () => {
    expect(lines(rule("every $a in line/@amount, $b in (25, 15) satisfies $b > $a")).slice(1, 8)).toEqual([
      "  line/@amount → 10.10, 20.20",
      "  with $a as 20.20 (item 2 of 2):",
      "  every $b in (25, 15) satisfies $b > $a → false (decides)",
      "    (25, 15) → 25, 15",
      "    with $b as 15 (item 2 of 2):",
      "    $b > $a → false (decides)",
      "      $b → 15",
    ]);
    expect(lines(rule("some $a in none satisfies $a"))[1]).toBe('  With no items, "some" is false.');
  });

  test("puts an error at the part, and on the item, that raised it", () => {
    const shown = lines(rule("count(n[xs:integer(.) > 0]) = 2"), "<a><n>1</n><n>x</n></a>");
    expect(shown.filter((line) => line.includes("error:"))).toEqual([
      expect.stringMatching(/^ +xs:integer\(\.\) → .*FORG0001/),
    ]);
    expect(shown).toContain("      with . as x (item 2 of 2):");
    expect(shown[0]).toMatch(/failed$/);
  });

  test("says so when the error is not in the test", () => {
    const rules = rule("@none").replace("No", '<value-of select="xs:date(@kind)"/>');
    expect(lines(rules)[1]).toContain("not in the test");
  });

  test("says where a path finds nothing, and what the message has there", () => {
    expect(lines(rule("line/@amuont"))[1]).toBe('  The path finds nothing at @amuont. Did you mean "amount"?');
    expect(lines(rule("line"), '<a xmlns="urn:x"><line/></a>')[1]).toContain("has line in the namespace urn:x");
  });

  test("fills in the parameters of an abstract pattern", () => {
    const rules =
      schema(`<pattern abstract="true" id="has"><rule context="/*"><assert test="$what = 'a'"/></rule></pattern>
      <pattern is-a="has"><param name="what" value="@kind"/></pattern>`);
    expect(lines(rules)).toEqual(["parameter: $what is @kind", "@kind = 'a' → false", "  @kind → b"]);
    const whole = rules.replace("$what = 'a'", "$what").replace("@kind", "@none");
    expect(lines(whole)).toEqual(["parameter: $what is the whole test", "@none → nothing (so false)"]);
  });

  test("cuts long values and long sequences", () => {
    const shown = lines(rule("@a = n"), `<r a="${"x".repeat(5000)}">${"<n>1</n>".repeat(100)}</r>`);
    expect(shown.slice(1)).toEqual([`  @a → ${"x".repeat(60)}…`, "  n → 1, 1, 1, 1, 1, and 95 more"]);
  });

  test("is on the rule's context, not the subject, and on the item that was visited", () => {
    const visiting = `<pattern><rule context="order" visit-each="line"><assert test="position() = 1" subject=".."/></rule></pattern>`;
    const [{ explanation }] = explained(run(schema(visiting), ORDER));
    expect(explanation?.context.name).toBe("line[2]");
    expect(explanation?.test.parts[0].value?.items).toEqual([{ text: "2" }]);
  });

  test("works under the XPath 1.0 and XQuery bindings", () => {
    expect(lines(rule("@kind + 1 = 2").replace("xslt2", "xslt"))[1]).toBe("  @kind + 1 → NaN");
    const xquery = (expression) => lines(rule(expression).replace("xslt2", "xquery31"));
    expect(xquery("every $l in line satisfies $l/@amount = '10.10'")).toContain("    $l/@amount → 20.20");
    expect(xquery("for $l in line where $l/@none return $l")).toHaveLength(1);
  });

  test("repeats no trace", () => {
    const said = [] as string[];
    lines(rule("trace(@none, 'seen')"), ORDER, { onTrace: (text) => said.push(text) });
    expect(said).toHaveLength(1);
  });

  test("is in a report only on request", () => {
    const outcome = run(rule("@total = 1"), ORDER);
    expect(toText("m", outcome, STYLE)).not.toContain("→");
    expect(toText("m", outcome, STYLE, true)).toContain("= test: on order, line 1\n         @total = 1 → false");
    expect(JSON.parse(toJsonLine("m", outcome)).findings[0].explanation).toBeUndefined();
    const [item] = JSON.parse(toJsonLine("m", outcome, true)).findings[0].explanation.test.parts[0].value.items;
    expect(item).toMatchObject({ text: "30.31", name: "@total", place: { line: 1, column: 8 } });
  });
});

describe("a call of an xsl:function", () => {
  const calling = (expression, body, attributes = "") =>
    lines(
      schema(
        `<ns prefix="f" uri="urn:f"/><ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>
        <function xmlns="http://www.w3.org/1999/XSL/Transform" name="f:f" ${attributes}>${body}</function>
        <pattern><rule context="/*"><assert test="${expression}">No</assert></rule></pattern>`,
      ),
    ).map((line) => line.replace(/line \d+ of [^ ]+\w/g, "PLACE"));

  test("shows its arguments, its variables and its result", () => {
    const body = `<param name="sum" as="xs:decimal"/><param name="slack"/>
      <variable name="most" select="$sum + $slack"/><variable name="unread" select="error()"/>
      <variable name="limit" as="xs:integer">40</variable><value-of select="$most > $limit"/>`;
    expect(calling("f:f(@total, 0.02)", body, 'as="xs:boolean"')).toEqual([
      "f:f(@total, 0.02) → false",
      "  The function is on PLACE.",
      "  $sum := @total → 30.31",
      "  $slack := 0.02 → 0.02",
      "  $most := $sum + $slack → 30.33",
      "  $unread := error() → not evaluated",
      "  $limit → 40",
      "  return $most > $limit → false",
      "    $most → 30.33",
      "    $limit → 40",
    ]);
  });

  test("shows the branch that it takes, and stays out of a recursion", () => {
    const body = `<param name="n"/><choose><when test="$n = 0"><sequence select="false()"/></when>
      <otherwise><sequence select="f:f($n - 1)"/></otherwise></choose>`;
    expect(calling("f:f(2)", body).slice(2)).toEqual([
      "  $n := 2 → 2",
      "  when $n = 0 → false",
      "    $n → 2",
      "  return f:f($n - 1) → false",
      "    $n := $n - 1 → 1",
      "      $n → 2",
    ]);
  });

  test("puts an error where it arose", () => {
    const body = '<param name="a"/><variable name="n" select="xs:integer($a)"/><sequence select="$n = 1"/>';
    const [call, , variable] = calling("f:f(@kind)", body);
    expect([call, variable]).toEqual(["f:f(@kind) → failed", expect.stringMatching(/\$n := .* error: .*FORG0001/)]);
    const refused = calling("f:f(@kind)", '<param name="a" as="xs:integer"/><sequence select="true()"/>');
    expect(refused).toEqual([expect.stringContaining("→ error:"), "  $a := @kind → b"]);
  });

  test("says where it stops following", () => {
    const body = '<param name="a"/><for-each select="$a"><sequence select="false()"/></for-each>';
    expect(calling("f:f(@kind)", body)[1]).toContain("What it does from PLACE on is not shown.");
  });

  test("reads names as the function does", () => {
    const body = '<param name="a"/><sequence select="exists($a/line)"/>';
    expect(calling("f:f(.)", body, 'xpath-default-namespace="urn:x"')).toContain("  return exists($a/line) → false");
  });
});
