import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { readWorkbook } from "../../../main/testing/sheets/xlsx.js";
import { inline, workbook } from "./workbook.js";

const firstRow = (cells: string, parts = {}) =>
  Array.from(
    readWorkbook(workbook({ Only: `<sheetData><row r="1">${cells}</row></sheetData>` }, parts), "t.xlsx").rows[0] ?? [],
    (cell) => cell?.fault ?? cell?.text,
  );

it("reads every type of cell", () => {
  const strings = "<si><t>a_x000D_ </t></si><si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>guide</t></rPh></si>";
  const cells = `<c r="A1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c><c t="b"><v>0</v></c>
    <c><f>1-0.017</f><v>0.98299999999999998</v></c><c t="str"><f>A1</f><v>kept</v></c><c t="str"><f>""</f><v/></c>
    <c t="e"><f>X</f><v>#N/A</v></c><c><f>1+1</f><v/></c><c t="s"><v>7</v></c>`;
  expect(firstRow(cells, { strings })).toEqual([
    "a\r ",
    undefined,
    "rich",
    "false",
    "0.983",
    "kept",
    "",
    expect.stringContaining("#N/A"),
    expect.stringContaining("no stored value"),
    expect.stringContaining("damaged"),
  ]);
});

it("gives dates as ISO 8601, in either calendar", () => {
  const styles = `<numFmts><numFmt numFmtId="164" formatCode="hh:mm"/><numFmt numFmtId="165" formatCode='[Red]0 "days"'/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>`;
  const cells = '<c s="1"><v>45351</v></c><c s="1"><v>45351.5</v></c><c s="2"><v>0.75</v></c><c s="3"><v>9</v></c>';
  expect(firstRow(cells, { styles })).toEqual(["2024-02-29", "2024-02-29T12:00:00", "18:00:00", "9"]);
  expect(firstRow(cells, { styles, settings: '<workbookPr date1904="1"/>' })[0]).toBe("2028-03-01");
});

it("reads the sheet TCDs, wherever it stands", () => {
  const { name, rows } = readWorkbook(workbook({ Old: inline("old"), TCDs: inline("new") }), "t.xlsx");
  expect([name, rows]).toEqual(["TCDs", [[{ text: "new" }]]]);
});

it.each([
  [workbook({ A: "", B: "" }), 'No sheet is called "TCDs"'],
  [workbook({ A: "<sheetData>" }), "not well-formed"],
  [workbook({ A: '<sheetData><row r="99999999"/></sheetData>' }), "not the name of a cell"],
  [workbook({ A: "" }).subarray(0, 200), "cut short"],
  [new Uint8Array(), "not a workbook"],
  [zipSync({}), "not a whole workbook"],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), "password"],
])("refuses an unusable workbook (%#)", (bytes, cause) => {
  expect(() => readWorkbook(bytes, "t.xlsx")).toThrow(cause);
});
