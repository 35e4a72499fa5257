import { describe, expect, it } from "vitest";
import { checkRules } from "../../main/authoring/check.js";
import { applyChanges } from "../../main/authoring/gestures/edits.js";
import { planGesture } from "../../main/authoring/gestures/plan.js";
import { ISO_SCHEMATRON } from "../../main/engine/schematron/vocabulary.js";
import { loadStrictParser } from "../../main/workspace/engine-xpath1.js";
import { gesture } from "../../main/workspace/gesture-shapes.js";
import { compile, messageOf, schemaOf } from "./compile.js";

const problemsOf = (text, messages) =>
  checkRules(compile({ "/r.sch": text }), loadStrictParser, messages.map(messageOf));

function found(content, ...messages) {
  const text = schemaOf(content);
  return problemsOf(text, messages).map(({ code, from, to }) => `${code} ${text.slice(from, to)}`);
}

const rule = (context, content = '<assert test="@z">Text</assert>') => `<rule context="${context}">${content}</rule>`;
const inRule = (content) => `<pattern>${rule("/*", content)}</pattern>`;
const testing = (test, kind = "assert") => inRule(`<${kind} test="${test}">Text</${kind}>`);
const NS = '<ns prefix="p" uri="urn:p"/><ns prefix="q" uri="urn:p"/>';

describe("a shadowed rule", () => {
  const shadows = (...contexts) => found(`${NS}<pattern>${contexts.map((each) => rule(each)).join("")}</pattern>`);

  it.each([
    ["a", "a"],
    ["a", "b/a[@c]"],
    ["//a", "/a"],
    ["*", "p:a"],
    ["p:*", "q:a"],
    ["*:a", "p:a"],
    ["node()", "text()"],
    ["@*", "a/@b"],
    ["a//c", "x/a/b/c"],
    ["a|b", "b"],
    ["a[@x = '1']", "a[b and @x='1']"],
    ["a[1]", "a[1][b]"],
    ["/", "/"],
    ["(a|b)/c", "(a | b)/c"],
  ])("%s takes all of %s", (first, second) => expect(shadows(first, second)).toEqual([`shadowed-rule ${second}`]));

  it.each([
    ["b/a", "a"],
    ["/a", "a"],
    ["a[b]", "a"],
    ["*", "@a"],
    ["*", "/"],
    ["node()", "/"],
    ["*", "text()"],
    ["a", "p:a"],
    ["p:*", "*"],
    ["a", "a|b"],
    ["a/c", "a//c"],
    ["a", "a/b"],
    ["a[1]", "a[b][1]"],
    ["*[1]", "a[1]"],
    ["a[position() = 1]", "a[b][position() = 1]"],
    ["a[count(b)]", "a[c][count(b)]"],
    ["a[b]", "a[b or c]"],
    ["a[@x = 'A  B']", "a[@x = 'A B']"],
  ])("%s leaves some of %s", (first, second) => expect(shadows(first, second)).toEqual([]));

  it("may lose its nodes to several rules", () => expect(shadows("a", "b", "a|b")).toEqual(["shadowed-rule a|b"]));

  it("is not in a group, or in another pattern", () =>
    expect(found(`<group>${rule("a")}${rule("a")}</group><pattern>${rule("a")}</pattern>`)).toEqual([]));
});

describe("a constant test", () => {
  it.each(["true()", "1 = 1", "'@a'", "@a = 'x' or 'y'", "count(a) >= 0", "'a' = 'b'", "not(a and false())"])(
    "%s is one",
    (test) => expect(found(testing(test))).toEqual([`constant-test ${test}`]),
  );

  it.each(["false()", "0", ".", "string()", "a or false()", "count(a) > 0", "current-date() = current-date()"])(
    "an assert of %s is left alone",
    (test) => expect(found(testing(test))).toEqual([]),
  );

  it("a report may flag every node, but not none", () => {
    expect(found(testing("true()", "report"))).toEqual([]);
    expect(found(testing("false()", "report"))).toEqual(["constant-test false()"]);
  });

  it("a rule may only keep nodes from the next", () =>
    expect(found(`<pattern>${rule("a", '<assert test="true()"/>')}${rule("*")}</pattern>`)).toEqual([]));
});

