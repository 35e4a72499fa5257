import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { writeBom } from "../../../main/authoring/model/bom-writer.js";
import { loadModel } from "../../../main/authoring/model/load.js";
import { type ObjectModel, PRIMITIVES } from "../../../main/authoring/model/model.js";
import { LIBRARY, filesOf, load, outlineOf, reloaded } from "./load-support.js";

describe("a .bom file", () => {
  const model = load({ "m.bom": LIBRARY });
  const loan = model.classes.get("town.library.Loan")!;

  it("gives types, cardinalities and access", () => {
    expect(outlineOf(model, loan.name)).toEqual([
      "days: integer 1..1 read-only",
      "pin: text 0..1 write-only",
      "fine: decimal 0..1 read-only",
      "branch: text 0..1",
      "notes: text 1..3",
      "slips: town.library.Loan.Slip 0..*",
      "renewals: dateTime 0..*",
      "shelf: town.library.Item 0..*",
      "reader: elsewhere.Reader 0..1",
      "domain: boolean 1..1",
      "static usual: town.library.State 0..1",
    ]);
  });

  it("gives supertypes, domains, methods and properties", () => {
    expect(loan.supertypes).toEqual(["town.library.Item", "java.io.Serializable", "town.library.Dated"]);
    expect(loan.attributes[3].domain).toMatchObject([{ name: "North" }, { name: "South" }]);
    expect(model.classes.get("town.library.State")).toMatchObject({
      valueType: "text",
      domain: [{ name: "OUT" }, { name: "Back" }],
    });
    expect(loan.methods.map(({ name }) => name)).toEqual(["Loan", "note", "operator <=", "operator Loan"]);
    expect(loan.properties).toEqual({ "rve.kept": "true" });
    expect(model.properties).toEqual({ uuid: "1", "odd key": { low: "0", inner: { high: 'é"\n' } } });
  });

  it("has each ordinary class at the top level, under a name of its own", () => {
    expect(model.topLevel.map(({ name }) => name)).toEqual(["loan", "libraryItem", "dated", "shopItem", "isbnRange"]);
  });

  it("is exported as it was spelt", () => {
    const text = writeBom(model);
    expect(text).toContain("public readonly int days = 14 domain [1, 28];");
    expect(text).toContain("java.util.Date[] renewals;");
    expect(text).toContain('domain {static OUT, Back = "State.back()"}');
    expect(text).not.toContain("rulewright");
    expect(reloaded(model)).toEqual(model);
  });

  it.each([
    ["clas A {}", '1:1: error: Expected "class" or "interface", but found "clas". Did you mean "class"?'],
    ["class A extend B {}", '1:9: error: Expected "{", but found "extend". Did you mean "extends"?'],
    ["class A {\n int a\n int b; }", '2:7: error: This declaration does not end. Add ";" here.'],
    ["class A { pubic int a; }", '1:11: error: "pubic" is not a modifier. Did you mean "public"?'],
    ['class A { int a\n propery b "c"; }', '2:2: error: Expected ";", but found "propery". Did you mean "property"?'],
    ["class A { int a;", '1:7: error: The class "A" does not end.'],
    ["class A {\nint a;\nlong a; }", '3:1: error: The attribute "a" is already declared on line 2.'],
    ["class A {}\nclass A {}", '2:7: error: The class "A" is already declared on line 1.'],
    ["class A { int a domain 3,1; }", "1:24: error: At least 3 and at most 1 is impossible."],
    ["class A { int f() {} }", "1:19: error: A member of a .bom class has no body."],
    ["import a.*;", "1:9: error: An import has no wildcards."],
    ["enum A {}", '1:1: error: A .bom file has no "enum".'],
    ['property a "b', "1:12: error: This string does not end"],
    ['property a "c:\\users"', "1:15: error: \\u needs four"],
    ["/* class A {}", "1:1: error: This comment does not end."],
    ["", "1:1: error: This model has no classes."],
    ['property rulewright {version "2", more "x"} class A {}', "1:1: error: This model is in version 2"],
    [
      'class A property rulewright {opn "true"} {}',
      '1:7: error: In the property "rulewright" of this declaration, "opn" means nothing. Did you mean "open"?',
    ],
  ])("is refused with a place and a remedy: %s", (text, error) => {
    expect(() => load({ "m.bom": text })).toThrow(`m.bom:${error}`);
  });

  it("is refused with the fault of each declaration", () => {
    const text = `class A {
      public int a
      public int b;
      public string c domain {"a" "b"};
      int f() { return 1; }
      public int ;
    }
    public clas B { int x; }
    class C { int d domain 3,1 }`;
    expect(() => load({ "m.bom": text })).toThrow(
      expect.objectContaining({ problems: [2, 4, 5, 6, 8, 9].map((line) => expect.objectContaining({ line })) }),
    );
  });

  it("is refused with the faults of every file in its folder", () => {
    expect(() => load({ "d/a.bom": "clas A {}", "d/b.bom": "clas B {}" }, "d")).toThrow(/a\.bom:1:1.*\n.*b\.bom:1:1/);
  });

  it("takes its XML names from ODM's xsd properties", () => {
    const model = load({
      "m.bom": `class Sale property "xsd.targetNamespace" "urn:s" property "xsd.eventElementName" "SaleEvent" {
        string[] items property "xsd.name" "item" property "xsd.order" "1";
        int till property "xsd.name" "till" property "xsd.order" "0";
        int derived;
      }`,
    });
    expect(model.topLevel).toEqual([{ name: "sale", type: "Sale", element: { uri: "urn:s", local: "SaleEvent" } }]);
    expect(model.classes.get("Sale")?.attributes.map(({ binding }) => binding)).toEqual([
      { node: "element", uri: "urn:s", local: "till" },
      { node: "element", uri: "urn:s", local: "item" },
      undefined,
    ]);
    expect(reloaded(model)).toEqual(model);
  });

  it.each([
    ["", "class A {"],
    ["property ", "a {"],
    ["class A {", "List<"],
  ])("is refused if it nests without end: %s%s", (start, step) => {
    expect(() => load({ "m.bom": start + step.repeat(50_000) })).toThrow("255 levels deep");
  });
});

