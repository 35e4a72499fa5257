import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SAMPLES, enveloped, refusalOf, rulesetOf, schemaOf } from "./ruleset.js";

const NS = '<ns prefix="i" uri="urn:i"/><ns prefix="c" uri="urn:common"/>';
const rule = (context: string, condition = "true()") =>
  `<pattern><rule context="${context}"><assert test="${condition}">No.</assert></rule></pattern>`;
const own = (...content: string[]) => rulesetOf("own", { "own.sch": schemaOf(NS + content.join("")) });
const formatOf = (body: string) => (body.startsWith("{") ? "json" : "xml");

const invoices = own(rule("/i:Invoice | /i:Credit"), rule("c:party"), rule("//*[@amount]"), rule("/*/c:tax"));
const lookingUp = own(`<let name="codes" value="doc('codes.xml')/*"/>`, rule("i:code", ". = $codes/code"));
const loans = own(rule("/message/loan"), rule("debts"));

describe("a message that was meant for other rules gets a warning", () => {
  test.each([
    [invoices, '{"Invoice": {"party": 1}}', /<Invoice> in urn:i or <Credit>.*root.*<message>.*send XML/],
    [invoices, "<Invoice/>", /root of the message is <Invoice> in no namespace/],
    [invoices, '<Order xmlns="urn:o"><party xmlns="urn:common"/></Order>', /<Order> in urn:o/],
    [invoices, '<message><Invoice xmlns="urn:i" amount="1"/></message>', /<message>/],
    [lookingUp, '{"code": 1}', /about elements in urn:i, .*send XML/],
    [lookingUp, '<code xmlns="urn:i:2"/>', /Its root is <code> in urn:i:2/],
    [own(rule("/*", "not(i:total lt 0)")), '{"total": -1}', /send XML/],
    [own(rule("line")), '<order xmlns="urn:i"><line/></order>', /elements in no namespace/],
    [own(rule("i:code", "not(mistyped)")), '{"code": 1}', /send XML/],
    [loans, "<loan/>", /for <message> in no namespace/],
    [rulesetOf("payment"), '{"iban": "wrong"}', /send XML/],
  ])("case %#", ({ decide }, body, why) => {
    expect(decide(formatOf(body), body).replaceAll("&lt;", "<").replaceAll("&gt;", ">")).toMatch(
      new RegExp(`true\\W+(valid\\W+)?warnings\\W+code\\W+wrong-message[^]*${why.source}`),
    );
  });

  test("when sentences find none of their parameters", () => {
    const generated = rule("/*", "not((/loan | /*/loan)/amount gt 1) and /message").replace(">", "><rw:sentence/>");
    expect(own(generated).decide("json", "{}")).toContain('"code": "wrong-message"');
    expect(rulesetOf("customer").decide("json", '{"customer": {"name": "A"}}')).toContain("so send XML");
    expect(own(generated).decide("json", '{"lone": {"amount": 2}}')).toContain("such as loan");
  });

  test("in SOAP too", () => {
    expect(invoices.decide("soap", enveloped("<Invoice/>"))).toContain("<code>wrong-message</code>");
  });
});

test.each([
  ["nothing that the rules forbid", own(rule("script", "false()")), "<page/>", ["no-rule-applied"]],
  ["no element that they are for", lookingUp, '<list xmlns="urn:i"/>', ["no-rule-applied"]],
  ["another root, in their namespace", invoices, '<Note xmlns="urn:i" amount="1"/>', ["wrong-message"]],
  ["a root that a context can match", invoices, '<party xmlns="urn:common"/>', []],
  ["any root, if a rule is for any", own(rule("/i:Invoice"), rule("/*", "not(b)")), "<a/>", []],
  ["any namespace, if a name has any", own(rule("*:a"), rule("i:b")), '<a xmlns="urn:x"/>', []],
  ["any names, if the rules have none", own(rule("*")), '<a xmlns="urn:x"/>', []],
  ["errors that the rules themselves find", own(rule("/", "i:Invoice")), "<a/>", ["wrong-message"]],
  ["a value that a context fails on", own(rule("a"), rule("a[xs:date(.) lt current-date()]")), "<a/>", ["FORG0001"]],
])("a message with %s gets the warnings that fit", (_, { decide }, body, codes) => {
  const warnings = [...decide("xml", body).matchAll(/<warnings>\s*<code>([^<]*)/g)];
  expect(warnings.map(([, code]) => code)).toEqual(codes);
});

test.each(readdirSync(SAMPLES).filter((name) => !name.includes(".")))("%s has no warning for its messages", (name) => {
  const messages = readdirSync(`${SAMPLES}/${name}`).filter((file) => /^[a-z]+-[a-z-]+\.(xml|json)$/.test(file));
  for (const file of messages) {
    const body = readFileSync(`${SAMPLES}/${name}/${file}`, "utf8");
    expect(rulesetOf(name).decide(formatOf(body), body)).not.toMatch(/<warnings>|"warnings": \[\n/);
  }
});

test("a warning about the message names no file", () => {
  const { warnings } = JSON.parse(rulesetOf("customer").decide("json", '{"customer": {}}'))["__Decision__"];
  expect(warnings).toContainEqual({ code: "needs-xml", text: expect.stringMatching(/^The rules read/) });
});

test("rules about namespaces are not offered in JSON, even without a model", () => {
  expect(invoices.describe("openapi")).not.toContain("application/json");
  expect(refusalOf(() => lookingUp.describe("json")).code).toBe("needs-xml");
  expect(invoices.describe("xml")).toContain('<Invoice xmlns="urn:i"/>');
});
