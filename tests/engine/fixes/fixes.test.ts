import { describe, expect, it } from "vitest";
import { checkFixes } from "../../../main/engine/fixes/check.js";
import { NAMESPACES, after, compile, fix, fixesOf, rule } from "./support.js";

const say = (select: string) => `<sqf:add select="${select}"/>`;
const globals = (body: string) => `<sqf:fixes>${body}</sqf:fixes>`;
const titles = (schema: string, text = "<a/>") => fixesOf(schema, text).map(({ title }) => title);
const call = (id: string, params = "") => `<sqf:call-fix ref="${id}">${params}</sqf:call-fix>`;

describe("the offers of a finding", () => {
  it("follow the assertion's order, with the default first and a local fix before a global one", () => {
    const schema = rule("a", "x y z", fix("x", say("1"), "", "local"), 'sqf:default-fix="z"');
    expect(titles(schema + globals(fix("x", "") + fix("y", "") + fix("z", "")))).toEqual(["z", "local", "y"]);
  });

  it("heed the use-when of a fix and of its group", () => {
    const groups = `<sqf:group id="g">${fix("x", "")}${fix("y", "", 'use-when="@no"')}</sqf:group>
      <sqf:group id="h" use-when="@no">${fix("z", "")}</sqf:group>`;
    expect(titles(rule("a", "g h x z", groups))).toEqual(["x"]);
  });

  it("have computed descriptions, and a role", () => {
    const described = `<s:let name="r" value="2"/><sqf:fix id="f"><sqf:description>
      <sqf:title><s:name/> <s:value-of select="$r"/> <s:value-of select="$n"/></sqf:title><sqf:p>Very <s:emph>good</s:emph></sqf:p>
      </sqf:description><s:let name="n" value="$r + 1"/><sqf:delete/></sqf:fix>`;
    expect(fixesOf(rule("a", "f", described), "<a/>")).toMatchObject([
      { title: "a 2 3", paragraphs: ["Very good"], role: "delete" },
    ]);
  });

  it("are repeated by use-for-each, each with its own variables", () => {
    const body = `<s:let name="v" value="$sqf:current * 2"/>${say("$v")}`;
    const each = fix("f", body, 'use-for-each="1 to 3" use-when="$sqf:current != 2"', '<s:value-of select="$v"/>');
    const fixes = fixesOf(rule("a", "f", each), "<a/>");
    expect(fixes.map(({ key, title, apply }) => [key, title, apply()])).toEqual([
      ["f#1", "2", "<a>2</a>"],
      ["f#3", "6", "<a>6</a>"],
    ]);
    expect(titles(rule("a", "f", fix("f", "", 'use-for-each="1 to 1000"')))).toHaveLength(50);
  });

  it("come from included files and from extended rules", () => {
    const schema = `<s:include href="fixes.sch"/><s:pattern><s:rule abstract="true" id="base">${fix("y", "")}</s:rule>
      <s:rule context="a"><s:extends rule="base"/><s:report test="1" sqf:fix="x y">x</s:report></s:rule></s:pattern>`;
    const files = { "/fixes.sch": `<sqf:fixes ${NAMESPACES}>${fix("x", "")}</sqf:fixes>` };
    expect(fixesOf(schema, "<a/>", 0, files).map(({ id }) => id)).toEqual(["x", "y"]);
  });

  it("say why a fix is at fault, and leave the others alone", () => {
    const fixes = fix("x", say("1 +")) + fix("y", "", 'use-when="xs:integer(name())"') + fix("z", say("1"));
    const [x, y, z] = fixesOf(rule("a", "x y z", fixes), "<a/>");
    expect([x.fault, y.fault, z.fault]).toEqual([
      expect.stringMatching(/mistake on line 2/),
      expect.stringMatching(/failed/),
      undefined,
    ]);
    expect(() => x.apply()).toThrow(/mistake/);
  });

  it("belong to the item of visit-each that made the finding", () => {
    const schema = `<s:pattern><s:rule context="a" visit-each="*"><s:report test="@bad" sqf:fix="f">x</s:report>
      ${fix("f", "<sqf:delete/>")}</s:rule></s:pattern>`;
    expect(fixesOf(schema, '<a><b bad=""/><c/><d bad=""/></a>', 1)[0].apply()).toBe('<a><b bad=""/><c/></a>');
  });
});