describe("a .voc file", () => {
  it("is read as Java properties, for each locale", () => {
    const french =
      "# note\n! note \\\nA#concept.label : pr\\u00EAt \\\r\n   r\xe9el\n@date\\ due#gender=FEMALE\nempty\npath a\\\\\n";
    const model = load({
      "d/m.bom": "class A {}",
      "d/m_fr_FR.voc": Buffer.from(french, "latin1"),
      "d/m_de.voc": "A#concept.label = Größe",
      "d/m_old_en.voc": "A#concept.label = other",
    });
    expect(model.phrases).toEqual({
      de: { "A#concept.label": "Größe" },
      "fr-FR": { "A#concept.label": "prêt réel", "@date due#gender": "FEMALE", empty: "", path: "a\\" },
    });
  });

  it("is refused at a malformed escape", () => {
    expect(() => load({ "m.bom": "class A {}", "m_en.voc": "\na = \\u12" })).toThrow("m_en.voc:2:5: error: \\u needs");
  });
});

const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:o="urn:order" targetNamespace="urn:order" elementFormDefault="qualified">
<xs:element name="order"><xs:annotation><xs:documentation>An "order".</xs:documentation></xs:annotation><xs:complexType><xs:sequence>
<xs:element name="class" type="o:grade" maxOccurs="3"/><xs:element name="net-price" type="o:price" minOccurs="0"/><xs:any/></xs:sequence></xs:complexType></xs:element>
<xs:simpleType name="grade"><xs:restriction base="xs:int"><xs:enumeration value="1"><xs:annotation><xs:documentation>Best</xs:documentation></xs:annotation></xs:enumeration></xs:restriction></xs:simpleType>
<xs:complexType name="price"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="currency" use="required"/></xs:extension></xs:simpleContent></xs:complexType>
</xs:schema>`;

describe("loading", () => {
  it.each([
    ["m.XSD", XSD, "order"],
    ["m.xml", `<?xml version="1.0"?><!-- <a> -->${XSD}`, "order"],
    ["m.xml", '<schema xmlns="urn:other" id="1"><a>1</a></schema>', "schema"],
    ["m", '{"loan": {"first name": "A", "1st": [1.5]}}', "loan"],
    ["m.txt", "class Loan {}", "loan"],
  ])("tells the kind of %s, and an export keeps the model", (name, text, top) => {
    const model = load({ [name]: text });
    expect(model.topLevel[0].name).toBe(top);
    expect(reloaded(model)).toEqual(model);
  });

  it("takes a folder's samples, or else its .bom files", () => {
    const boms = { "d/a.bom": "package p; class A { B b; }", "d/b.bom": "package p; class B {}" };
    expect(outlineOf(load(boms, "d"), "p.A")).toEqual(["b: p.B 0..1"]);
    const samples = {
      "d/1.json": '{"a": {"x": 1}}',
      "d/2.json": '{"b": {"x": 1}}',
      "d/r.tests.json": '{"c": {"x": 1}}',
    };
    expect(
      load({ ...boms, ...samples }, "d/")
        .topLevel.map(({ name }) => name)
        .toSorted(),
    ).toEqual(["a", "b"]);
  });

  it("refuses what is no model", () => {
    expect(() => load({ "m.txt": "Dear reader" })).toThrow("This is not a model.");
    expect(() => load({ "d/m.txt": "" }, "d")).toThrow("This folder has no");
    expect(() => load({}, "m.bom")).toThrow("m.bom:1:1: error: Cannot read this file: there is no such file.");
  });

  it("keeps a model until a file of it changes, appears or is mended", () => {
    const contents: Record<string, string> = { "kept.bom": "class A {" };
    const again = () => loadModel("kept.bom", filesOf(contents));
    expect(again).toThrow("does not end");
    contents["kept.bom"] = "class A {}";
    expect(again()).toBe(again());
    contents["kept.bom"] = "class B {}";
    expect([...again().classes.keys()]).toEqual(["B"]);
    contents["kept_en.voc"] = "a=b";
    expect(again().phrases).toEqual({ en: { a: "b" } });
  });
});

it("keeps any model through an export", () => {
  const awkward = [
    "a",
    "A",
    "a_b",
    "a-b",
    "a b",
    "1",
    "class",
    "string",
    "domain",
    "operator",
    "String",
    "__proto__",
    "é",
    "",
  ];
  const text = fc.oneof(
    fc.constantFrom(...awkward),
    fc.string({ unit: fc.constantFrom(...' \\"#!=:\n\ru{é😀\u2028\0a') }),
  );
  const entries = <T>(value: fc.Arbitrary<T>) =>
    fc.array(fc.tuple(text, value), { maxLength: 2 }).map(Object.fromEntries);
  const properties = entries(fc.oneof(text, entries(text)));
  const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
  const member = { name: text, documentation: maybe(text), properties };
  const named = <T extends { name: string }>(item: fc.Arbitrary<T>) =>
    fc.uniqueArray(item, { selector: ({ name }) => name, maxLength: 4 });
  const className = fc
    .array(fc.constantFrom(...awkward), { minLength: 1, maxLength: 3 })
    .map((steps) => steps.join("."));
  const domain = maybe(named(fc.record(member)));
  const element = { uri: text, local: text };
  const attribute = fc.record({
    ...member,
    type: fc.oneof(fc.constantFrom(...PRIMITIVES, "java.util.List", "java.util.Date"), className),
    least: fc.nat(1),
    most: fc.constantFrom(1, 5, null),
    access: fc.constantFrom("read-write", "read-only", "write-only"),
    isStatic: maybe(fc.constant(true)),
    domain,
    binding: maybe(fc.record({ node: fc.constantFrom("element", "attribute"), ...element })),
  });
  const modelClass = fc.record({
    ...member,
    name: className,
    supertypes: fc.array(className, { maxLength: 2 }),
    attributes: named(attribute),
    methods: fc.constant([]),
    valueType: maybe(fc.constantFrom(...PRIMITIVES)),
    domain,
    isOpen: maybe(fc.constant(true)),
  });
  const tops = named(fc.record({ name: text, type: className, element: maybe(fc.record(element)) }));
  const models = fc.record({
    classes: named(modelClass).map((classes) => new Map(classes.map((each) => [each.name, each]))),
    topLevel: tops,
    globals: maybe(tops),
    properties,
    phrases: fc.record({ en: entries(text), "fr-CA": entries(text) }),
    prefixes: entries(text),
  });
  fc.assert(
    fc.property(models, (model) => {
      expect(reloaded(model as ObjectModel)).toEqual(model);
    }),
    { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 200) },
  );
});
