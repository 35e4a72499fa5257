import { expect, it } from "vitest";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { evaluate } from "../../main/engine/xpath/evaluate.js";
import { toSvrl } from "../../main/reports/svrl.js";
import { run, schema, value } from "../engine/schematron/rules.js";

const rules = schema(
  `<title>Orders &amp; more</title><ns prefix="p" uri="urn:p"/>
  <pattern id="P"><title>Lines</title><rule id="R" context="b" role="line">
    <assert id="A" test=". &lt; 2" flag="warning" diagnostics="d" properties="q" see="urn:s">Too <emph>big</emph>: ${value("@t")}<b xmlns="urn:h">!</b></assert>
    <report id="E" test="xs:date(.)"/>
  </rule></pattern>
  <diagnostics xml:lang="de"><diagnostic id="d">Zu groß</diagnostic></diagnostics>
  <properties><property id="q" scheme="s"><xsl:copy-of select="@t, ."/></property></properties>`,
  'queryBinding="xslt2" schemaVersion="3"',
);
const report = parseXml(toSvrl(run(rules, '<a><b>1</b><b t="&lt;/svrl:text>]]&gt;">2</b></a>')), "report.xml");

it.each([
  ["/*/(@title, @phase, @schemaVersion)", "Orders & more|#ALL|3"],
  ["/*/*/local-name()", "ns-prefix-in-attribute-values|active-pattern|fired-rule|error|fired-rule|failed-assert|error"],
  ["//s:active-pattern/(@id, @name, @documents)", "P|Lines|in/message.xml"],
  ["//s:failed-assert/(@id, @location, @test, @flag)", "A|/Q{}a[1]/Q{}b[2]|. < 2|warning"],
  ["//s:failed-assert/s:text/(., @see, s:emph, Q{urn:h}b)", "Too big: </svrl:text>]]>!|urn:s|big|!"],
  ["//s:diagnostic-reference[@diagnostic = 'd']/s:text[lang('de')]", "Zu groß"],
  ["//s:property-reference[@scheme = 's']/s:text/(@t, b)", "</svrl:text>]]>|2"],
  ["//s:error[1]/(@code, @id)", "FORG0001|E"],
])("SVRL has %s", (path, expected) => {
  expect(
    evaluate(`string-join(${path}, '|')`, { item: report, namespaces: { s: "http://purl.oclc.org/dsdl/svrl" } }),
  ).toEqual([expected]);
});

it("SVRL has a rule's computed labels, a paragraph's markup and a text's xml:space", () => {
  const labelled = schema(`<p>See <emph>this</emph></p><pattern><rule context="b" role="$level" flag="f{1 idiv .}">
    <let name="level" value="@level"/><report test=". = 1" xml:space="preserve"> x </report></rule></pattern>`);
  const item = parseXml(toSvrl(run(labelled, '<a><b level="warning">1</b><b level="info">2</b><b>0</b></a>')), "r.xml");
  const found = (path) => evaluate(`${path} ! string()`, { item });
  expect(found("//*:fired-rule/concat(@role, '/', @flag)")).toEqual(["warning/f1", "info/f0", "/"]);
  expect(found("(/*/*:text/*:emph, //*:text/@xml:space)")).toEqual(["this", "preserve"]);
});
