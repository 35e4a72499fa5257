import { describe, expect, it } from "vitest";
import { NS, run, says, schema, texts, value } from "./rules.js";

const rule = (context, text) => `<rule context="${context}"><report test="true()">${text}</report></rule>`;

describe("rules", () => {
  it("fire first come, first served in a pattern, and all together in a group", () => {
    const rules = rule("b[@x]", "first") + rule("b", "second");
    const message = '<a><b/><b x=""/></a>';
    expect(texts(schema(`<pattern>${rules}</pattern>`), message)).toEqual(["second", "first"]);
    expect(texts(schema(`<group>${rules}</group>`), message)).toEqual(["second", "first", "second"]);
  });

  it.each([
    ["/", ["/"]],
    ["@*", ["/Q{}a[1]/@x"]],
    ["text()", ["/Q{}a[1]/Q{}b[2]/text()[1]"]],
    ["comment() | processing-instruction()", ["/comment()[1]", "/Q{}a[1]/processing-instruction(p)[1]"]],
    ["b[last()] | a/b[2]", ["/Q{}a[1]/Q{}b[2]"]],
    ["(//b)[1]", ["/Q{}a[1]/Q{}b[1]"]],
    ["b[current() = 't']", ["/Q{}a[1]/Q{}b[2]"]],
    ["b/..", ["/Q{}a[1]"]],
  ])("match %s", (context, locations) => {
    const { findings } = run(schema(says(context, "")), '<!--c--><a x="1"><b/><b>t</b><?p?></a>');
    expect(findings.map(({ location }) => location)).toEqual(locations);
  });

  it("do not match where their context fails, and say so", () => {
    const { findings, warnings } = run(schema(says("b[. > 1]", value("."))), "<a><b>x</b><b>2</b></a>");
    expect(findings.map(({ text }) => text)).toEqual(["2"]);
    expect(warnings[0].text).toMatch(/could not be evaluated at in\/message.xml:1.*"x"/);
  });

  it("look codes up in a long list as in a short one", () => {
    const codes = Array.from({ length: 30 }, (_, at) => `<code>${at}</code>`).join("");
    const rules =
      says("b[. = doc('list.xml')//code]", value(".")) + says("b[number(.) = doc('list.xml')//code]", value("."));
    const files = { "main.sch": schema(rules), "list.xml": `<list>${codes}</list>` };
    expect(texts(files, "<a><b>1</b><b>30</b><b>29</b><b>07</b></a>")).toEqual(["1", "29", "1", "29", "07"]);
  });

  it("visit each item", () => {
    const rules = `<pattern><rule context="a" visit-each="tokenize(.)"><let name="n" value="position()"/>
      <report test=". != 'y'">${value("$n, .")}</report></rule></pattern>`;
    expect(texts(schema(rules), "<a>x y z</a>")).toEqual(["1 x", "3 z"]);
  });

  it("read subordinate documents, beside the message or else the rules", () => {
    const files = {
      "main.sch": schema(says("/*", "<name/>", `documents="'one.xml', 'two.xml', 'no.xml'"`)),
      "in/one.xml": "<one/>",
      "two.xml": "<two/>",
    };
    expect(texts(files)).toEqual(["one", "two", "Cannot read in/no.xml: there is no such file. (FODC0002)"]);
  });
});

