/** What columns a look-up table has, and of what types. */
import { QUOTE_ADVICE, csvRows, likeliestSeparator } from "../csv.js";
import type { LookUpTable } from "./vocabulary.js";

type ColumnType = LookUpTable["columns"][number]["type"];

const DATE = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/;
/** A leading zero makes a code, such as a postcode. */
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

function commonType(types: readonly ColumnType[]): ColumnType {
  return types.length > 0 && types.every((type) => type === types[0]) ? types[0] : "text";
}

function typeOfCell(cell: string): ColumnType {
  if (DECIMAL.test(cell)) return "decimal";
  if (cell === "true" || cell === "false") return "boolean";
  return DATE.test(cell) ? "date" : "text";
}

function csvTable(text: string, name: string): LookUpTable {
  const delimiter = likeliestSeparator(text, [",", ";", "\t", "|"]);
  const lineAt = (from: number): string => `Line ${text.slice(0, from).split("\n").length} of ${name}`;
  const all = csvRows(text, delimiter);
  const faulty = all.flat().find(({ fault }) => fault);
  if (faulty) throw new Error(`${lineAt(faulty.from)} has a quote out of place. ${QUOTE_ADVICE}.`);
  const [head, ...rows] = all
    .map((row) => ({ from: row[0].from, cells: row.map((cell) => cell.text.trim()) }))
    .filter(({ cells }) => cells.some(Boolean));
  if (!head) throw new Error(`${name} is empty. Its first line should name the columns.`);
  const repeated = head.cells.find((column, at) => column !== "" && head.cells.indexOf(column) !== at);
  if (repeated) throw new Error(`${name} has two columns named "${repeated}". Rename one.`);
  const long = rows.find(({ cells }) => cells.slice(head.cells.length).some(Boolean));
  if (long)
    throw new Error(
      `${lineAt(long.from)} has ${long.cells.length} cells, but there are ${head.cells.length} columns. Put a cell in quotes if it holds "${delimiter}".`,
    );
  const columns = head.cells.map((column, at) => ({
    name: column,
    type: commonType(rows.flatMap(({ cells }) => (cells[at] ? [typeOfCell(cells[at])] : []))),
  }));
  return { format: "csv", delimiter, columns };
}

const isRow = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function typeOfValue(value: unknown): ColumnType {
  if (typeof value === "number") return "decimal";
  if (typeof value === "boolean") return "boolean";
  return typeof value === "string" && DATE.test(value) ? "date" : "text";
}

function jsonTable(text: string, name: string): LookUpTable {
  let rows: unknown;
  try {
    rows = JSON.parse(text);
  } catch (error) {
    throw new Error(`${name} is not JSON: ${error instanceof Error ? error.message : String(error)}.`, {
      cause: error,
    });
  }
  if (!Array.isArray(rows) || rows.length === 0 || !rows.every(isRow))
    throw new Error(`${name} should be a list of rows, each an object: [{"country": "FR", "rate": 20}].`);
  const types = new Map<string, ColumnType[]>();
  for (const [column, value] of rows.flatMap((row) => Object.entries(row))) {
    if (value !== null && typeof value === "object") continue;
    if (!types.has(column)) types.set(column, []);
    if (value !== null) types.get(column)?.push(typeOfValue(value));
  }
  return { format: "json", columns: [...types].map(([column, seen]) => ({ name: column, type: commonType(seen) })) };
}

/** Throws an `Error` that says why the text is not a table. */
export function tableOf(text: string, name: string): LookUpTable {
  if (/\.json$/i.test(name)) return jsonTable(text, name);
  if (/\.[ct]sv$/i.test(name)) return csvTable(text.replace(/\r\n?/g, "\n"), name);
  throw new Error(`${name} cannot be a table. Use a file whose name ends in .csv or .json.`);
}
