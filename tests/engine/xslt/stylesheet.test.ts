import { describe, expect, test } from "vitest";
import { validate } from "../../../main/engine/schematron/validate.js";
import { parseMessage } from "../../../main/engine/tree/message.js";
import { compile, problems, run, says, schema, texts, value } from "../schematron/rules.js";
import { around, including, output, stylesheet } from "./stylesheet.js";

const constant = (name, text) => `<xsl:function name="f:${name}">${text}</xsl:function>`;

describe("modules", () => {
  test("an importing stylesheet wins, and can apply what it imports", () => {
    const main = around(
      '<xsl:value-of select="f:a(), f:b(), $v" separator=""/><xsl:apply-templates select="//i"/>',
      `<xsl:import href="lib/base.xsl"/>${constant("a", "A")}<xsl:variable name="v" select="'V'"/>
       <xsl:template match="*" priority="-9">(<xsl:apply-imports/>)</xsl:template>`,
    );
    const base = stylesheet(
      `${constant("a", "a")}${constant("b", "b")}<xsl:variable name="v" select="'v'"/><xsl:template match="i">i</xsl:template>`,
    );
    expect(output(main, { "lib/base.xsl": base })).toBe("AbV(i)");
  });

  test("document() is relative to the file that calls it", () => {
    const main = around(`<xsl:value-of select="f:codes()"/>`, '<xsl:include href="lib/codes.xsl"/>');
    const codes = stylesheet(constant("codes", `<xsl:sequence select="document(document('index.xml')/*/@href)"/>`));
    const files = {
      "lib/codes.xsl": codes,
      "lib/index.xml": '<a href="more/list.xml"/>',
      "lib/more/list.xml": "<b>EUR</b>",
    };
    expect(output(main, files)).toBe("EUR");
  });

  test("a cycle is refused", () => {
    const files = including(around("", '<xsl:include href="b.xsl"/>'), {
      "b.xsl": stylesheet('<xsl:import href="main.xsl"/>'),
    });
    expect(problems(files)).toEqual([expect.stringMatching(/^b\.xsl:3:\d+: error: .*leads back/)]);
  });
});

describe("problems", () => {
  test.each([
    ['<xsl:value-of select="1 &lt; $nope"/>', "XPST0008", "$nope"],
    ['<a b="x{$nope}"/>', "XPST0008", "$nope"],
    ['<a b="x{1"/>', "XTSE0350", "{"],
    ['<xsl:variable name="v" as="xs:text"/>', "XPST0051", "xs:text"],
    ["<xsl:if/>", "XTSE0010", "<xsl:if/>"],
    ['<xsl:when test="1"/>', "XTSE0010", '<xsl:when test="1"/>'],
    ['<xsl:call-template name="none"/>', "XTSE0650", 'name="none"'],
    ['<xsl:variable name="v" select="1">2</xsl:variable>', "XTSE0620", '<xsl:variable name="v" select="1">'],
    ["<xsl:break/>", "XTSE3120", "<xsl:break/>"],
    ['<xsl:value-of selct="1"/>', "unsupported-xslt", 'selct="1"'],
  ])("%s is %s", (body, code, culprit) => {
    const main = around(body);
    const found = compile(including(main)).problems.map((problem) => [
      problem.code,
      main.slice(problem.from, problem.to),
    ]);
    expect(found).toEqual([[code, culprit]]);
  });

  test("all of them are reported", () => {
    const main = around('<xsl:if test="1 +"><xsl:copy-of/></xsl:if>', constant("a", "") + constant("a", ""));
    expect(
      compile(including(main))
        .problems.map(({ code }) => code)
        .sort(),
    ).toEqual(["XPST0003", "XTSE0010", "XTSE0770"]);
  });

  test("an unsupported instruction is a warning, and fails only when it is reached", () => {
    const guarded = (condition) => around(`<xsl:if test="${condition}">\n<xsl:evaluate xpath="1"/></xsl:if>ok`);
    expect(problems(including(guarded("none")))).toEqual([
      expect.stringMatching(/^main\.xsl:5:1: warning: <xsl:evaluate>/),
    ]);
    expect(output(guarded("none"))).toBe("ok");
    expect(output(guarded("o"))).toContain("<xsl:evaluate> on line 5 of main.xsl is not supported");
  });

  test("endless recursion is an error of the expression", () => {
    const main = around('<xsl:value-of select="f:a()"/>', constant("a", '<xsl:sequence select="1 + f:a()"/>'));
    expect(run(including(main), "<a/>").findings).toMatchObject([
      { kind: "error", text: expect.stringContaining("too deep") },
    ]);
  });
});

describe("in Schematron", () => {
  test("the content of a let sees the rule's variables and its context", () => {
    const lets = '<let name="n" value="2"/><let name="t"><xsl:value-of select="$n * @b"/></let>';
    const rules = schema(`<pattern><rule context="a">${lets}<report test="1">${value("$t")}</report></rule></pattern>`);
    expect(texts(rules, '<r><a b="3"/><a b="4"/></r>')).toEqual(["6", "8"]);
  });

  test("a key that reads a variable is indexed again for each message", () => {
    const rules = schema(
      `<xsl:key name="k" match="c" use="concat($prefix, .)"/><let name="prefix" value="string(/*/@p)"/>` +
        says("/", value("count(key('k', 'a1', document('codes.xml')))")),
    );
    const { program } = compile({ "main.sch": rules, "codes.xml": "<cs><c>1</c></cs>" });
    const count = (message) => validate(program, parseMessage(message, "m.xml")).findings[0].text;
    expect([count('<m p="a"/>'), count('<m p="b"/>')]).toEqual(["1", "0"]);
  });

  test("exsl:node-set gives a variable's tree", () => {
    const head =
      '<ns prefix="exsl" uri="http://exslt.org/common"/><xsl:variable name="t" xmlns=""><a/><a/></xsl:variable>';
    expect(texts(schema(head + says("/", value("count(exsl:node-set($t)/a)")), ""))).toEqual(["2"]);
  });
});
