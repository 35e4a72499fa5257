import { describe, expect, it } from "vitest";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { validate } from "../../../main/engine/schematron/validate.js";
import { parseMessage } from "../../../main/engine/tree/message.js";
import { NS, compile, problems, run, says, schema, texts, value } from "./rules.js";

const asserts = (test) => `<pattern><rule context="a"><assert test="${test}"/></rule></pattern>`;

describe("inclusions", () => {
  it("resolve against the file that holds them", () => {
    const files = {
      "main.sch": schema('<include href="sub/p.sch"/><extends href="lib.sch"/>'),
      "sub/p.sch": `<pattern ${NS}><rule context="a"><extends href="r.sch#r"/></rule></pattern>`,
      "sub/r.sch": schema(
        `<pattern><rule id="r" abstract="true"><report test="true()">${value("doc('c.xml')")}</report></rule></pattern>`,
      ),
      "sub/c.xml": "<c>near</c>",
      "lib.sch": `<library ${NS}>${says("a", "library")}</library>`,
    };
    expect(texts(files)).toEqual(["near", "library"]);
    expect(run(files, "<a/>").findings[0].source.file).toBe("sub/r.sch");
  });

  it.each([
    [{}, "main.sch:2:10: error: Cannot read p.sch: there is no such file."],
    [{ "p.sch": "<pattern>\n<rule></pattern>" }, "p.sch:2:7: error: Expected </rule>"],
    [
      { "p.sch": `<pattern ${NS}>\n<include href="p.sch"/></pattern>` },
      "p.sch:2:10: error: These files include each other without end: p.sch → p.sch.",
    ],
    [{ "p.sch": `<include ${NS}\nhref="p.sch"/>` }, "p.sch:2:1: error: These files include each other"],
    [{ "p.sch": schema("") }, "main.sch:2:10: error: <include> brings in one element"],
  ])("say what is wrong, and only that (%#)", (others, expected) => {
    const main = schema('\n<include href="p.sch"/><pattern is-a="from-p"/>');
    expect(problems({ "main.sch": main, ...others })).toEqual([expect.stringContaining(expected)]);
  });

  it("are never fetched", () => {
    expect(problems(schema('<include href="https://rules.invalid/p.sch"/>'))[0]).toContain(
      "Save a copy beside the rules",
    );
  });

  it("are parsed again only when they change", () => {
    const files = { "main.sch": schema('<include href="p.sch"/>'), "p.sch": `<pattern ${NS}/>` };
    const compiler = new RulesCompiler((file) => files[file]);
    const before = compiler.compile("main.sch").files;
    files["p.sch"] = `<pattern ${NS} id="p"/>`;
    expect(compiler.compile("main.sch").files.map(({ root }, at) => root === before[at].root)).toEqual([true, false]);
  });
});

it("does not reuse an expression whose meaning an edit has changed", () => {
  const rules = (uri, n) =>
    schema(`<ns prefix="p" uri="${uri}"/><let name="v" value="${n}"/><xsl:function name="p:f" xmlns:p="${uri}"><xsl:sequence select="${n}"/></xsl:function>
      ${says("/*[$v = 1 or p:f() = 2]", value("count(//p:b)") + value("$v") + value("p:f()"))}`);
  let text;
  const compiler = new RulesCompiler(() => text);
  const answers = [rules("u", 1), rules("u", 2), rules("w", 2), rules("u", 3)].map((version) => {
    text = version;
    return validate(compiler.compile("main.sch").program!, parseMessage('<a><b xmlns="u"/></a>', "m")).findings[0]
      ?.text;
  });
  expect(answers).toEqual(["111", "122", "022", undefined]);
});

