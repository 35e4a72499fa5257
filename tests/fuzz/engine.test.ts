import fc from "fast-check";
import { assert, describe, expect, it } from "vitest";
import { validate } from "../../main/engine/schematron/validate.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { serializeNode } from "../../main/engine/tree/serialize.js";
import { XPathError } from "../../main/engine/xpath/error.js";
import { evaluate } from "../../main/engine/xpath/evaluate.js";
import { toSvrl } from "../../main/reports/svrl.js";
import { compile, schema } from "../engine/schematron/rules.js";
import { PATIENCE, crashAmong, expectPlaced, mutatedJson, mutatedText, mutatedXml, samples } from "./mutations.js";

const DTD = `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % p "<!ENTITY q 'x'>">%p;<!-- c -->
<!ENTITY e "<b k='&q;'>&#65;&#x42;</b>"><!ENTITY f PUBLIC "p" "f.xml"><!ELEMENT a ANY>
<!ATTLIST a id ID #IMPLIED k (x|y) "x" z CDATA #FIXED "&q;">]><a xmlns:n="u" n:k="&q;">&e;<![CDATA[<]]><?p i?></a>`;

const MESSAGE = parseMessage('<a id="i" xml:lang="en"><b n="1">x</b><b n="2.5">y<!--c--></b><?p i?></a>', "m.xml");

const EXPRESSIONS = [
  "for $b in //b[@n > 1], $i in 1 to 3 return ($b/@n * $i idiv 2, -$i mod 2)",
  "let $f := function($x as xs:integer?) as item()* { $x + 1 } return (1, 2) ! $f(.) => sum()",
  "some $x in a/b/ancestor-or-self::*[last()] satisfies $x is /a or $x << (//text() | //@n)[1] (: c :)",
  "if (a/@id castable as xs:date) then 1.5e0 else 'it''s' || Q{}a/*:b[1] treat as element(b)",
  "map { 'a': [1, (2, 3)], 2: array { //b } }?a?* instance of xs:decimal+",
  "xs:dateTime('2020-02-29T24:00:00+01:00') - xs:dayTimeDuration('P1DT2.5S') * 2 gt current-dateTime()",
  "fold-left(sort(//b, (), string#1), '', concat(?, ?)), substring('abc', 2, 1), round(1.25, 1), remove((1, 2), 1)",
  "serialize(parse-json('{\"a\": [1, null, \"\\u00e9\"]}'), map { 'method': 'json' }), xml-to-json(json-to-xml('[1.5, {}]'))",
  "parse-ietf-date('Wed, 06 Jun 1994 07:29:35 -0500 (EST)'), resolve-uri('../a?b#c', 'file:///x/y'), parse-xml('<a/>')",
  "compare('a', 'B', 'http://www.w3.org/2013/collation/UCA?lang=en;strength=primary'), codepoints-to-string(65), QName('u', 'p:l')",
];

const SCHEMATRON = schema(`<title>T</title><ns prefix="p" uri="u"/><let name="g" value="count(//b)"/>
<phase id="f"><let name="h" value="1"/><active pattern="i"/></phase><include href="part.sch#q"/>
<pattern abstract="true" id="t"><rule context="$c"><assert test="$t" diagnostics="d" properties="y"><name path="."/></assert></rule></pattern>
<pattern is-a="t" id="i"><param name="c" value="b"/><param name="t" value="@n = $g"/></pattern>
<pattern documents="'part.sch'"><rule abstract="true" id="r"><let name="v" as="xs:string" value="'v'"/><report test="$v" role="info" subject=".."><emph>e</emph></report></rule>
<rule context="/ | id('i')//b[1]/@n" visit-each="*"><extends rule="r"/></rule></pattern>
<diagnostics><diagnostic id="d" xml:lang="en"><value-of select="@n"/></diagnostic></diagnostics>
<properties><property id="y"><xsl:copy-of select="."/></property></properties>`);
const PART = schema('<pattern id="q"><rule context="a"><assert test="c">C.</assert></rule></pattern>');

