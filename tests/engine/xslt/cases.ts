import { codeOf, each, fn, groups, rule, sequence, v } from "./notation.js";

const GROUP = `[${v("current-group()/@n")}]`;
const APPLY = "<xsl:apply-templates/>";
const BY_K = '<xsl:key name="k" match="l" use="@k"/>';

/** A title, what the body gives on `MESSAGE`, the body, and perhaps declarations and a version. */
export const CASES: [string, string, string, string?, string?][] = [
  ["value-of joins with spaces", "2 10 1", v("//@n")],
  ["value-of joins text nodes without", "xyZw", v("//text()")],
  ["value-of takes a separator", "2-10-1", '<xsl:value-of select="//@n" separator="-"/>'],
  ["value-of joins content without spaces", "12a", `<xsl:value-of>${sequence("1, 2")}a</xsl:value-of>`],
  ["version 1.0 takes the first item", '2<a b="2"/>3', `${v("//@n")}<a b="{//@n}"/>${v("//@n + '1'")}`, "", "1.0"],
  ["adjacent atomic values get a space", "1 2 3a4", `${sequence("1, [2]")}${sequence("3")}a${sequence("4")}`],
  [
    "white space counts only in xsl:text",
    "a b",
    "<xsl:text>a</xsl:text> <xsl:text> </xsl:text> <!-- -->\n<xsl:text>b</xsl:text>",
  ],
  [
    "value templates",
    '<a b="{2 10 1}}">1 3</a>',
    `<a b="{{{//@n}{'}'}}}" xsl:expand-text="yes">{map{1:1}(1)(:}:)}{} {count(//l)}</a>`,
  ],
  [
    "choose takes the first true branch",
    "bca",
    each(
      "//l",
      '<xsl:choose><xsl:when test="@n = 1">a</xsl:when><xsl:when test="@k = \'a\'">b</xsl:when><xsl:otherwise>c</xsl:otherwise></xsl:choose>',
    ),
  ],
  [
    "position, last and current",
    "1/3:2 2/3:1 3/3:2",
    each("//l", sequence("position() || '/' || last() || ':' || count(//l[@k = current()/@k])")),
  ],
  [
    "a variable that would fail is not evaluated",
    "ok",
    '<xsl:variable name="v" select="xs:integer(/o)"/><xsl:if test="/none">' + v("$v") + "</xsl:if>ok",
  ],
  [
    "a variable keeps the focus of its place",
    "1x2y3Zw",
    each(
      "//l",
      `<xsl:variable name="v" select="position() || current()"/>${each("7 to 8", `<xsl:if test=". = 8">${v("$v")}</xsl:if>`)}`,
    ),
  ],
  [
    "a variable read inside a for keeps the loop's value",
    "4 5",
    `<xsl:variable name="v" select="sum(for $x in //l return 1)"/>${v("for $y in (1, 2) return $v + $y")}`,
  ],
  [
    "a variable shadows another",
    "2",
    `<xsl:variable name="v" select="1"/><xsl:variable name="v" select="$v + 1"/>${v("$v")}`,
  ],
  [
    "content makes a document",
    "true 2 true",
    `<xsl:variable name="v"><a/><b/></xsl:variable><xsl:variable name="e"/>${v("$v instance of document-node(), count($v/*), $e instance of xs:string")}`,
  ],
  [
    "a type keeps the items",
    "0 3",
    `<xsl:variable name="v" as="element()"><a/></xsl:variable><xsl:variable name="n" as="xs:integer">2</xsl:variable>${v("count($v/..), $n + 1")}`,
  ],
  [
    "a variable of the wrong type",
    "XTTE0570",
    codeOf(`<xsl:variable name="v" as="xs:string" select="//l"/>${v("$v")}`),
  ],
  [
    "global variables",
    "4",
    v("$g"),
    '<xsl:variable name="g" select="$h + count(//l)"/><xsl:param name="h" select="1"/>',
  ],
  ["sorting as text", "1102", each("//l", `<xsl:sort select="@n"/>${v("@n")}`)],
  [
    "sorting by two keys",
    "10,1,2,",
    each("//l", `<xsl:sort select="@k" order="descending"/><xsl:sort select="@n" data-type="number"/>${v("@n")},`),
  ],
  ["sorting in a language", "xyZw", each("//l", `<xsl:sort lang="en"/>${v(".")}`)],
  ["sorting NaN first", "NaN 1 2", `<xsl:perform-sort select="2, number('x'), 1"><xsl:sort/></xsl:perform-sort>`],
  [
    "sorting what cannot be compared",
    "XTDE1030",
    codeOf(`<xsl:perform-sort select="count(//l), name(*)"><xsl:sort/></xsl:perform-sort>`),
  ],
  ["group-by", "a[2 1]b[10]", groups('group-by="@k"', v("current-grouping-key()") + GROUP)],
  ["group-by with several keys", "[2 1][2 10 1][10]", groups("group-by=\"@k, 'all', 'all'\"", GROUP)],
  ["composite groups", "[2][10][1]", groups('group-by="@k, @n" composite="yes"', GROUP)],
  ["sorted groups", "[10][2 1]", groups('group-by="@k"', `<xsl:sort select="count(current-group())"/>${GROUP}`)],
  ["group-adjacent", "[2 10][1]", groups('group-adjacent="@n > 1"', GROUP)],
  ["group-starting-with", "[2][10 1]", groups("group-starting-with=\"l[@k = 'b']\"", GROUP)],
  ["group-ending-with", "[2 10][1]", groups("group-ending-with=\"l[@k = 'b']\"", GROUP)],
  [
    "a variable keeps the group of its place",
    "221",
    groups(
      'group-by="@k"',
      `<xsl:variable name="v" select="count(current-group())"/><xsl:for-each-group select="current-group()" group-by="@n">${v("$v")}</xsl:for-each-group>`,
    ),
  ],
  [
    "analyze-string",
    "1a(2|1)3b(4|)",
    `<xsl:analyze-string select="'a12b4'" regex="(\\d)?(\\d{{1}})"><xsl:matching-substring>(${v("regex-group(2)")}|${v("regex-group(1)")})</xsl:matching-substring><xsl:non-matching-substring>${v("position() || .")}</xsl:non-matching-substring></xsl:analyze-string>`,
  ],
  [
    "iterate",
    "2 12 13",
    `<xsl:iterate select="//l"><xsl:param name="sum" select="0" as="xs:double"/><xsl:on-completion select="$sum"/><xsl:if test="position() > 1">${sequence("$sum")}</xsl:if><xsl:next-iteration><xsl:with-param name="sum" select="$sum + @n"/></xsl:next-iteration></xsl:iterate>`,
  ],
  [
    "break",
    "xend",
    `<xsl:iterate select="//l"><xsl:on-completion>no</xsl:on-completion><xsl:choose><xsl:when test="@n = 10"><xsl:break>end</xsl:break></xsl:when><xsl:otherwise>${v(".")}</xsl:otherwise></xsl:choose></xsl:iterate>`,
  ],
  [
    "catch chooses by code, and drops what was written",
    "boom",
    `<xsl:try>lost${v("error(xs:QName('f:e'), 'boom')")}<xsl:catch errors="err:*">no</xsl:catch><xsl:catch errors="*:e" select="$err:description"/></xsl:try>`,
  ],
  ["message terminates", "XTMM9000", codeOf('<xsl:message terminate="yes">stop</xsl:message>')],
  [
    "maps",
    "y",
    `<xsl:variable name="m" as="map(*)"><xsl:map>${each("//l", '<xsl:map-entry key="xs:integer(@n)" select="."/>')}</xsl:map></xsl:variable>${v("$m(10)")}`,
  ],
  [
    "a map with a key twice",
    "XTDE3365",
    codeOf(
      `<xsl:variable name="m" as="map(*)"><xsl:map>${each("//l", '<xsl:map-entry key="string(@k)" select="."/>')}</xsl:map></xsl:variable>${v("$m?a")}`,
    ),
  ],
  [
    "computed nodes",
    '<q:o xmlns:q="urn:q" a="2 10 1"><!--a- -b--><?t d?></q:o>',
    `<xsl:element name="q:{name(*)}" namespace="urn:q"><xsl:attribute name="a">lost</xsl:attribute><xsl:attribute name="a" select="//@n"/><xsl:comment>a--b</xsl:comment><xsl:processing-instruction name="t"> d</xsl:processing-instruction></xsl:element>`,
  ],
  ["namespace", '<a xmlns:z="urn:z"/>', '<a><xsl:namespace name="z">urn:z</xsl:namespace></a>'],
  ["a late attribute", "XTDE0410", codeOf(`<a>${v("name(*)")}<xsl:copy-of select="//@n"/></a>`)],
  ["a bad element name", "XTDE0820", codeOf('<xsl:element name="{count(*)}"/>')],
  [
    "copy and copy-of",
    '<l k="a"><i>w</i></l><p:e xmlns:p="urn:p"/>',
    `<xsl:copy select="//l[3]"><xsl:copy-of select="@k, *"/></xsl:copy><xsl:copy-of select="/o/*[4]"/>`,
  ],
  [
    "a copy is a new node",
    "false true",
    `<xsl:variable name="c" as="node()"><xsl:copy-of select="*"/></xsl:variable>${v("$c is *, deep-equal(copy-of(*), *)")}`,
  ],
  ["xpath-default-namespace", "1", '<xsl:value-of select="count(//e)" xpath-default-namespace="urn:p"/>'],
  [
    "use-when",
    "b",
    `<xsl:text use-when="function-available('f:none')">a</xsl:text><xsl:text use-when="element-available('xsl:if')">b</xsl:text>`,
  ],
  [
    "number by place",
    "1.a 1.b 1.c",
    `<xsl:value-of separator=" ">${each("//l", '<n><xsl:number level="multiple" count="*" format="1.a"/></n>')}</xsl:value-of>`,
  ],
  [
    "number at any level",
    "(v)3",
    each("//i", '<xsl:number level="any" count="*" format="(i)"/><xsl:number count="l"/>'),
  ],
  [
    "number by value",
    "1,234,567 007",
    '<xsl:number value="1234567" grouping-separator="," grouping-size="3"/><xsl:number value="6.5" format=" 001"/>',
  ],
  ["built-in rules copy text", "xyZw", APPLY],
  [
    "priorities, then the last rule",
    "cbc",
    APPLY,
    rule("l[@n = 10]", "b") + rule("l", "a") + rule("l", "c") + rule("o/*", "", 'priority="-1"'),
  ],
  ["next-match", "(x)(y)(Zw)", APPLY, rule("l", "(<xsl:next-match/>)")],
  [
    "modes",
    "mmm",
    '<xsl:apply-templates mode="m"/>',
    rule("o", '<xsl:apply-templates mode="#current"/>', 'mode="#all"') + rule("l", "m", 'mode="m n"') + rule("l", "no"),
  ],
  [
    "shallow-copy",
    '<l k="a">Z</l>',
    '<xsl:apply-templates select="//l[3]"/>',
    `<xsl:mode on-no-match="shallow-copy"/>${rule("i | @n", "")}`,
  ],
  ["shallow-skip", "2101", APPLY, `<xsl:mode on-no-match="shallow-skip"/>${rule("@n", v("."))}`],
  [
    "parameters pass built-in rules, and tunnel ones any",
    "p-t",
    `<xsl:apply-templates><xsl:with-param name="p" select="'p'"/><xsl:with-param name="t" select="'t'" tunnel="yes"/></xsl:apply-templates>`,
    `${rule("text()", "")}${rule("l[i]", `<xsl:param name="p"/>${v("$p")}${APPLY}`)}${rule("i", `<xsl:param name="p" select="'-'"/><xsl:param name="t" tunnel="yes"/>${v("$p || $t")}`)}`,
  ],
  [
    "call-template keeps the focus and converts",
    "3:1 11:2 2:3",
    each("//l", '<xsl:call-template name="t"><xsl:with-param name="n" select="@n"/></xsl:call-template>'),
    `<xsl:template name="t" as="xs:string"><xsl:param name="n" as="xs:integer"/><xsl:param name="m" select="$n + 1"/>${sequence("$m || ':' || position()")}</xsl:template>`,
  ],
  [
    "a function converts arguments and its result",
    "true",
    v("f:odd(//l[3]/@n) eq true()"),
    fn("odd", "xs:boolean", { n: "xs:integer" }, v("$n mod 2 eq 1")),
  ],
  [
    "a function recurses",
    "15511210043330985984000000",
    v("f:fact(25)"),
    fn("fact", "xs:integer", { n: "xs:integer" }, sequence("if ($n = 0) then 1 else $n * f:fact($n - 1)")),
  ],
  [
    "tail calls need no stack",
    "5000050000",
    v("f:sum(100000, 0)"),
    fn(
      "sum",
      "xs:integer",
      { n: "xs:integer", s: "xs:integer" },
      `<xsl:variable name="next" select="$s + $n"/><xsl:choose><xsl:when test="$n = 0">${v("$s")}</xsl:when><xsl:otherwise>${sequence("if ($n > 0) then f:sum($n - 1, $next) else ()")}</xsl:otherwise></xsl:choose>`,
    ),
  ],
  [
    "a call after other results keeps them",
    "3 2 1",
    v("f:down(3)"),
    fn(
      "down",
      "xs:integer*",
      { n: "xs:integer" },
      `<xsl:if test="$n > 0">${sequence("$n")}${sequence("f:down($n - 1)")}</xsl:if>`,
    ),
  ],
  [
    "a result of the wrong type",
    "XTTE0780",
    codeOf(v("f:one(/)")),
    fn("one", "element()", { d: "node()" }, sequence("$d//l")),
  ],
  [
    "a function is an item",
    "2 4",
    v("for-each((1, 2), f:twice#1)"),
    fn("twice", "xs:integer", { n: "xs:integer" }, sequence("2 * $n")),
  ],
  ["key gives document order", "2 10 1", v("key('k', ('b', 'a', 'a'))/@n"), BY_K],
  ["key within a node", "1", v("key('k', 'a', //l[3])/@n"), BY_K],
  [
    "key compares typed values",
    "x 0",
    v("key('n', 0.2e0), count(key('n', '0.2'))"),
    '<xsl:key name="n" match="l" use="xs:integer(@n) div 10"/>',
  ],
  ["key compares strings in version 1.0", "y", v("key('n', 10)"), '<xsl:key name="n" match="l" use="@n"/>', "1.0"],
  [
    "a key with two definitions, on a temporary tree",
    "2",
    `<xsl:variable name="t"><l k="a"/><m>a</m></xsl:variable>${v("count(key('k', 'a', $t))")}`,
    `${BY_K}<xsl:key name="k" match="m">${v(".")}</xsl:key>`,
  ],
  ["a composite key", "Zw", v("key('c', ('a', '1'))"), '<xsl:key name="c" match="l" use="@k, @n" composite="yes"/>'],
  ["an unknown key", "XTDE1260", codeOf(v("key(name(*), 1)"))],
  [
    "decimal formats",
    "1.234,50",
    v("format-number(1234.5, '#.##0,00', 'eu')"),
    '<xsl:decimal-format name="eu" decimal-separator="," grouping-separator="."/>',
  ],
  [
    "what is available",
    "true false 3.0",
    v("function-available('f:main', 1), function-available('concat', 1), system-property('xsl:version')"),
  ],
];
