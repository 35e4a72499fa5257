import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PRIMITIVES } from "../../../main/authoring/model/model.js";
import { FIELDS } from "../../../main/authoring/tables/bind-words.js";
import { type Part, stateOf } from "../../../main/authoring/tables/cells.js";
import { tableFromCsv, tableToCsv } from "../../../main/authoring/tables/csv.js";
import { elementAt, readTable } from "../../../main/authoring/tables/stored.js";
import { HIT_POLICIES, type Row, type Table } from "../../../main/authoring/tables/table.js";
import { SHIPPING, tableElement, tableXml, written } from "./written.js";

const SETTINGS = { seed: 8, numRuns: 100 };
const PIECES = [
  ..."a =+-@'\",;\t\r\n<&\\01\0\uD800\uFEFF\u00A0".split(""),
  "\\u{41}",
  "]]>",
  "😀",
  "Row",
  "version",
  "sep=",
];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 });
const filled = text.filter(Boolean);

const row: fc.Arbitrary<Row> = fc.record(
  {
    subject: text,
    attribute: text,
    qualifier: filled,
    test: fc.record({ comparison: fc.constantFrom("=", "!=", "<", ">="), value: text }),
    type: fc.constantFrom(...PRIMITIVES),
    domain: filled,
    default: fc.constantFrom("=x", "-5", "10"),
    order: fc.shuffledSubarray([...FIELDS], { minLength: 1 }),
  },
  { requiredKeys: ["subject", "attribute"] },
);

const cells = (rows: readonly Row[], part: Part) =>
  fc.tuple(...rows.map(({ test }) => text.map((cell) => (test && stateOf(cell, part)) ?? cell)));

const tables: fc.Arbitrary<Table> = fc
  .tuple(fc.array(row, { maxLength: 3 }), fc.array(row, { maxLength: 2 }))
  .chain(([conditions, outputs]) =>
    fc.record({
      hitPolicy: fc.constantFrom(...HIT_POLICIES),
      conditions: fc.constant(conditions),
      outputs: fc.constant(outputs),
      scenarios: fc.array(
        fc.record(
          { conditions: cells(conditions, "conditions"), outputs: cells(outputs, "outputs"), note: filled },
          { requiredKeys: ["conditions", "outputs"] },
        ),
        { maxLength: 3 },
      ),
    }),
  );

describe("rw:table", () => {
  const small = written(
    [[{ subject: "box", attribute: "type", domain: '"a", "b"' }, '"a"', "< b"]],
    [["fee", "1", ""]],
    "first",
  );
  const xml = `<rw:table version="1" hit-policy="first">
  <rw:condition attribute="type" subject="box" domain="&quot;a&quot;, &quot;b&quot;"/>
  <rw:output attribute="fee" subject=""/>
  <rw:scenario>
    <rw:if>"a"</rw:if>
    <rw:then>1</rw:then>
  </rw:scenario>
  <rw:scenario>
    <rw:if>&lt; b</rw:if>
    <rw:then/>
  </rw:scenario>
</rw:table>`;

  it("has a line for each row and each cell", () => {
    expect(tableXml(small)).toBe(xml);
    expect(elementAt(tableElement(xml), { part: "conditions", row: 0, scenario: 1 }).place.line).toBe(9);
  });

  it("holds any table", () =>
    fc.assert(
      fc.property(tables, (table) => {
        expect(readTable({ element: tableElement(tableXml(table)) })).toEqual({ table, problems: [] });
      }),
      SETTINGS,
    ));

  it("may be laid out anew", () =>
    expect(readTable({ element: tableElement(xml.replace("&lt; b", "\n &lt;\n b\n")) }).table).toEqual(small));

  it.each([
    ['"first"', '"frist"', 1, '"frist" cannot be the hit-policy'],
    ['version="1"', 'version="2"', 1, "of version 2"],
    ["domain=", "domian=", 2, 'Did you mean "domain"?'],
    ["domain=", "value=", 2, "needs a comparison"],
    ["<rw:then/>", "", 8, "Scenario B needs one rw:then for each output"],
    ["<rw:then/>", "<rw:then><b/></rw:then>", 10, "cannot hold b"],
  ])("with %s as %s is refused at its place", (before, after, line, cause) =>
    expect(readTable({ element: tableElement(xml.replace(before, after)) })).toMatchObject({
      problems: [{ line, text: expect.stringContaining(cause) }],
    }),
  );
});

describe("CSV", () => {
  it("has the table's shape, with states as words", () =>
    expect(tableToCsv(SHIPPING).split("\r\n")).toEqual([
      "\uFEFFRow,Qualifier,Attribute,Subject,Comparison,Value,A,B,C,Type,Domain,Default,Order",
      "1,used,capacity,box,>=,0.5,no,yes,yes,,,,",
      "2,measured,type,box,'=,standard,either,either,yes,,,,",
      "3,contained,value,box,>=,$100.00,either,no,yes,,,,",
      "i,,status,delivery service,'=,offered,not,must,must,,,,",
      "Hit policy,agree,,,,,,,,,,,",
      "Version,1,,,,,,,,,,,",
      "",
    ]));

  it("holds any table, and no formula whichever separator is expected", () =>
    fc.assert(
      fc.property(tables, (table) => {
        const csv = tableToCsv(table);
        expect(tableFromCsv(csv)).toEqual({ table, problems: [] });
        expect(csv).not.toMatch(/[;\t\r\n][" ]*[=+\-@]/);
        for (const [cell] of csv.matchAll(/"(?:[^"]|"")*"|[^,\r\n]+/g)) expect(cell).not.toMatch(/^"?[=+\-@\t\r]/);
      }),
      SETTINGS,
    ));

  it.each([",", ";", "\t"])("is read from a plain truth table, parted by %j", (separator) => {
    const lines = `\uFEFFInput Conditions|A|B|C
The used capacity of the box is >= 0.5|F|T|1
The measured type of the box == standard|B|11|T
The contained value of the box is >= $100.00|either|0|01

Output Assertions|||
The status of the delivery service is == offered|F|T|T`;
    expect(tableFromCsv(lines.replaceAll("|", separator)).table).toEqual(SHIPPING);
  });

  it.each([
    ["", 1, "no table here"],
    ['Row,Attribute,A\n1,x,"a', 2, "quote out of place"],
    ["Row,Attribute,A\nfirst,x,1", 2, "not the name of a row"],
    ["Row,Attribute,Comparison,A\n1,x,~,1", 2, 'not "~"'],
    ["Row,Attribute,A\n1,x,1\nHit policy,last", 3, "not a hit policy"],
    ["Row,Attribute,A\n1,x,1\nVersion,2", 3, "of version 2"],
  ])("%j is refused at its place", (csv, line, cause) =>
    expect(tableFromCsv(csv).problems).toMatchObject([{ line, text: expect.stringContaining(cause) }]),
  );
});
