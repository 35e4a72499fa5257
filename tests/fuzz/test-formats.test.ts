import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { importTests } from "../../main/testing/sheets/tests.js";
import { builtInUnits } from "../../main/testing/sheets/units-table.js";
import { readWorkbook } from "../../main/testing/sheets/xlsx.js";
import { schema } from "../engine/schematron/rules.js";
import { runIn } from "../testing/formats/files-harness.js";
import { inline, workbook } from "../testing/sheets/workbook.js";
import { PATIENCE, crashAmong, expectPlaced, mutatedJson, mutatedXml, samples } from "./mutations.js";

const FILES = {
  "r.sch": schema(
    '<let name="p" value="0"/><pattern><rule id="R" context="n"><assert id="15-1" test=". &lt; 5">Big.</assert></rule></pattern>',
  ),
  "r.context.xml": "<n>6</n>",
};

const XSPEC = `<x:description xmlns:x="http://www.jenitennison.com/xslt/xspec" schematron="r.sch"><x:param name="p" select="1"/>
<x:variable name="v" select="2" as="item()"/><x:scenario label="s" shared="yes"><x:expect-rule context="n" count="1"/></x:scenario>
<x:scenario label="t"><x:context select="/*"><n>6</n></x:context><x:like label="s"/><x:expect-assert id="15-1" location="/n">Big.</x:expect-assert>
<x:scenario label="u" pending="p"><x:context href="r.context.xml"/><x:expect-valid/></x:scenario><x:expect label="e" test="$v" select="2"/></x:scenario></x:description>`;
const VEFA = `<testSet xmlns="http://difi.no/xsd/vefa/validator/1.0"><assert><description>D</description><scope>15-1</scope></assert>
<test id="1"><assert><error number="1">15-1</error><success>x</success></assert><n xmlns="">6</n></test></testSet>`;
const MODELS = `{"a": {"Section": 15, "Rule": 1, "expected_rule_outcome": "fail", "standard": {"ruleset_reference": "G"},
"rmr_template": {"user": true, "json_template": {"n": [1, 2]}}, "rmd_transformations": {"user": {"n": [6]}}}}`;
const LOGIC =
  '["A", {"description": "d", "rule": {"var": "a"}, "data": {"a": 1}, "result": 1}, {"rule": {"throw": "x"}, "error": {"type": "x"}}]';
const RECORDED =
  '{"version": 1, "findings": [{"kind": "assert", "id": "15-1", "severity": "error", "location": "/Q{}n[1]", "text": "Big."}]}';

const SHEET = inline(
  "key1|key2|unit_type|units|t",
  "Section||||15",
  "JSON_PATH:rooms[1]|area|area|ft2|1.5",
  "tags[0]||||x",
).replace(
  "</sheetData>",
  '<row r="5"><c r="A5" t="s"><v>0</v></c><c r="E5" s="0"><f>1+1</f><v>44000.5</v></c></row></sheetData>',
);
const PARTS = { strings: "<si><t>day</t></si>", styles: '<cellXfs><xf numFmtId="22"/></cellXfs>' };
const imported = (bytes) =>
  importTests(readWorkbook(bytes, "t.xlsx"), { shorthands: () => new Map([["rooms", "a/b"]]), units: builtInUnits() });

describe("damaged tests give results or placed errors", PATIENCE, () => {
  const lent = Object.fromEntries(
    ["good-application.json", "risky-application.json"].map((name) => [name, samples(new RegExp(name))[0]]),
  );
  it.each([
    ["our own format", "t.tests.json", samples(/loan\.tests\.json$/)[0]],
    ["XSpec", "t.xspec", XSPEC],
    ["VEFA", "t.xml", VEFA],
    ["tests of models", "t.json", MODELS],
    ["JSON Logic", "t.json", LOGIC],
    ["a recording", "r.expected.json", RECORDED],
  ])("in %s", (_, name, seed) => {
    const run = (text) =>
      runIn({ ...FILES, ...lent, [name]: text }, seed === RECORDED ? "r.context.xml" : name, "r.sch");
    expect(run(seed)).toMatchObject({ problems: [], results: expect.arrayContaining([expect.anything()]) });
    expect(
      crashAmong((name.endsWith(".json") ? mutatedJson : mutatedXml)([seed]), (text) =>
        expectPlaced(run(text).problems),
      ),
    ).toBeUndefined();
  });

  it("in a workbook's sheet", () => {
    expect(imported(workbook({ TCDs: SHEET }, PARTS)).count).toBe(1);
    expect(crashAmong(mutatedXml([SHEET]), (sheet) => imported(workbook({ TCDs: sheet }, PARTS)))).toBeUndefined();
  });

  it("in a workbook's bytes", () => {
    const bytes = workbook({ TCDs: SHEET }, PARTS);
    const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    expect(
      crashAmong(fc.noBias(edits), (changes) =>
        imported(changes.reduce((all, [at, byte]) => all.with(at, byte), bytes)),
      ),
    ).toBeUndefined();
  });
});
