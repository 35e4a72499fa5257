import { describe, expect, test } from "vitest";
import { attributesOf, type ObjectModel } from "../../../main/authoring/model/model.js";
import { importSamples } from "../../../main/authoring/model/samples.js";
import { lowerCamel, packageOf } from "../../../main/authoring/model/xsd-names.js";
import { holding, imported, inNamespace, SHOP, xsd } from "./xsd-support.js";

const of = (content: string, attributes = "") => imported({ "/a.xsd": xsd(content, attributes) });
const members = (model: ObjectModel, name: string) =>
  attributesOf(model, name).map(({ attribute: a }) => `${a.name}: ${a.type} ${a.least}..${a.most ?? "n"}`);
const type = (content: string, name = "t") => `<xs:complexType name="${name}">${content}</xs:complexType>`;
const element = (name: string, more = "") => `<xs:element name="${name}" type="xs:int" ${more}/>`;
const sequence = (...parts: string[]) => `<xs:sequence>${parts.join("")}</xs:sequence>`;
const derived = (how: string, base: string, content = "", kind = "complex") =>
  `<xs:${kind}Content><xs:${how} base="${base}">${content}</xs:${how}></xs:${kind}Content>`;

describe("an XSD", () => {
  test("gives classes, with recursion, simple content, extension, domains and wildcards", () => {
    const model = imported({ "/a.xsd": SHOP });
    expect(model.topLevel.map(({ name, type }) => `${name} ${type}`)).toEqual(["order shop.Order", "line shop.Line"]);
    expect(members(model, "shop.Order")).toEqual([
      "total: shop.Amount 1..1",
      "line: shop.Line 1..n",
      "party: shop.Party 1..1",
      "extra: shop.Order.Extra 1..1",
      "state: shop.State 0..1",
    ]);
    expect(members(model, "shop.Line")).toEqual(["price: shop.Amount 0..1", "line: shop.Line 0..1"]);
    expect(members(model, "shop.Firm")).toEqual(["name: text 1..1", "vat: text 1..1"]);
    expect(Object.fromEntries(model.classes)).toMatchObject({
      "shop.Amount": { valueType: "decimal", attributes: [{ binding: { node: "attribute", uri: "" }, least: 1 }] },
      "shop.State": { valueType: "text", domain: [{ name: "open" }, { name: "paid" }] },
      "shop.Order.Extra": { isOpen: true },
      "shop.Firm": { supertypes: ["shop.Party"], attributes: [{ binding: { uri: "urn:shop", local: "vat" } }] },
    });
  });

  test.each([
    ["http://www.company.com/rules/customer", "com.company.rules.customer"],
    ["urn:acme:Order-2:2020", "acme.order_2._2020"],
    ["", ""],
  ])("in %s has the package %s", (uri, name) => expect(packageOf(uri)).toBe(name));

  test("has names in lower camel case", () =>
    expect(["UBLVersionID", "ID", "FIRST_NAME", "first-name", "Größe"].map(lowerCamel).join(" ")).toBe(
      "ublVersionID id firstName firstName größe",
    ));

  test("multiplies and adds cardinalities", () => {
    const choice = `<xs:choice maxOccurs="2">${sequence(element("a"), element("b"))}${element("a", 'maxOccurs="3"')}</xs:choice>`;
    const model = of(type(sequence(choice, element("a"), element("c", 'minOccurs="0" maxOccurs="0"'))));
    expect(members(model, "T")).toEqual(["a: integer 2..7", "b: integer 0..2"]);
  });

  test("follows includes, even without a namespace and in a circle, and imports", () => {
    const model = imported({
      "/a.xsd": xsd(
        `<xs:include schemaLocation="in/b.xsd"/><xs:import namespace="urn:c" schemaLocation="c.xsd"/>
        ${type(sequence('<xs:element ref="c:far"/>', element("near")))}`,
        `${inNamespace("urn:a")} xmlns:c="urn:c"`,
      ),
      "/in/b.xsd": xsd('<xs:include schemaLocation="../a.xsd"/><xs:element name="b" type="t"/>'),
      "/c.xsd": xsd(element("far"), inNamespace("urn:c")),
    });
    expect(model.topLevel).toEqual([{ name: "b", type: "a.T", element: { uri: "urn:a", local: "b" } }]);
    expect(model.classes.get("a.T")?.attributes.map(({ binding }) => binding?.uri)).toEqual(["urn:c", ""]);
    expect(model.prefixes).toEqual({ "urn:c": "c" });
  });

  test("extends what it redefines", () => {
    const again = type(derived("extension", "t", sequence(element("b"))));
    const model = imported({
      "/a.xsd": xsd(`<xs:redefine schemaLocation="b.xsd">${again}</xs:redefine>`),
      "/b.xsd": xsd(type(sequence(element("a")))),
    });
    expect(members(model, "T")).toEqual(["a: integer 1..1", "b: integer 1..1"]);
  });

  test("restricts elements and attributes", () => {
    const model = of(
      `<xs:attributeGroup name="g"><xs:attribute name="a"/><xs:attribute name="k"/></xs:attributeGroup>` +
        type(`${sequence(element("a"), element("b", 'minOccurs="0"'))}<xs:attributeGroup ref="g"/>`) +
        type(derived("restriction", "t", `${sequence(element("a"))}<xs:attribute name="k" use="prohibited"/>`), "u"),
    );
    expect(members(model, "U")).toEqual(["aAttribute: text 0..1", "a: integer 1..1"]);
  });

  test("puts a substitution group's members in its head's place", () => {
    const model = of(
      `${element("head", 'abstract="true"')}<xs:element name="a" substitutionGroup="head"/>
      <xs:element name="b" substitutionGroup="a"/>${type(sequence('<xs:element ref="head"/>'))}`,
    );
    expect(members(model, "T")).toEqual(["a: integer 0..1", "b: integer 0..1"]);
  });

  test("takes lists and unions down to primitives, and a fixed value as read-only", () => {
    const simple = (name: string, content: string) =>
      `<xs:attribute name="${name}"><xs:simpleType>${content}</xs:simpleType></xs:attribute>`;
    const model = of(
      type(
        simple("list", '<xs:list itemType="xs:int"/>') +
          simple("number", '<xs:union memberTypes="xs:int xs:decimal"/>') +
          simple("size", '<xs:restriction base="xs:byte"><xs:enumeration value="1"/></xs:restriction>') +
          '<xs:attribute name="version" fixed="2"/><xs:attribute ref="xml:lang"/>',
      ),
    );
    expect(model.classes.get("T")?.attributes).toMatchObject([
      { type: "text" },
      { type: "decimal" },
      { type: "integer", domain: [{ name: "1" }] },
      { access: "read-only", properties: { fixed: "2" } },
      { name: "lang", access: "read-write" },
    ]);
  });

  test("reads a core component's definition and business terms", () => {
    const notes = `<xs:annotation><xs:documentation><Component><Cardinality>1</Cardinality><Definition>Who
      pays.</Definition><AlternativeBusinessTerms>Debtor</AlternativeBusinessTerms></Component></xs:documentation></xs:annotation>`;
    expect(of(type(notes)).classes.get("T")).toMatchObject({
      documentation: "Who pays.",
      properties: { businessTerms: "Debtor" },
    });
  });

  test("lets a bare name mean its own type when the default namespace is missing or wrong", () => {
    const model = of(`<xs:element name="e" type="t"/>${type("")}`, 'targetNamespace="urn:a" xmlns="a"');
    expect(model.topLevel[0].type).toBe("a.T");
  });

  test.each([
    [`<xs:element name="a" type="custmer"/>${type("", "customer")}`, /2:22: .*Did you mean "customer"/],
    ['<xs:element name="a" type="xs:strng"/>', /Did you mean "string"/],
    ['<xs:element name="a" type="string"/>', /Did you mean "xs:string"/],
    ['<xs:element name="a" type="xsd:string"/>', /prefix "xsd" is not declared. Did you mean "xs"/],
    [type("<xs:sequense/>"), /Did you mean "sequence"/],
    ['<xs:include schemaLocation="b.xsd"/>', /2:13: .*Cannot read \/b.xsd/],
    ['<xs:include schemaLocation="http://example.org/b.xsd"/>', /nothing is ever fetched/],
    [type(sequence(element("a", 'maxOccurs="many"'))), /"unbounded"/],
    [type(derived("extension", "t")), /derived from itself/],
    ['<xs:simpleType name="s"><xs:restriction base="s"/></xs:simpleType>', /derived from itself/],
    [
      `<xs:group name="g">${sequence('<xs:group ref="g"/>')}</xs:group>${type('<xs:group ref="g"/>')}`,
      /contains itself/,
    ],
    ['<xs:element name="a" substitutionGroup="a"/>', /substitute for itself/],
    [type("") + type(""), /already declared on line 2/],
    ['<xs:element name="a" type="x"/><xs:element name="b" type="y"/>', /"x"[^]*"y"/],
  ])("refuses %s", (content, text) => expect(() => of(content)).toThrow(text));
});

