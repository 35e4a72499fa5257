import { readFileSync } from "node:fs";
import { diag } from "libxml2-wasm";
import { describe, expect, it } from "vitest";
import { describeProblem } from "../../main/engine/problem.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { Xsd } from "../../main/library/xsd.js";

const schema = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;
const NAMESPACED = 'targetNamespace="urn:o" xmlns="urn:o" elementFormDefault="qualified"';
const ORDER = `<xs:element name="order"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:integer" maxOccurs="unbounded"/>
  <xs:element name="town" minOccurs="0"><xs:simpleType><xs:restriction base="xs:string">
    <xs:enumeration value="Zürich"/><xs:enumeration value="Genève"/></xs:restriction></xs:simpleType></xs:element>
</xs:sequence><xs:attribute name="on" type="xs:date"/></xs:complexType></xs:element>`;

function compile(files) {
  const all = typeof files === "string" ? { "/main.xsd": files } : files;
  return new Xsd(Object.keys(all)[0], (file) => {
    if (file in all) return all[file];
    throw new Error("there is no such file");
  });
}

function findings(files, message) {
  const xsd = compile(files);
  try {
    return xsd.check(parseMessage(message, "/m.xml")).findings;
  } finally {
    xsd.dispose();
  }
}

const said = (files, message) => findings(files, message).map(({ line, column, text }) => `${line}:${column} ${text}`);

function problems(files) {
  try {
    compile(files).dispose();
    return [];
  } catch (error) {
    return error.problems.map(describeProblem);
  }
}

describe("a violation", () => {
  it("stands at its element or attribute, under the message's own names", () => {
    const message = '<o:order xmlns:o="urn:o"\n  on="soon"><o:n>1</o:n><!-- c --><o:n>x</o:n>\n<o:m/></o:order>';
    expect(said(schema(ORDER, NAMESPACED), message)).toEqual([
      "2:3 Attribute on of o:order: 'soon' is not a valid value of the type 'xs:date'.",
      "2:35 Element o:n: 'x' is not a valid value of the type 'xs:integer'.",
      "3:1 Element o:m: It is not expected here. Expected: o:n or o:town.",
    ]);
    expect(findings(schema(ORDER, NAMESPACED), message)).toMatchObject([
      { kind: "xsd", severity: "error", location: "/Q{urn:o}order[1]/@on", source: { file: "/main.xsd" } },
      { location: "/Q{urn:o}order[1]/Q{urn:o}n[2]" },
      { location: "/Q{urn:o}order[1]/Q{urn:o}m[1]" },
    ]);
  });

  it("names the namespace when that is the mistake", () => {
    expect(said(schema(ORDER, NAMESPACED), "<order/>")).toEqual([
      "1:1 Element order: The XSD declares no such root element in no namespace.",
    ]);
    expect(said(schema(ORDER, NAMESPACED), '<order xmlns="urn:o"><n xmlns="">1</n></order>')).toEqual([
      "1:22 Element n: It is not expected here. Expected: {urn:o}n. This one is in no namespace.",
    ]);
  });

  it("of a key reference stands at the element that refers", () => {
    const keyed = `<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="e" maxOccurs="9"><xs:complexType>
      <xs:attribute name="id" type="xs:int"/><xs:attribute name="to" type="xs:int"/></xs:complexType></xs:element>
      </xs:sequence></xs:complexType><xs:key name="k"><xs:selector xpath="e"/><xs:field xpath="@id"/></xs:key>
      <xs:keyref name="f" refer="k"><xs:selector xpath="e"/><xs:field xpath="@to"/></xs:keyref></xs:element>`;
    expect(findings(schema(keyed), '<r><e id="1"/><e id="2" to="3"/><e id="4"/></r>')).toMatchObject([
      { location: "/Q{}r[1]/Q{}e[2]" },
    ]);
  });

  it.each([
    ["", "", ""],
    [NAMESPACED, "", ' xmlns="urn:o"'],
    [NAMESPACED, "o:", ' xmlns:o="urn:o"'],
  ])("is placed beyond the lines that libxml2 can count (%#)", (attributes, prefix, declaration) => {
    const n = (value) => `<${prefix}n>${value}</${prefix}n>\n`;
    const message = `<${prefix}order${declaration}>${n("x")}${n(1).repeat(66000)}${n("y")}${n(1)}</${prefix}order>`;
    expect(findings(schema(ORDER, attributes), message).map(({ line }) => line)).toEqual([1, 66002]);
  });
});