const XSLT = schema(
  `<ns prefix="f" uri="urn:f"/><xsl:key name="k" match="b" use="@n"/><xsl:decimal-format name="d" NaN="no"/>
<xsl:variable name="v" as="item()*" select="//b"/>
<xsl:template match="b[@n]" mode="m" priority="2"><xsl:param name="p" select="1"/><xsl:copy><xsl:attribute name="x{$p}" select="."/>
<xsl:number level="any" count="b" format="(a)"/><xsl:number value="1234" format="1" grouping-size="3" grouping-separator=","/></xsl:copy></xsl:template>
<xsl:template name="t"><xsl:element name="e" namespace="u"><xsl:namespace name="n" select="'w'"/><xsl:comment>c</xsl:comment>
<xsl:processing-instruction name="p">i</xsl:processing-instruction><xsl:text>t</xsl:text></xsl:element></xsl:template>
<xsl:function name="f:f" as="item()*"><xsl:param name="n" as="node()"/><xsl:variable name="w"><o xmlns="" k="{name($n)}"/></xsl:variable>
<xsl:for-each-group select="$n/b" group-by="@n"><xsl:sort select="current-grouping-key()" order="descending" data-type="number" lang="en"/>
<xsl:value-of select="current-group()" separator=","/></xsl:for-each-group>
<xsl:analyze-string select="'ab'" regex="(a)" flags="i"><xsl:matching-substring><xsl:sequence select="regex-group(1)"/></xsl:matching-substring></xsl:analyze-string>
<xsl:choose><xsl:when test="key('k', '1', $n)"><xsl:call-template name="t"/></xsl:when><xsl:otherwise><xsl:copy-of select="$w"/></xsl:otherwise></xsl:choose>
<xsl:for-each select="$v"><xsl:if test="."><xsl:apply-templates select="." mode="m"><xsl:with-param name="p" select="2"/></xsl:apply-templates></xsl:if></xsl:for-each>
</xsl:function><pattern><rule context="a"><report test="true()"><value-of select="f:f(.)"/></report></rule></pattern>`,
  'queryBinding="xslt3" xmlns:f="urn:f"',
);

function evaluated(expression, variables = {}, xpath1 = false) {
  try {
    evaluate(expression, { item: MESSAGE, variables, xpath1 });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const { from, to } = error.span ?? { from: 0, to: 0 };
    assert(from >= 0 && from <= to && to <= expression.length, error.message);
    // JavaScript's own words mean that a value went unchecked.
    assert.notMatch(error.message, /too deep|too large: (?!Invalid string length)/);
  }
}

function loaded(rules) {
  const { program, problems } = compile({ "main.sch": rules, "part.sch": PART });
  expectPlaced(problems);
  if (program) toSvrl(validate(program, MESSAGE));
  else assert.isNotEmpty(problems);
}

describe("damaged input gives a result or a placed error", PATIENCE, () => {
  const read = (content) => serializeNode(parseMessage(content, "m"));
  it("starts from input that is good", () => {
    expect(read(DTD)).toContain("AB");
    for (const expression of EXPRESSIONS) evaluate(expression, { item: MESSAGE });
    expect([SCHEMATRON, XSLT].map((rules) => compile({ "main.sch": rules, "part.sch": PART }).problems)).toEqual([
      [],
      [],
    ]);
  });

  it("in XML", () => expect(crashAmong(mutatedXml(samples(/\.xml$/)), read)).toBeUndefined());
  it("in a DTD", () =>
    expect(crashAmong(mutatedText([DTD]), (text) => read(new TextEncoder().encode(text)))).toBeUndefined());
  it("in JSON", () => expect(crashAmong(mutatedJson(samples(/(application|models)\.json$/)), read)).toBeUndefined());
  it("in XPath", () =>
    expect(
      crashAmong(fc.tuple(mutatedText(EXPRESSIONS), fc.boolean()), ([text, old]) => evaluated(text, {}, old)),
    ).toBeUndefined());
  it("in Schematron", () => expect(crashAmong(mutatedXml([SCHEMATRON]), loaded)).toBeUndefined());
  it("in the samples' rules", () => expect(crashAmong(mutatedXml(samples(/\.sch$/)), loaded)).toBeUndefined());
  it("in XSLT", () => expect(crashAmong(mutatedXml([XSLT]), loaded)).toBeUndefined());

  it.each([
    [
      "a regular expression",
      "matches('ab 1', $s), tokenize('ab', $s, 'ix'), analyze-string('ab', $s)",
      ["^(a|b)+?\\1{2,3}$", "[a-z-[aeiou]]\\p{Lu}\\P{IsGreek}", "(?:\\i\\c*)[^\\s\\d\\-].\\w{1,}"],
    ],
    ["a replacement", "replace('ab', '(a)(c)?', $s)", ["$1\\$-$2\\\\$10"]],
    [
      "a date's picture",
      "format-dateTime(xs:dateTime('2021-03-04T05:06:07.89-05:30'), $s)",
      [
        "[Y0001]-[MNn,3-3]-[D1o] [[x]]",
        "[h]:[m01]:[s].[f001,1-*] [PN] [Z00:00t] [z]",
        "[FWw,2] [YI,4] [Wa] [E] [f9,2-3] [ZN]",
      ],
    ],
    [
      "a number's picture",
      "(0, -1234.567, 1e21, 1e-9, number('x')) ! format-number(., $s)",
      ["#,##0.00;(#,##0.0#)", "0.0e00", "a#.#%b"],
    ],
    [
      "an integer's picture",
      "(0, -14, 12345678901234567890) ! format-integer(., $s)",
      ["#,##0;o", "Ww;o(-e)t", "I", "a", "٠٠١"],
    ],
  ])("in %s", (_, expression, seeds) =>
    expect(crashAmong(mutatedText(seeds), (text) => evaluated(expression, { s: [text] }))).toBeUndefined(),
  );
});