describe("samples", () => {
  const from = (...texts: string[]) => {
    const files = Object.fromEntries(texts.map((text, at) => [`/${at}`, text]));
    return importSamples(Object.keys(files), holding(files));
  };

  test("of JSON give types, cardinalities and optional members", () => {
    const model = from(
      '{"loan": {"amount": 1, "zip": "123", "due": "2020-01-31", "tags": ["a"], "note": null, "parts": [{"ok": true}], "none": []}, "rate": 2}',
      '{"loan": {"amount": 1.5, "new": {}, "zip": "4", "note": "n"}}',
    );
    expect(model.topLevel.map(({ name, type }) => `${name} ${type}`)).toEqual(["loan Loan", "rate integer"]);
    expect(members(model, "Loan")).toEqual([
      "amount: decimal 1..1",
      "new: New 0..1",
      "zip: text 1..1",
      "due: date 0..1",
      "tags: text 0..n",
      "note: text 0..1",
      "parts: Parts 0..n",
    ]);
  });

  test("of XML keep namespaces, attributes and codes, and invent no domain", () => {
    const model = from('<o:order xmlns:o="urn:o"><sum cur="E">1.5</sum><sum cur="E">2</sum><code>007</code></o:order>');
    expect(model.topLevel).toEqual([{ name: "order", type: "o.Order", element: { uri: "urn:o", local: "order" } }]);
    expect(members(model, "o.Order")).toEqual(["sum: Sum 1..n", "code: text 1..1"]);
    expect(model.classes.get("Sum")).toMatchObject({ valueType: "decimal", attributes: [{ name: "cur", least: 1 }] });
    expect(JSON.stringify([...model.classes])).not.toContain("domain");
  });

  test("have the children of a message root as their top level", () =>
    expect(from("<message><a><b><m/></b></a><b><n>1</n></b></message>").topLevel.map(({ type }) => type)).toEqual([
      "A",
      "B",
    ]));

  test("are refused together if one is malformed or all are empty", () => {
    expect(() => from("{}", '{"a": }')).toThrow("/1:1:7");
    expect(() => from("{}")).toThrow("empty");
  });
});