describe("a fix", () => {
  it("asks for entries, with suggestions and types", () => {
    const entries = `<sqf:user-entry name="n" type="xs:integer" default="1, 2"/><sqf:user-entry name="t"/>`;
    const [only] = fixesOf(rule("a", "f", fix("f", entries + say("$n + 1, $t"))), "<a/>");
    expect(only.entries).toMatchObject([{ values: ["1", "2"] }, { title: "t", values: [] }]);
    expect(only.apply({ t: "<b>" })).toBe("<a>2 &lt;b&gt;</a>");
    expect(only.apply({ n: "5", t: "x" })).toBe("<a>6 x</a>");
    expect(() => only.apply()).toThrow(expect.objectContaining({ entry: "t" }));
    expect(() => only.apply({ n: "x", t: "" })).toThrow('Enter a whole number, not "x".');
  });

  it("calls others with parameters", () => {
    const params = '<sqf:param name="p" required="yes"/><sqf:param name="q" default="$p + 1"/>';
    const callee = fix("g", `${params}<sqf:add position="last-child"><b><s:value-of select="$p, $q"/></b></sqf:add>`);
    const calls =
      call("g", '<sqf:with-param name="p" select="1"/>') +
      call("g", '<sqf:with-param name="p" select="@k"/><sqf:with-param name="q">z</sqf:with-param>');
    expect(after('<a k="7"/>', calls, globals(callee))).toBe('<a k="7"><b>1 2</b><b>7 z</b></a>');
  });

  it("adopts the description, the condition and the entries of the one fix that it calls", () => {
    const schema =
      rule("a", "f", `<sqf:fix id="f">${call("f")}</sqf:fix>`) +
      globals(fix("f", `<sqf:user-entry name="e"/>${say("$e")}`, 'use-when="@k"', "global"));
    expect(titles(schema)).toEqual([]);
    const [only] = fixesOf(schema, '<a k=""/>');
    expect([only.title, only.apply({ e: "x" })]).toEqual(["global", '<a k="">x</a>']);
  });

  it("tests a command's use-when on each anchor", () =>
    expect(after("<a><b>1</b><b>2</b></a>", '<sqf:delete match="b" use-when=". = 2"/>')).toBe("<a><b>1</b></a>"));

  it("mixes XSLT with let, and uses the rules' templates", () => {
    const content = `<sqf:replace match="b"><xsl:variable name="v" select="2"/><xsl:for-each select="1 to $v">
      <s:let name="w" value=". * $v"/><n k="{$w}"/></xsl:for-each><xsl:apply-templates/></sqf:replace>`;
    expect(after("<a><b><c><d/></c></b></a>", content, '<xsl:template match="d"><e/></xsl:template>')).toBe(
      '<a><n k="2"/><n k="4"/><c><e/></c></a>',
    );
  });

  it("takes the parameters of an abstract pattern", () => {
    const body = `<sqf:param name="child" abstract="true"/>
      <sqf:replace match="./$child" node-type="element" target="$child"><xsl:value-of select="count(../$child)"/></sqf:replace>`;
    const schema = `${rule("a", "f", fix("f", body)).replace("<s:pattern", '$& abstract="true" id="p"')}
      <s:pattern is-a="p"><s:param name="child" value="b"/></s:pattern>`;
    expect(fixesOf(schema, "<a><b/><c/></a>")[0].apply()).toBe("<a><b>1</b><c/></a>");
  });
});

describe("the check of fixes", () => {
  const one = (body: string) => rule("a", "f", fix("f", body));

  it.each([
    [rule("a", "fx", fix("fix", "")), "unknown-fix", 'sqf:fix="fx"'],
    [rule("a", "f", fix("f", "") + fix("g", ""), 'sqf:default-fix="g"'), "unknown-fix", 'sqf:default-fix="g"'],
    [one(call("g")), "unknown-fix", 'ref="g"'],
    [one(call("f")), "invalid-fix", 'ref="f"'],
    [one(say("1 + $nope")), "XPST0008", "$nope"],
    [one(say("$sqf:current")), "XPST0008", "$sqf:current"],
    [one('<sqf:add position="inside"/>'), "invalid-fix", 'position="inside"'],
    [one('<sqf:add target="b"/>'), "XTSE0010", '<sqf:add target="b"/>'],
    [one("<sqf:remove/>"), "invalid-fix", "<sqf:remove/>"],
    [one('<sqf:param name="p" required="yes"/>'), "invalid-fix", '<sqf:param name="p" required="yes"/>'],
    [one('<sqf:user-entry name="e" type="xs:nope"/>'), "XPST0051", "xs:nope"],
    [rule("a", "f", '<sqf:fix id="f"/>'), "untitled-fix", '<sqf:fix id="f"/>'],
    [rule("a", "f", fix("f", "") + '<sqf:fix id="f"/>'), "duplicate-id", '<sqf:fix id="f"/>'],
    [globals(fix("unused", say("$any, nope()"))), "XPST0017", "nope"],
  ])("finds the problem in %s", (schema, code, place) => {
    const compilation = compile(schema);
    const { text } = compilation.files[0].root!.tree.source!;
    expect(compilation.program).toBeDefined();
    expect(checkFixes(compilation).map((problem) => [problem.code, text.slice(problem.from, problem.to)])).toEqual([
      [code, expect.stringContaining(place)],
    ]);
  });

  it("finds none in sound fixes", () =>
    expect(checkFixes(compile(one(say("1")) + globals(fix("g", '<sqf:param name="p" required="yes"/>'))))).toEqual([]));
});
