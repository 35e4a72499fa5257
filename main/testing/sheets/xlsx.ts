/** Reads the sheet of tests in an Office Open XML workbook. Formulas are not run: their stored values are read. */
import { unzipSync } from "fflate";
import { limitText, mostBytes } from "../../engine/limits.js";
import { ProblemError, refuse, startOf } from "../../engine/problem.js";
import { decode } from "../../engine/tree/encoding.js";
import type { XNode } from "../../engine/tree/node.js";
import { parseXml } from "../../engine/tree/parse-xml.js";
import { type Cell, type Sheet, errorCell } from "./sheet.js";
import { dateText, isDateFormat } from "./xlsx-dates.js";

const SHEET = "TCDs";
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];

/** By local names, which the transitional and the strict form of the standard share. */
const within = (node: XNode | undefined, ...path: string[]): XNode[] =>
  path.reduce(
    (nodes, local) => nodes.flatMap((each) => each.elements().filter(({ name }) => name.local === local)),
    node ? [node] : [],
  );

const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** It leaves out phonetic guides. */
const richText = (item: XNode | undefined): string =>
  unescaped([...within(item, "t"), ...within(item, "r", "t")].map((run) => run.stringValue).join(""));

class Package {
  constructor(
    private readonly bytes: Uint8Array,
    readonly file: string,
  ) {}

  refuse(cause: string): never {
    return refuse(startOf(this.file), "bad-workbook", `${cause} Save it again as .xlsx or as CSV.`);
  }

  /** The root element of a part. */
  part(path: string): XNode {
    const bytes = this.unzipped(path) ?? this.refuse(`This is not a whole workbook: it has no part "${path}".`);
    try {
      return parseXml(decode(bytes, path).text, path).elements()[0];
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return this.refuse(`The workbook is damaged: its part "${path}" is not well-formed XML.`);
    }
  }

  /** The parts that a part refers to. The package itself has the path "". */
  related(path: string): { id: string; type: string; path: string }[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    return within(this.part(`${folder}_rels/${path.slice(folder.length)}.rels`), "Relationship").map((link) => {
      const target = link.attribute("Target") ?? "";
      const steps: string[] = [];
      for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
        if (step === "..") steps.pop();
        else if (step !== "" && step !== ".") steps.push(step);
      }
      const type = link.attribute("Type")?.replace(/.*\//, "") ?? "";
      return { id: link.attribute("Id") ?? "", type, path: steps.join("/") };
    });
  }

  private unzipped(path: string): Uint8Array | undefined {
    if (this.bytes[0] === 0xd0 && this.bytes[1] === 0xcf)
      this.refuse("This workbook has a password, or is in the old .xls format.");
    let size = 0;
    let found: Uint8Array | undefined;
    try {
      [found] = Object.values(
        unzipSync(this.bytes, {
          filter: ({ name, originalSize }) =>
            name.toLowerCase() === path.toLowerCase() && (size = originalSize) <= mostBytes(),
        }),
      );
    } catch {
      this.refuse("This is not a workbook, or it is damaged or cut short.");
    }
    if (size > mostBytes())
      refuse(
        startOf(this.file),
        "size-limit",
        `The workbook's part "${path}" is over the file size ${limitText("fileSize")}`,
      );
    return found;
  }
}

/** What cells refer to. */
interface Shared {
  readonly strings: readonly string[];
  /** For each style, whether it shows a date or a time. */
  readonly dates: readonly boolean[];
  readonly from1904: boolean;
}

