import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";
import { refusalAnswer, refusalStatus } from "../../../main/service/shapes/refusal.js";
import { SAMPLES, enveloped, refusalOf, rulesetOf, schemaOf } from "./ruleset.js";

const own = (content: string) => rulesetOf("own", { "own.sch": schemaOf(content) });
const reporting = (context: string, text: string, more = "") =>
  own(`${more}<pattern><rule context="${context}"><report test="true()" id="R">${text}</report></rule></pattern>`);
const names = reporting("/message/loan", '<value-of select="../*/name()"/>');
const invoices = reporting("/i:Invoice/i:total", '<value-of select="."/>', '<ns prefix="i" uri="urn:i"/>');
const texts = (xml: string, name: string) =>
  [...xml.matchAll(new RegExp(`<${name}>([^<]*)</${name}>`, "g"))].map(([, text]) => text);
const setting = (value: string) => `<pattern><rule context="/message/loan">
  <report test="true()" rw:kind="revision" role="info" sqf:fix="f">Sets it.</report>
  <sqf:fix id="f" rw:action="set"><sqf:description><sqf:title>Set</sqf:title></sqf:description>
  <sqf:replace match="rate/text()" select="${value}"/></sqf:fix></rule></pattern>`;

describe("JSON", () => {
  test("hides the id from the rules, echoes it, keeps every digit, and counts lines in the body", () => {
    const body = '{\n"__DecisionID__":\n"a\\"b",\n"big": 12345678901234567890.10, "__Decision__": [],\n  "loan": {}}';
    const text = names.decide("json", body);
    expect(text).toContain('"big": 12345678901234567890.10');
    expect(text.match(/__Decision__/g)).toHaveLength(1);
    expect(JSON.parse(text)).toMatchObject({
      loan: {},
      __DecisionID__: 'a"b',
      __Decision__: {
        valid: false,
        findings: [{ id: "R", text: "big loan", line: 5, column: 3, source: { file: "own.sch" } }],
      },
    });
  });

  test("generates an id, and says when no rule applied", () => {
    for (const body of ["{}", '{"__DecisionID__": null}'])
      expect(JSON.parse(names.decide("json", body))).toMatchObject({
        __DecisionID__: expect.stringMatching(/^[\da-f-]{36}$/),
        __Decision__: { valid: true, ruleset: "own/own", rulesFired: 0, warnings: [{ code: "no-rule-applied" }] },
      });
  });

  test("revises and prints, and an answer can be sent again", () => {
    const lending = rulesetOf("lending");
    const sent = readFileSync(`${SAMPLES}/lending/doubtful-application.json`, "utf8");
    const text = lending.decide("json", sent);
    const answer = JSON.parse(text);
    expect(answer.loan).not.toEqual(JSON.parse(sent).loan);
    expect(answer.__Decision__.printed).not.toEqual([]);
    expect(JSON.parse(lending.decide("json", text)).__DecisionID__).toBe(answer.__DecisionID__);
  });

  test("reads the charset of the request", () => {
    const text = names.decide("json", Buffer.from('{"a": "é"}', "latin1"), { charset: "iso-8859-1" });
    expect(JSON.parse(text).a).toBe("é");
  });
});

describe("XML", () => {
  test("takes a bare document, with or without an id", () => {
    const text = invoices.decide(
      "xml",
      '<Invoice xmlns="urn:i">\n<__DecisionID__>7</__DecisionID__>\n<total>1.10</total></Invoice>',
    );
    expect(text).toContain('<Invoice xmlns="urn:i">\n<total>1.10</total></Invoice>');
    expect([texts(text, "__DecisionID__")[0], texts(text, "line")[0]]).toEqual(["7", "3"]);
  });

  test.each([
    "<!-- <b/>ID -->",
    "<?note <b/>ID ?>",
    "<note>ID</note>",
    "<note><![CDATA[<b/>ID]]></note>",
    "<![CDATA[<b/>ID]]>",
  ])("leaves in %s what only looks like an id", (around) => {
    const inner = around.replace("ID", "<__DecisionID__>7</__DecisionID__>");
    const text = invoices.decide("xml", `<Invoice xmlns="urn:i">${inner}<total>1</total></Invoice>`);
    expect(text).toContain(inner);
    expect(texts(text, "__DecisionID__")[0]).not.toBe("7");
  });

  test("revises the children of a wrapper", () => {
    const text = own(setting("0.10")).decide(
      "xml",
      '<message xmlns:x="urn:x"><loan><rate>1</rate></loan><x:b/></message>',
    );
    const parameters = parseXml(text, "answer").elements()[0].elements().slice(2);
    expect(parameters.map(({ name, stringValue }) => [name.uri, name.local, stringValue])).toEqual([
      ["", "loan", "0.1"],
      ["urn:x", "b", ""],
    ]);
  });

  test("expands the entities that the answer could not declare", () => {
    expect(names.decide("xml", '<!DOCTYPE message [<!ENTITY e "x">]><message><a>&e;</a></message>')).toContain(
      "<a>x</a>",
    );
  });

  test("keeps hostile text as text", () => {
    const hostile = "&lt;/text&gt;&lt;b&gt;]]&gt;&amp;";
    const body = `<Invoice xmlns="urn:i"><__DecisionID__>${hostile}</__DecisionID__><total>${hostile}</total></Invoice>`;
    const text = invoices.decide("xml", body);
    expect([texts(text, "__DecisionID__"), texts(text, "text")]).toEqual([[hostile], [hostile]]);
  });
});