it("an assertion needs a text, a computed part or a diagnostic", () =>
  expect(
    found(
      inRule('<assert test="a"> </assert><report test="a"><name/></report><report test="b" diagnostics="d"/>') +
        '<diagnostics><diagnostic id="d">Text</diagnostic></diagnostics>',
    ),
  ).toEqual(["missing-text assert"]));

describe("a duplicate id", () => {
  it("is found across files", () => {
    const texts = {
      "/r.sch": schemaOf('<pattern id="x"/><include href="i.sch"/>'),
      "/i.sch": `<pattern xmlns="${ISO_SCHEMATRON}" id="x"/>`,
    };
    expect(checkRules(compile(texts))).toMatchObject([
      { code: "duplicate-id", file: "/i.sch", text: expect.stringContaining("line 1 of r.sch") },
    ]);
  });

  it("is not an abstract item that is used twice", () =>
    expect(
      found(`<pattern abstract="true" id="t"><rule abstract="true" id="r"><assert id="x" test="a">Text</assert></rule>
        ${rule("a", '<extends rule="r"/>')}${rule("b", '<extends rule="r"/>')}</pattern>
        <pattern is-a="t"/><pattern is-a="t"/>`),
    ).toEqual([]));
});

it("a pattern is in no phase only where there are phases, and if it has rules", () => {
  const patterns = `<pattern id="a">${rule("a")}</pattern><pattern id="b">${rule("a")}</pattern><pattern id="c"/>`;
  expect(found(patterns)).toEqual([]);
  expect(found(`<phase id="p"><active pattern="a"/></phase>${patterns}`)).toEqual(['pattern-in-no-phase id="b"']);
});

describe("an unused name", () => {
  const LET = '<let name="v" value="1"/>';

  it("is a variable that only another rule's namesake is read for", () =>
    expect(
      found(inRule(`${LET}<assert test="a">Not $v</assert>`) + inRule(`${LET}<assert test="$v">T</assert>`)),
    ).toEqual(['unused-variable name="v"']));

  it.each([
    ["XSLT", `${LET}<xsl:function xmlns:f="urn:f" name="f:f"><xsl:sequence select="$v"/></xsl:function>`],
    ["a quick fix", inRule(`${LET}<assert test="a">T</assert><fix xmlns="urn:fix"><add select="$v"/></fix>`)],
    ["a label", inRule(`${LET}<assert test="a" role="$v">T</assert>`)],
    ["another pattern", `<pattern>${LET}</pattern>${testing("$v")}`],
    [
      "a diagnostic",
      `${inRule(`${LET}<assert test="a" diagnostics="d">T</assert>`)}
      <diagnostics><diagnostic id="d"><value-of select="$v"/></diagnostic></diagnostics>`,
    ],
    [
      "an abstract rule",
      `<pattern><rule abstract="true" id="r"><assert test="$v">T</assert></rule>${rule("a", `${LET}<extends rule="r"/>`)}</pattern>`,
    ],
  ])("is not one that %s reads", (_, content) => expect(found(content).join()).not.toContain("unused"));

  it("is a parameter that its abstract pattern does not mention", () =>
    expect(
      found(`<pattern abstract="true" id="t">${rule("$kind-list")}</pattern>
        <pattern is-a="t"><param name="kind" value="a"/><param name="spare" value="b"/></pattern>`),
    ).toEqual(['unused-parameter name="spare"']));
});

describe("a name without a prefix", () => {
  const MESSAGE = '<a xmlns="urn:p" xml:lang="en" id="1"><b/><c xmlns=""/></a>';

  it.each([
    ["c/b", "b"],
    ["@lang", "lang"],
    ["doc('x.xml')//x[. = current()/b]", "b"],
  ])("is found in %s", (test, name) => expect(found(testing(test), MESSAGE)).toEqual([`missing-prefix ${name}`]));

  it.each(["c", "@id", "@b", "other", "p:b", "*:b", "b | p:b", "doc('x.xml')/a[b]", "for $x in . return $x/b"])(
    "is not in %s",
    (test) => expect(found(NS + testing(test), MESSAGE)).toEqual([]),
  );

  it("is right if any open message has it so", () => expect(found(testing("b"), MESSAGE, "<b/>")).toEqual([]));
});

