import type { CASES } from "./cases.js";
import { codeOf, each, fn, groups, rule, sequence, v } from "./notation.js";

const call = (n) => `<xsl:call-template name="t"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;
const accumulator = (name, rules) => `<xsl:accumulator name="${name}" initial-value="0">${rules}</xsl:accumulator>`;
const on = (match, select, more = "") => `<xsl:accumulator-rule match="${match}" select="${select}" ${more}/>`;

/** The corners of XSLT, in the form of `CASES`. */
export const CORNERS: typeof CASES = [
  ["a value template joins text nodes without spaces", '<a b="xyZw"/>', '<a b="{//text()}"/>'],
  ["a node's grouping key stays untyped", "3 11 2", groups('group-by="@n"', sequence("current-grouping-key() + 1"))],
  [
    "small numbers group by value",
    "2",
    `<xsl:for-each-group select="1e-7, 0.0000001" group-by=".">${v("count(current-group())")}</xsl:for-each-group>`,
  ],
  ["NaN is no key", "0", v("count(key('n', number('x')))"), '<xsl:key name="n" match="l" use="number(.)"/>'],
  [
    "patterns match atomic values",
    "int2.5",
    '<xsl:apply-templates select="1, 2.5"/>',
    rule(".[. instance of xs:integer]", "int"),
  ],
  [
    "groups start with an atomic value",
    "2 3",
    `<xsl:for-each-group select="1 to 5" group-starting-with=".[. = 3]">${sequence("count(current-group())")}</xsl:for-each-group>`,
  ],
  [
    "a template's last call needs no stack",
    "20000",
    `<xsl:variable name="v">${call(20_000)}</xsl:variable>${v("string-length($v)")}`,
    `<xsl:template name="t"><xsl:param name="n"/><xsl:if test="$n > 0">a${call("$n - 1")}</xsl:if></xsl:template>`,
  ],
  [
    "a call that something follows is made at once",
    "(((1)2)3)",
    `(${call(3)}`,
    `<xsl:template name="t"><xsl:param name="n"/><xsl:if test="$n > 1">(${call("$n - 1")}</xsl:if>${v("$n")})</xsl:template>`,
  ],
  [
    "a function's last call needs no stack after other results",
    "40000 20000 -20000 -1",
    v("let $all := f:down(20000) return (count($all), $all[position() = (1, 2, last())])"),
    fn(
      "down",
      "xs:integer*",
      { n: "xs:integer" },
      `<xsl:if test="$n > 0">${sequence("$n")}${sequence("let $m := $n - 1 return (-$n, f:down($m))")}</xsl:if>`,
    ),
  ],
  [
    "a function's call before other results is made at once",
    "1 2 3",
    v("f:up(3)"),
    fn(
      "up",
      "xs:integer*",
      { n: "xs:integer" },
      `<xsl:if test="$n > 0">${sequence("f:up($n - 1)")}</xsl:if>${sequence("$n[. > 0]")}`,
    ),
  ],
  ["#all excludes only the namespaces in scope where it stands", '<a xmlns:q="urn:q"/>', '<a xmlns:q="urn:q"/>'],
  [
    "one prefix for two namespaces",
    "XTDE0430",
    codeOf('<a xmlns:q="urn:1"><xsl:namespace name="q">urn:2</xsl:namespace></a>'),
  ],
  [
    "a default namespace on an element in none",
    "XTDE0440",
    codeOf('<a><xsl:namespace name="">urn:1</xsl:namespace></a>'),
  ],
  ["an attribute named xmlns", "XTDE0855", codeOf('<a><xsl:attribute name="xmlns">u</xsl:attribute></a>')],
  [
    "an extension instruction falls back",
    "b",
    '<f:e xsl:extension-element-prefixes="f">a<xsl:fallback>b</xsl:fallback></f:e>',
  ],
  [
    "xml:space keeps none in a choice or before a sort key",
    "aa",
    '<xsl:for-each select="2, 1" xml:space="preserve"> <xsl:sort/><xsl:choose> <xsl:when test="1">a</xsl:when> </xsl:choose></xsl:for-each>',
  ],
  [
    "where-populated",
    "<b>1</b>",
    `<xsl:where-populated><a c="1"/><b>1</b>${sequence("'', [], map {}")}</xsl:where-populated>`,
  ],
  [
    "use-when sees static variables",
    "b2",
    `<xsl:text use-when="$t = 1">a</xsl:text><xsl:text use-when="$t = 2">b</xsl:text>${v("$t")}`,
    '<xsl:param name="s" static="yes" select="1"/><xsl:variable name="t" static="yes" select="$s + 1"/>',
  ],
  ["an accumulator", "2 12 13", v("//l/accumulator-before('sum')"), accumulator("sum", on("l", "$value + @n"))],
  [
    "an accumulator at the end of a node",
    "3 2 0",
    each("//i", v("accumulator-before('depth'), accumulator-after('depth'), /accumulator-after('depth')")),
    accumulator("depth", on("*", "$value + 1") + on("*", "$value - 1", 'phase="end"')),
  ],
  [
    "an accumulator's error is raised from where it happens",
    "0FORG0001",
    v("*/accumulator-before('a')") + codeOf(v("accumulator-after('a')")),
    accumulator("a", on("l", "xs:integer(.)")),
  ],
  [
    "an accumulator that needs itself",
    "XTDE3400",
    codeOf(v("accumulator-after('a')")),
    accumulator("a", on("l", "accumulator-after('a')")),
  ],
  ["number in version 1.0", "NaN 2", '<xsl:number value="//l"/><xsl:number value="//@n" format=" 1"/>', "", "1.0"],
  ["number with an unknown token", "3", '<xsl:number value="3" format="1a"/>'],
  ["an unknown accumulator", "XTDE3340", codeOf(v("accumulator-after('a')"))],
];