describe("SOAP", () => {
  test("gives a lone parameter the namespaces of the envelope, as the whole message", () => {
    const text = invoices.decide(
      "soap",
      enveloped("<p:Invoice><p:total>3</p:total></p:Invoice>", "", 'xmlns:p="urn:i"'),
    );
    expect([texts(text, "text"), texts(text, "line")[0], texts(text, "column")[0]]).toEqual([["3"], "2", "56"]);
    expect(text).toContain('<p:Invoice xmlns:p="urn:i">');
  });

  test("puts a lone parameter under message for rules that look there", () => {
    expect(texts(names.decide("soap", enveloped("<loan/>")), "text")).toEqual(["loan"]);
  });

  test("leaves it at the root if some rules would find it nowhere else", () => {
    const either = '<pattern><rule context="/loan | /*/loan"><assert test="true()">Never.</assert></rule></pattern>';
    expect(texts(reporting("/loan", "Found.", either).decide("soap", enveloped("<loan/>")), "text")).toEqual([
      "Found.",
    ]);
  });

  test.each([
    ["customer", "john-smith"],
    ["catalogue", "broken-catalogue"],
    ["payment", "mistyped-payments"],
    ["purchase-order", "order-with-mistakes"],
    ["shipment", "overloaded-shipment"],
  ])("finds in a %s what REST finds", (name, message) => {
    const { decide } = rulesetOf(name);
    const xml = readFileSync(`${SAMPLES}/${name}/${message}.xml`, "utf8").replace(/^<\?xml.*/, "");
    const found = texts(decide("xml", xml), "text");
    expect(found).not.toEqual([]);
    expect(texts(decide("soap", enveloped(xml)), "text")).toEqual(found);
  });

  const header = (more: string) => `<s:Header><h s:mustUnderstand="1" ${more}/></s:Header>`;
  test("passes over a header for another actor", () => {
    expect(names.decide("soap", enveloped("<loan/>", header('s:actor="urn:other"')))).toContain("<valid>false");
  });

  test.each([
    ["VersionMismatch", '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"/>', names],
    ["MustUnderstand", enveloped("", header("")), names],
    ["Client", `<!-- c --><!DOCTYPE a []>${enveloped("")}`, names],
    ["Client", enveloped("").replaceAll("Decide", "Other"), names],
    ["Client", enveloped("&lt;loan/>"), names],
    ["Client", "<a", names],
    ["Server", enveloped("<loan><rate>1</rate></loan>"), own(setting("2") + setting("3"))],
  ])("gives a %s fault for %s", (code, body, ruleset) => {
    const refusal = refusalOf(() => ruleset.decide("soap", body));
    const fault = refusalAnswer(refusal, "soap").body;
    expect(parseXml(fault, "fault").elements()[0].name.local).toBe("Envelope");
    expect([texts(fault, "faultcode"), refusalStatus(refusal, "soap")]).toEqual([[`soap:${code}`], 500]);
  });
});

describe("refusals", () => {
  const loan = '{"loan": {"rate": 1}}';
  test.each([
    [400, "malformed-json", () => names.decide("json", "<a/>")],
    [400, "malformed-xml", () => names.decide("xml", "")],
    [400, "not-an-object", () => names.decide("json", "[]")],
    [400, "bad-decision-id", () => names.decide("json", '{"__DecisionID__": {}}')],
    [400, "unknown-phase", () => names.decide("json", "{}", { phase: "late" })],
    [415, "unknown-charset", () => names.decide("json", "{}", { charset: "runes" })],
    [422, "conflict", () => own(setting("2") + setting("3")).decide("json", loan)],
    [422, "action-failed", () => own(setting("1 div count(none)")).decide("json", loan)],
  ])("%i %s", (status, code, work) => {
    const refusal = refusalOf(work);
    expect(refusal).toMatchObject({ status, code });
    expect(refusalAnswer(refusal, "json").body).not.toContain(SAMPLES);
  });

  test("a malformed body has its line and column", () => {
    const { body } = refusalAnswer(
      refusalOf(() => names.decide("json", '{\n  "a" 1}')),
      "json",
    );
    expect(JSON.parse(body).details).toMatchObject([{ line: 2, column: 7 }]);
  });
});

test("gives SVRL on request", () => {
  expect(names.decide("json", '{"loan": 1}', { wantsSvrl: true })).toContain('<svrl:successful-report id="R"');
});