/** The sheet `TCDs`, or else the only one. Throws a `ProblemError` if there is none, or the file is damaged. */
export function readWorkbook(bytes: Uint8Array, file: string): Sheet {
  const zip = new Package(bytes, file);
  const main = zip.related("").find(({ type }) => type === "officeDocument") ?? zip.refuse("This is not a workbook.");
  const workbook = zip.part(main.path);
  const sheets = within(workbook, "sheets", "sheet");
  if (sheets.length === 0) zip.refuse("This is not a workbook: it has no sheets.");
  const names = sheets.map((sheet) => sheet.attribute("name") ?? "");
  const chosen = names.length === 1 ? 0 : names.findIndex((name) => name.trim().toLowerCase() === SHEET.toLowerCase());
  if (chosen < 0) {
    const list = names.map((name) => `"${name}"`).join(", ");
    refuse(
      startOf(file),
      "no-sheet",
      `No sheet is called "${SHEET}". Give that name to the one with the tests: ${list}.`,
    );
  }
  const links = zip.related(main.path);
  const id = sheets[chosen].attributes().find(({ name }) => name.local === "id")?.stringValue;
  const link = links.find((each) => each.id === id) ?? zip.refuse(`The sheet "${names[chosen]}" is missing.`);
  const [strings, styles] = ["sharedStrings", "styles"].map((wanted) => {
    const path = links.find(({ type }) => type === wanted)?.path;
    return path === undefined ? undefined : zip.part(path);
  });
  const codes = new Map(
    within(styles, "numFmts", "numFmt").map((format) => [
      Number(format.attribute("numFmtId")),
      format.attribute("formatCode"),
    ]),
  );
  const shared = {
    strings: within(strings, "si").map(richText),
    dates: within(styles, "cellXfs", "xf")
      .map((style) => Number(style.attribute("numFmtId")))
      .map((format) => isDateFormat(format, codes.get(format))),
    from1904: /^(?:1|true)$/.test(within(workbook, "workbookPr").at(0)?.attribute("date1904") ?? ""),
  };
  return { file, name: names[chosen], rows: rowsOf(zip.part(link.path), shared, zip) };
}

function positionOf(reference: string, zip: Package): [row: number, column: number] {
  const [, letters = "", digits = ""] = /^([A-Z]+)(\d+)$/.exec(reference) ?? [];
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  const row = Number(digits);
  if (row < 1 || row > MOST_ROWS || column > MOST_COLUMNS)
    zip.refuse(`The workbook is damaged: "${reference}" is not the name of a cell.`);
  return [row - 1, column - 1];
}

function rowsOf(sheet: XNode, shared: Shared, zip: Package): Sheet["rows"] {
  const rows: (Cell | undefined)[][] = [];
  // A row or a cell that does not say where it is follows the one before.
  let row = -1;
  for (const line of within(sheet, "sheetData", "row")) {
    [row] = positionOf(`A${line.attribute("r") ?? row + 2}`, zip);
    let column = -1;
    for (const element of within(line, "c")) {
      const reference = element.attribute("r");
      column = reference === undefined ? column + 1 : positionOf(reference, zip)[1];
      const cell = cellOf(element, shared);
      if (cell) (rows[row] ??= [])[column] = cell;
    }
  }
  for (const range of within(sheet, "mergeCells", "mergeCell")) {
    const corners = (range.attribute("ref") ?? "").split(":").map((corner) => positionOf(corner, zip));
    const [[top, left], [bottom, right] = corners[0]] = corners;
    const first = rows[top]?.[left];
    if (!first) continue;
    const copy = { ...first, mergedFrom: left };
    for (let down = top; down <= Math.min(bottom, rows.length - 1); down++)
      for (let across = left; across <= Math.min(right, (rows[0]?.length ?? 0) - 1); across++)
        (rows[down] ??= [])[across] = copy;
  }
  return rows;
}

function cellOf(element: XNode, { strings, dates, from1904 }: Shared): Cell | undefined {
  const type = element.attribute("t") ?? "n";
  if (type === "inlineStr") return { text: richText(within(element, "is").at(0)) };
  const stored = within(element, "v").at(0)?.stringValue;
  if (type === "str" && stored !== undefined) return { text: unescaped(stored) };
  if (!stored) {
    const fault = "Its formula has no stored value. Open the workbook in a spreadsheet program, and save it.";
    return within(element, "f").length > 0 ? { text: "", fault } : undefined;
  }
  if (type === "e") return errorCell(stored);
  if (type === "b") return { text: String(stored === "1" || stored === "true") };
  if (type === "d") return { text: stored };
  const number = Number(stored);
  if (type === "s" ? !(number in strings) : !Number.isFinite(number))
    return { text: stored, fault: "The cell is damaged. Type it again." };
  if (type === "s") return { text: strings[number] };
  const date = dates[Number(element.attribute("s") ?? 0)] ? dateText(number, from1904) : undefined;
  return { text: date ?? (/^-?\d+$/.test(stored) ? stored : String(number)) };
}