it("a syntax error is found once in an abstract rule, whether or not it is used", () => {
  const base = '<rule abstract="true" id="r"><assert test="a = = b">Text</assert></rule>';
  expect(found(`<pattern>${base}</pattern>`)).toEqual(["XPST0003 ="]);
  expect(found(`<pattern>${base}${rule("a", '<extends rule="r"/>')}</pattern>`)).toEqual(["XPST0003 ="]);
  expect(found(`<pattern abstract="true" id="t">${rule("a", '<assert test="@$name">T</assert>')}</pattern>`)).toEqual(
    [],
  );
});

it("references to what is missing are errors, though the rules still run", () => {
  const text = schemaOf(`<phase id="p"><active pattern="x"/></phase><pattern id="y"/>`);
  expect(problemsOf(text, [])).toMatchObject([{ severity: "error", code: "unknown-pattern" }]);
  expect(compile({ "/r.sch": text }).program).toBeDefined();
});

describe("the first mend leaves no problem", () => {
  const MESSAGE = '<m:order xmlns:m="urn:m"><line xmlns="urn:example:order-lines"/></m:order>';
  const active = (id) => `<phase id="p"><active pattern="${id}"/></phase><pattern id="totals">${rule("a")}</pattern>`;

  it.each(
    [
      [testing("a &lt; cuont(b)"), "a &lt; count(b)"],
      [`<let name="total" value="1"/>${testing("$totl")}`, 'test="$total"'],
      [testing("m:order"), '<ns prefix="m" uri="urn:m"/>'],
      [`<ns prefix="cbc" uri="urn:c"/>${testing("cbd:a")}`, "cbc:a"],
      [testing("xs:date(.)"), '<ns prefix="xs"'],
      [testing("order/line"), "m:order/ol:line"],
      [active("totls"), 'pattern="totals"'],
      [`${active("totals")}<pattern id="more">${rule("a")}</pattern>`, '<active pattern="more"/>'],
      [
        `${inRule('<assert test="a" diagnostics="hint">T</assert>')}<diagnostics><diagnostic id="hints">T</diagnostic></diagnostics>`,
        'diagnostics="hints"',
      ],
      ['<pattern id="a1"/><pattern id="a1"/>', 'id="a2"'],
      ['<let name="v" value="1"/><pattern/>', '"><pattern/>'],
      [`<pattern>${rule("a")}${rule("a[b]")}</pattern>`, `${rule("a[b]")}${rule("a")}`],
      [`<pattern>${rule("a")}${rule("a", '<report test="b">B</report>')}</pattern>`, "</assert><report"],
      ['<pattern><rule contxt="a"/></pattern>', 'context="a"'],
      [testing("@a = 'x' or 'y' or 'z'"), "@a = 'x' or @a = 'y' or @a = 'z'"],
      [testing("b or @a = 1 or 2"), "b or @a = 1 or @a = 2"],
      [inRule('<assert test="a">A</assert><assert test="true()">B</assert>'), "A</assert></rule>"],
      [inRule('<assert test="a &lt; 1"/>'), "><name/> must satisfy a &lt; 1.</assert>"],
      ["<pattern>to do</pattern>", "<pattern><!-- to do --></pattern>"],
      ['<pattern colour="red"/>', "<pattern/>"],
      ['<phase id="p"><active pattern="1 a"/></phase><pattern id="1 a"/>', 'pattern="pattern-1-a"'],
      [
        `<pattern><rule abstract="true" id="r" context="a"/>${rule("a", '<extends rule="r"/>')}</pattern>`,
        '<rule abstract="true" id="r"/>',
      ],
      [`<pattern><let name="v" value="/*"/></pattern>${testing("$v")}`, '<let name="v" value="/*"/><pattern'],
      ["<patern></patern>", "<pattern></pattern>"],
    ]
      .map(([content, expected]) => [schemaOf(content), expected])
      .concat([[schemaOf(testing("abs(a)")).replace(' queryBinding="xslt3"', ""), 'queryBinding="xslt2"']]),
  )("%#: %s", (text, expected) => {
    const problems = problemsOf(text, [MESSAGE]);
    const [mend] = (problems.find(({ severity }) => severity === "error") ?? problems[0]).mends!;
    const result = planGesture(gesture.parse(mend.gesture), compile({ "/r.sch": text }), () => text);
    const mended = "edits" in result ? applyChanges(text, result.edits[0].changes) : result.refused;
    expect(mended).toContain(expected);
    expect(problemsOf(mended, [MESSAGE])).toEqual([]);
  });
});
