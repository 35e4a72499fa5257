import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const links = (targets: string[][]) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([type, target], at) => `<Relationship Id="r${at}" Type="${OFFICE}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** Rows of inline strings, from lines such as `a|b`. */
export const inline = (...lines: string[]) =>
  `<sheetData>${lines
    .map((line) => line.split("|").map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`))
    .map((cells) => `<row>${cells.join("")}</row>`)
    .join("")}</sheetData>`;

/** An xlsx file, from the XML inside each sheet. */
export function workbook(sheets: Record<string, string>, { strings = "", styles = "", settings = "" } = {}) {
  const names = Object.keys(sheets);
  const list = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("");
  const parts = {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}">${settings}<sheets>${list}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...names.map((_, at) => ["worksheet", `worksheets/s${at}.xml`]),
      ["sharedStrings", "/xl/strings.xml"],
      ["styles", "../xl/styles.xml"],
    ]),
    "xl/strings.xml": `<sst ${MAIN}>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet ${MAIN}>${styles}</styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [`xl/worksheets/s${at}.xml`, `<worksheet ${MAIN}>${sheets[name]}</worksheet>`]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}