describe("abstract patterns", () => {
  const instance = (select, params, declared = "") =>
    schema(`<let name="items" value="'variable'"/><pattern abstract="true" id="p">${declared}<rule context="a"><report test="true()">${value(select)}</report></rule></pattern>
      <pattern is-a="p">${Object.entries<string>(params)
        .map(([name, text]) => `\n<param name="${name}" value="${text}"/>`)
        .join("")}</pattern>`);

  it.each([
    ["$item, $itemLimit", { item: "1", itemLimit: "2" }, "1 2"],
    ["$item, $items", { item: "1" }, "1 variable"],
    ["for $item2 in 5 return $item2", { item: "1" }, "5"],
    ["'$item-code'", { item: "x" }, "x-code"],
    ["$total", { total: "$n + 1", n: "2" }, "3"],
  ])("fill in %s", (select, params, expected) => {
    expect(texts(instance(select, params))).toEqual([expected]);
  });

  it("use defaults, and need the parameters that have none", () => {
    expect(texts(instance("$a", {}, '<param name="a" value="7"/>'))).toEqual(["7"]);
    expect(problems(instance("1", {}, '<param name="a"/>'))[0]).toContain('needs a value for "a"');
  });

  it("place an error in the parameter that holds it", () => {
    expect(problems(instance("1 + $p", { p: "count(x, y)" }))).toEqual([
      "main.sch:3:24: error: count() takes 1 argument, not 2.",
    ]);
  });
});

describe("problems", () => {
  it("are all reported, each at its exact place", () => {
    const text = schema(asserts("b &lt; 1 and nott(c)") + asserts("b = $missing") + asserts("p:b") + asserts("(1 + )"));
    expect(compile(text).problems.map(({ code, from, to }) => [code, text.slice(from, to)])).toEqual([
      ["XPST0017", "nott"],
      ["XPST0008", "$missing"],
      ["XPST0081", "p:b"],
      ["XPST0003", ")"],
    ]);
  });

  it.each([
    ["<a/>", "not-a-schema"],
    [schema("", 'queryBinding="stx"'), "unknown-binding"],
    [schema("", 'defaultPhase="x"'), "unknown-phase"],
    [schema('<pattern is-a="x"/>'), "unknown-pattern"],
    [schema("<pattern><rule/></pattern>"), "missing-attribute"],
    [schema('<pattern><rule context="a"><extends rule="x"/></rule></pattern>'), "unknown-rule"],
    [
      schema(
        '<pattern><rule abstract="true" id="x"><extends rule="x"/></rule><rule context="a"><extends rule="x"/></rule></pattern>',
      ),
      "extends-cycle",
    ],
    [schema('<let name="v" value="1"/><let name="v" value="2"/>'), "duplicate-variable"],
    [schema('<let name="v" value="$w"/><let name="w" value="$v"/>'), "XTDE0640"],
  ])("stop the rules from running (%#)", (text, code) => {
    expect(compile(text)).toMatchObject({ program: undefined, problems: [{ severity: "error", code }] });
  });

  it.each([
    [
      '<pattern><rule abstract="true" id="x"/></pattern><pattern><rule context="a"><extends rule="x"/></rule></pattern>',
      "foreign-abstract-rule",
    ],
    [asserts("xsd:string(1) != xsd:string('xs:')"), "undeclared-prefix"],
    [`<pattern><let name="v" value="1"/></pattern>${asserts("$v")}`, "foreign-variable"],
    ['<let name="v" value="1"/><pattern><let name="v" value="2"/></pattern>', "shadowed-variable"],
    [`<ns prefix="j" uri="java:java.io.File"/>${asserts("true() or j:new('x')")}`, "extension-function"],
  ])("only warn of what published rule sets rely on (%#)", (body, code) => {
    expect(compile(schema(body)).problems).toMatchObject([{ severity: "warning", code }]);
    expect(texts(schema(body))).toEqual([]);
  });
});

it("lets a variable of the rules hide one that is imported, but not one that is included", () => {
  const files = (how) => ({
    "main.sch": schema(`<xsl:${how} href="f.xsl"/><let name="v" value="2"/>${says("a", value("$w"))}`),
    "f.xsl": `<xsl:stylesheet version="2.0" ${NS}><xsl:param name="v" select="1"/><xsl:variable name="w" select="$v * 10"/></xsl:stylesheet>`,
  });
  expect(texts(files("import"))).toEqual(["20"]);
  expect(compile(files("include")).problems).toMatchObject([{ code: "duplicate-variable" }]);
});

it.each([
  schema(`<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="more.sch"/>`),
  `<r:element name="a" xmlns:r="http://relaxng.org/ns/structure/1.0" ${NS}><assert test="b">B</assert></r:element>`,
])("warns of rules that would be passed over (%#)", (text) => {
  expect(compile(text).problems).toMatchObject([{ severity: "warning", code: "ignored-rules" }]);
});