describe("a finding", () => {
  const finding = (attributes, ruleAttributes = "") =>
    run(
      schema(
        `<pattern><rule context="a" ${ruleAttributes}><let name="v" value="'info'"/><assert test="false()" ${attributes}/></rule></pattern>`,
      ),
      "<a>\n <b/></a>",
    );

  it.each([
    ["", "error", false],
    ['flag="fatal" role="warning"', "fatal", false],
    ['severity="info" flag="fatal"', "info", true],
    ['flag="late" role="WARN"', "warning", true],
    ['role="$v"', "info", true],
    ['flag="{$v}"', "info", true],
  ])("with %j has the severity %s", (attributes, severity, valid) => {
    expect(finding(attributes)).toMatchObject({ valid, findings: [{ severity }] });
  });

  it("takes its severity from its rule if it has none", () => {
    expect(finding("", 'role="warning"').findings[0].severity).toBe("warning");
  });

  it("follows its subject, if there is one", () => {
    expect(finding('subject="b"').findings[0]).toMatchObject({ location: "/Q{}a[1]/Q{}b[1]", line: 2, column: 2 });
    expect(finding('subject="c"').findings[0].location).toBe("/Q{}a[1]");
  });

  it("is worded from its subject only in the 2025 edition", () => {
    const rules = '<pattern><rule context="a"><report test="b" subject="b"><name/></report></rule></pattern>';
    const editions = ["", 'schematronEdition="2025"'].map((edition) =>
      schema(rules, `queryBinding="xslt3" ${edition}`),
    );
    expect(editions.flatMap((edition) => texts(edition, "<a><b/></a>"))).toEqual(["a", "b"]);
  });

  it("stands for an expression that fails, while the others still run", () => {
    const rules =
      '<pattern><rule context="a"><assert id="e" test="xs:date(.)"/><assert id="f" test="b"/></rule></pattern>';
    expect(run(schema(rules), "<a>soon</a>").findings).toMatchObject([
      { kind: "error", id: "e", code: "FORG0001" },
      { kind: "assert", id: "f" },
    ]);
  });

  it("joins values in XPath 2, and takes the first in XPath 1", () => {
    const body = says("a", `<name/> <emph>${value("b")}</emph>`);
    expect(texts(schema(body), "<a><b>1</b><b>2</b></a>")).toEqual(["a 1 2"]);
    expect(texts(schema(body, ""), "<a><b>1</b><b>2</b></a>")).toEqual(["a 1"]);
  });

  it.each([
    [undefined, ["Missing", "Fehlt", "E1"]],
    ["de-CH", ["Fehlt", "E1"]],
    ["fr", ["Missing", "Fehlt", "E1"]],
  ])("has the diagnostics for the language %s", (language, expected) => {
    const rules = `<pattern><rule context="a"><assert test="b" diagnostics="en de any"/></rule></pattern><diagnostics>
      <diagnostic id="en" xml:lang="en">Missing</diagnostic><diagnostic id="de" xml:lang="de">Fehlt</diagnostic>
      <diagnostic id="any">E1</diagnostic></diagnostics>`;
    expect(run(schema(rules), "<a/>", { language }).findings[0].diagnostics.map(({ text }) => text)).toEqual(expected);
  });
});

describe("phases", () => {
  const rules = schema(
    `<let name="v" value="'schema'"/>
     <phase id="one" when="/one"><let name="v" value="'phase'"/><active pattern="p"/></phase>
     <phase id="two" from="/*/c"><active pattern="q"/></phase>
     ${says("/*", value("$v"), 'id="p"')}${says("b", value("."), 'id="q"')}`,
    'queryBinding="xslt3" defaultPhase="two"',
  );

  it.each([
    [undefined, "one", ["2"]],
    ["one", "a", ["phase"]],
    ["#ALL", "a", ["schema", "1", "2"]],
    ["#ANY", "one", ["phase"]],
    ["#ANY", "a", ["schema", "1", "2"]],
  ])("%s on <%s>", (phase, root, expected) => {
    expect(texts(rules, `<${root}><b>1</b><c><b>2</b></c></${root}>`, { phase })).toEqual(expected);
  });

  it("must exist", () => {
    expect(() => texts(rules, "<a/>", { phase: "ones" })).toThrow('There is no phase "ones". Did you mean "one"?');
  });
});