describe("a message", () => {
  it.each([
    ["ISO-8859-1", (text) => Buffer.from(text, "latin1")],
    ["windows-1252", (text) => Buffer.from(text, "latin1")],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("and an XSD may be in %s", (encoding, bytes) => {
    const file = (text) => bytes(`<?xml version="1.0" encoding="${encoding}"?>${text}`);
    const order = (town) => file(`<order><n>1</n><town>${town}</town></order>`);
    const files = { "/main.xsd": file(schema(ORDER)) };
    expect(said(files, order("Zürich"))).toEqual([]);
    expect(findings(files, order("Köln"))[0].text).toBe(
      "Element town: The value 'Köln' is not one of 'Zürich', 'Genève'.",
    );
  });

  it("has its internal entities expanded, and neither its DTD nor its schemaLocation read", () => {
    const read: string[] = [];
    const xsd = new Xsd("/main.xsd", (file) => (read.push(file), schema(ORDER)));
    const message = `<!DOCTYPE order SYSTEM "order.dtd" [<!ENTITY one "<n>1</n>">]>
      <order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="other.xsd">&one;</order>`;
    expect(xsd.check(parseMessage(message, "/m.xml")).findings).toEqual([]);
    expect(read).toEqual(["/main.xsd"]);
    xsd.dispose();
  });

  it("in JSON gets a note and no finding", () => {
    const xsd = compile(schema(ORDER));
    expect(xsd.check(parseMessage("{}", "/m.json"))).toMatchObject({
      findings: [],
      warnings: [{ code: "xsd-on-json" }],
    });
    xsd.dispose();
  });

  it.each([
    ["\n<order><n>1</n></order>\n", 0],
    ["", 1],
    ["text<order><n>1</n></order>", 1],
    ["<order><n>1</n></order>".repeat(2), 1],
  ])("that is a fragment is valid only if it is one element (%#)", (text, count) => {
    const xsd = compile(schema(ORDER));
    const { findings: found } = xsd.check(parseXml(text, "/m.xml", { fragment: true }));
    expect(found.map((finding) => finding.text)).toEqual(Array(count).fill(expect.stringContaining("a fragment")));
    xsd.dispose();
  });

  it("of the sample has the shape that its XSD gives", () => {
    const read = (name) => readFileSync(`samples/purchase-order/${name}`, "utf8");
    expect(said(read("purchase-order.xsd"), read("good-order.xml"))).toEqual([]);
  });
});

describe("an XSD", () => {
  it("includes and imports local files, whatever their names, and in a circle", () => {
    const files = {
      "/mes schémas/100% #1.xsd": schema(
        '<xs:include schemaLocation="pièces jointes/a.xsd"/><xs:import namespace="urn:o" schemaLocation="../d%C3%A9j%C3%A0.xsd"/>',
      ),
      "/mes schémas/pièces jointes/a.xsd": schema(`<xs:include schemaLocation="../100%25 %231.xsd"/>${ORDER}`),
      "/déjà.xsd": schema(ORDER, NAMESPACED),
    };
    expect(said(files, "<order><n>1</n></order>")).toEqual([]);
    expect(said(files, '<order xmlns="urn:o"/>')).toEqual([
      "1:1 Element order: A child element is missing. Expected: n.",
    ]);
  });

  it("refuses a remote location, unless its namespace is imported from a local file too", () => {
    const remote = '<xs:import namespace="urn:o" schemaLocation="https://example.invalid/o.xsd"/>';
    expect(problems(schema(remote))).toEqual([expect.stringMatching(/^\/main.xsd:2:30: .*ever fetched\. Save a copy/)]);
    const files = {
      "/main.xsd": schema(`${remote}<xs:import namespace="urn:o" schemaLocation="o.xsd"/>`),
      "/o.xsd": schema(ORDER, NAMESPACED),
    };
    expect(said(files, '<order xmlns="urn:o"><n>1</n></order>')).toEqual([]);
  });

  it.each([
    [undefined, /^\/main.xsd:2:13: error: Cannot read \/part.xsd: there is no such file/],
    ["\n<a>", /^\/part.xsd:2:\d+: error/],
    ["<a/>", /^\/part.xsd:1:1: error: This is not an XSD/],
    [schema('\n\n<xs:element name="a" type="nothing"/>'), /^\/part.xsd:4:\d+: error: .*'nothing' does not resolve/],
    [schema('<xs:element name="a" minOccurs="0"/>'), /^\/part.xsd:2:\d+: error: .*minOccurs/],
  ])("that is broken gives the file and the line (%#)", (part, expected) => {
    const files = {
      "/main.xsd": schema('<xs:include schemaLocation="part.xsd"/>'),
      ...(part && { "/part.xsd": part }),
    };
    expect(problems(files)).toEqual([expect.stringMatching(expected)]);
  });

  it("leaves nothing allocated, whether it or a message is good or bad", () => {
    diag.configure({ enabled: true });
    const held = compile(schema(ORDER));
    expect(diag.report()).not.toEqual({});
    held.dispose();
    said(schema(ORDER), "<order><n>1</n></order>");
    said(schema(ORDER), "<order/>");
    problems(schema("<xs:element/>"));
    expect(diag.report()).toEqual({});
    diag.configure({ enabled: false });
  });
});
