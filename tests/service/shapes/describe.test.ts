import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";
import { serializeNode } from "../../../main/engine/tree/serialize.js";
import { Xsd } from "../../../main/library/xsd.js";
import { testPage } from "../../../main/service/page/page.js";
import { SAMPLES, enveloped, refusalOf, rulesetOf, schemaOf } from "./ruleset.js";

/** Checks a message against the schemas of a WSDL, with libxml2. */
function violations(wsdl: string, xml: string): string[] {
  const types = parseXml(wsdl, "wsdl")
    .elements()[0]
    .elements()
    .find(({ name }) => name.local === "types");
  const schemas = types?.elements() ?? [];
  const fileOf = (uri: string) => `s${schemas.findIndex((one) => one.attribute("targetNamespace") === uri)}.xsd`;
  const read = (file: string) =>
    serializeNode(schemas[Number(/s(\d+)\.xsd$/.exec(file)?.[1])]).replace(
      /<xs:import namespace="([^"]*)"/g,
      (start, uri: string) => `${start} schemaLocation="${fileOf(uri)}"`,
    );
  return new Xsd(`${SAMPLES}/s0.xsd`, read).check(parseXml(xml, "message")).findings.map(({ text }) => text);
}

const withModel = (model: string, content: string) =>
  rulesetOf("own", {
    "own.sch": schemaOf(`<rw:vocabulary version="1" model="${model}"/><pattern/>`),
    [model]: content,
  });

test.each(readdirSync(SAMPLES).filter((name) => !name.includes(".")))("%s accepts its own samples", (name) => {
  const { decide, describe } = rulesetOf(name);
  const [wsdl, api] = [describe("wsdl"), describe("openapi")];
  const answer = decide("xml", describe("xml"));
  expect(violations(wsdl, answer)).toEqual([]);
  expect(violations(wsdl, answer.replace("<valid>", "<valid>perhaps"))).toHaveLength(1);
  const { schemas } = JSON.parse(api).components;
  for (const [, target] of api.matchAll(/"#\/components\/schemas\/([^"]*)"/g)) expect(schemas).toHaveProperty([target]);
});

test.each(["lending", "loan", "shipping"])("%s accepts its own JSON sample", (name) => {
  const { decide, describe } = rulesetOf(name);
  expect(JSON.parse(decide("json", describe("json"))).__DecisionID__).toBe("sample-1");
});

test("a model with namespaces is not offered in JSON", () => {
  const { describe } = rulesetOf("customer");
  expect(describe("openapi")).not.toContain("application/json");
  expect(refusalOf(() => describe("json"))).toMatchObject({ status: 406, code: "needs-xml" });
});

test("OpenAPI has the types, domains and cardinalities of the model", () => {
  const api = JSON.parse(rulesetOf("customer").describe("openapi"));
  expect(api.servers).toEqual([{ url: "https://rules.example" }]);
  expect(Object.keys(api.paths)).toEqual(["/DecisionService/rest/customer/customer"]);
  expect(api.components.schemas).toMatchObject({
    Category: { type: "string", enum: ["Standard", "Gold"] },
    Customer: {
      required: ["name", "birthDate", "joiningDate"],
      properties: {
        birthDate: { format: "date", xml: { namespace: "urn:example:customer" } },
        order: { type: "array" },
      },
    },
    Order: { properties: { total: { type: "number" }, reference: { xml: { attribute: true } } } },
  });
});

test("tables without a model give their facts, and other rules an open shape", () => {
  const request = (name: string) => JSON.parse(rulesetOf(name).describe("openapi")).components.schemas.Request;
  expect(request("shipping").properties).toHaveProperty("box");
  expect(request("loan").additionalProperties).toBe(true);
  expect(Object.keys(request("loan").properties)).toEqual(["__DecisionID__", "borrower", "loan"]);
  expect(JSON.parse(rulesetOf("loan").describe("json"))).toMatchObject({ borrower: {}, loan: {} });
});

test("a recursive model with hostile documentation has a short sample and a sound WSDL", () => {
  const { decide, describe } = withModel(
    "tree.xsd",
    `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
      <element name="tree" type="t:Tree"/>
      <complexType name="Tree"><annotation><documentation>&lt;b> &amp; ]]&gt;</documentation></annotation><sequence>
        <element name="size" type="int"/><element ref="t:tree" minOccurs="0" maxOccurs="3"/>
      </sequence></complexType></schema>`,
  );
  expect(JSON.parse(describe("openapi")).components.schemas.Tree).toMatchObject({
    description: "<b> & ]]>",
    properties: { tree: { maxItems: 3, items: { allOf: [{ $ref: "#/components/schemas/Tree" }] } } },
  });
  const sample = describe("xml").replace(/^<\?.*\n/, "");
  expect(sample.match(/<size>/g)).toHaveLength(1);
  expect(violations(describe("wsdl"), decide("xml", sample))).toEqual([]);
  expect(decide("soap", enveloped(sample))).toContain(sample.trim());
});

test("a model that cannot be read stops descriptions, and not decisions", () => {
  const { decide, describe } = withModel("broken.xsd", "<");
  expect(refusalOf(() => describe("openapi")).code).toBe("broken-model");
  expect(JSON.parse(decide("json", "{}")).__Decision__.valid).toBe(true);
});

test("the test page writes names as text", () => {
  const { html } = testPage([{ app: '"><b>', version: "1.0", ruleset: "a&b" }], "/root");
  expect(html).toContain(
    'value="/root/DecisionService/rest/v1/%22%3E%3Cb%3E/1.0/a%26b">"&gt;&lt;b&gt; / 1.0 / a&amp;b<',
  );
});