describe("variables", () => {
  it("are lazy", () => {
    const rules = `<let name="g" value="error()"/><pattern><rule context="a"><let name="l" value="1 div 0"/>
      <report test="true() or $l or $g">fine</report></rule></pattern>`;
    expect(texts(schema(rules))).toEqual(["fine"]);
  });

  it("shadow outer ones, and can use what they shadow", () => {
    const rules = `<let name="v" value="count(/*)"/><pattern><let name="v" value="$v + 10"/><rule context="a">
      <let name="v" value="$v + 100"/><report test="true()">${value("$v")}</report></rule></pattern>`;
    expect(texts(schema(rules + says("a", value("$v"))))).toEqual(["111", "1"]);
  });

  it("keep their rule's focus wherever they are first read", () => {
    const rules = `<pattern><rule context="b"><let name="id" value="@id"/>
      <report test="true()">${value("count(../b[@id = $id][last()]/preceding-sibling::b)")}</report></rule></pattern>`;
    expect(texts(schema(rules), '<a><b id="1"/><b id="2"/><b id="1"/></a>')).toEqual(["2", "1", "2"]);
  });

  it("take parameters, converted to their types", () => {
    const rules = schema(`<param name="limit" as="xs:integer" value="1"/>${says("a", value("$limit idiv 2"))}`);
    expect(texts(rules, "<a/>", { params: { limit: "9" } })).toEqual(["4"]);
    expect(() => texts(rules, "<a/>", { params: { limits: "9" } })).toThrow('Did you mean "limit"?');
  });

  it("may be content", () => {
    expect(
      texts(schema(`<let name="v"><c xmlns="">1</c><c xmlns="">2</c></let>${says("a", value("sum($v)"))}`)),
    ).toEqual(["3"]);
  });
});

describe("other forms of rules", () => {
  it("Schematron 1.5, with its keys", () => {
    const rules = `<schema xmlns="http://www.ascc.net/xml/schematron"><pattern name="Old"><rule context="b">
      <key name="k" path="@id"/><assert test="count(key('k', @id)) = 1">Twice</assert></rule></pattern></schema>`;
    expect(texts(rules, '<a><b id="1"/><b id="1"/><b id="2"/></a>')).toEqual(["Twice", "Twice"]);
  });

  it("Schematron 1.6, with formal parameters and a phase that names its pattern", () => {
    const rules = `<schema xmlns="http://www.ascc.net/xml/schematron" defaultPhase="f"><ns uri="urn:x"/>
      <phase id="f"><active pattern="Use"/></phase><key name="k" match="b" path="@id"/>
      <pattern abstract="true" id="p" name="P"><rule context="$e"><report test="key('k', '1')">Found</report></rule></pattern>
      <pattern is-a="p" name="Use"><param formal="e" actual="a"/></pattern></schema>`;
    expect(texts(rules, '<a><b id="1"/></a>')).toEqual(["Found"]);
  });

  it("embedded in an XSD and in what it includes", () => {
    const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${NS}>${body}</xs:schema>`;
    const files = {
      "main.sch": xsd(
        `<xs:include schemaLocation="b.xsd"/><xs:annotation><xs:appinfo>${says("a", "main")}</xs:appinfo></xs:annotation>`,
      ),
      "b.xsd": xsd(
        `<xs:include schemaLocation="main.sch"/><xs:annotation><xs:appinfo>${says("a", value("0.1 + 0.2"))}</xs:appinfo></xs:annotation>`,
      ),
    };
    expect(texts(files)).toEqual(["0.3", "main"]);
  });

  it("embedded in RELAX NG", () => {
    const rules = `<r:element name="a" xmlns:r="http://relaxng.org/ns/structure/1.0" ${NS}>${rule("a", "bare")}<r:empty/></r:element>`;
    expect(texts(rules)).toEqual(["bare"]);
  });

  it("XQuery", () => {
    const body = says("a", value("for $b in b order by $b descending return string($b)"));
    expect(texts(schema(body, 'queryBinding="xquery31"'), "<a><b>x</b><b>y</b></a>")).toEqual(["y x"]);
  });
});

it("names the node that a path leads to in Schematron 1.5, and gives its text in ISO Schematron", () => {
  const body = says("b", `<name path=".."/>, <name path="@c"/>, <name path="concat('x', @c)"/>, <name path="none"/>.`);
  expect(texts(`<schema xmlns="http://www.ascc.net/xml/schematron">${body}</schema>`, '<a><b c="1">t</b></a>')).toEqual(
    ["a, c, x1, ."],
  );
  expect(texts(schema(body, ""), '<a><b c="1">t</b></a>')).toEqual(["t, 1, x1, ."]);
});
