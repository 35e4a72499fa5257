/** Makes rule-test JSON from a sheet that has a row for each path and a column for each test. */
import type { Problem } from "../../engine/problem.js";
import { OUTCOME, TEMPLATE, TEMPLATE_BODY, TRANSFORMATIONS, resultNamed, unknownOutcome } from "../formats/models.js";
import { type Shorthands, stepsOf } from "./keys.js";
import { Cells, type Layout, NEEDED, layoutOf } from "./layout.js";
import { CellFault, type Sheet } from "./sheet.js";
import type { Units } from "./units.js";
import { type Members, type Step, jsonOfCell, numberIn, objectAt, put, serialize } from "./value.js";

export interface Tables {
  readonly shorthands: Shorthands;
  readonly units: Units;
}

export interface ImportedTests {
  readonly text: string;
  readonly count: number;
  readonly warnings: readonly Problem[];
}

const DROPPED = new Set(["Notes", "template_lookup"]);
/** Such as 25,000 or 98%, which a CSV file has where a cell is formatted. */
const FORMATTED = /^-?\d{1,3}(?:[,.]\d{3})*(?:[,.]\d+)?\s?%?$/;

type Role = "plain" | "switch" | "template" | "transformation";

interface Row {
  readonly row: number;
  readonly role: Role;
  readonly path: readonly Step[];
  /** Throws a `CellFault` if the text does not suit the row. */
  jsonOf(text: string): string;
}

/** Throws a `ProblemError` that names every bad cell. */
export function importTests(sheet: Sheet, tables: Tables): ImportedTests {
  const cells = new Cells(sheet);
  const layout = layoutOf(cells);
  const rows = sheet.rows.flatMap((_, row) => (row === 0 ? [] : (rowOf(row, cells, layout, tables) ?? [])));
  const tests: Members = new Map();
  for (const [column, name] of layout.tests) {
    const own = rows.filter(({ row }) => cells.has(row, column, layout.firstTest));
    tests.set(name, testOf(column, own, cells, rows));
  }
  cells.refuseIfBad();
  return { text: `${serialize(tests)}\n`, count: tests.size, warnings: cells.problems };
}

/** Nothing if the row is bad or is not used. A row in which no test has a value may hold anything. */
function rowOf(row: number, cells: Cells, layout: Layout, { shorthands, units }: Tables): Row | undefined {
  const filled = [...layout.tests.keys()].filter((column) => cells.has(row, column, layout.firstTest));
  if (filled.length === 0) return undefined;
  const keys = layout.keys.filter((column) => cells.has(row, column));
  if (keys[0] !== layout.keys[0]) {
    cells.error(row, layout.keys[0], 'This row has values but no first key. Give it one, or "Notes" to leave it out.');
    return undefined;
  }
  if (cells.read(row, keys[0], (text) => DROPPED.has(text.trim()))) return undefined;
  const steps = keys.map((column) => cells.read(row, column, (text) => stepsOf(text.trim(), shorthands)));
  const path = steps.flatMap((each) => each ?? []);
  const role = steps.includes(undefined) ? undefined : cells.read(row, keys[0], () => roleOf(path));
  const jsonOf = readerOf(row, cells, layout, units);
  if (role) return { row, role, path, jsonOf };
  for (const column of filled) cells.read(row, column, jsonOf);
  return undefined;
}

function roleOf([first, second, ...rest]: readonly Step[]): Role {
  if (TRANSFORMATIONS.test(first.name)) {
    if (rest.length > 0) return "transformation";
    throw new CellFault(`After ${first.name} give a model, such as user, and then the keys of a value in it.`);
  }
  if (!TEMPLATE.test(first.name)) return "plain";
  if (second?.name === TEMPLATE_BODY ? rest.length > 0 : second && rest.length === 0)
    return rest.length > 0 ? "template" : "switch";
  throw new CellFault(`After ${first.name} give only a model, such as user, or else ${TEMPLATE_BODY} and more keys.`);
}

/** How a row's cells become JSON, given its units. */
function readerOf(row: number, cells: Cells, layout: Layout, table: Units): Row["jsonOf"] {
  const { unitType, units } = layout;
  if (units === undefined || unitType === undefined || !cells.has(row, units)) return jsonOfCell;
  if (!cells.has(row, unitType)) {
    cells.warn(row, unitType, "This row has units but no unit type, so its values are not converted.");
    return jsonOfCell;
  }
  const type = cells.read(row, unitType, (text) => table.unitOf(text.trim()) && text.trim());
  const convert = type === undefined ? undefined : cells.read(row, units, (text) => table.converter(text.trim(), type));
  return (text) => {
    const number = numberIn(text);
    if (number === undefined) throw new CellFault(`"${text}" is not a number, but its row has units.`);
    if (!convert) return number;
    const converted = convert(Number(number));
    if (!Number.isFinite(converted)) throw new CellFault(`${number} is too large to convert.`);
    return String(converted);
  };
}

/** `rows` are those in which this test has a value. */
function testOf(column: number, rows: readonly Row[], cells: Cells, all: readonly Row[]): Members {
  const test: Members = new Map();
  const having = (role: Role): Row[] => rows.filter((each) => each.role === role);
  const write = (each: Row, root: Members, path: readonly Step[]): void =>
    cells.read(each.row, column, (text) => {
      const { row, role } = each;
      if (path[0].name === OUTCOME && role === "plain" && !resultNamed(text)) throw new CellFault(unknownOutcome(text));
      const leaf = { json: each.jsonOf(text), row, isFromTemplate: role === "template" };
      if (leaf.json.startsWith('"') && /[,%]/.test(text) && FORMATTED.test(text.trim()))
        cells.warn(row, column, `"${text}" is kept as text. If it is a number, give the cell the format General.`);
      const old = put(root, path, leaf);
      if (old && old.isFromTemplate === leaf.isFromTemplate && old.json !== leaf.json)
        cells.warn(row, column, `This replaces ${old.json} from row ${old.row + 1}, which has the same keys.`);
    });

  for (const each of having("plain")) write(each, test, each.path);
  // A sheet may mix the two spellings, but a test has one set of models.
  const [spelling] = all.filter(({ role }) => role !== "plain").map(({ path }) => path[0].name.slice(0, 3));
  const models = { name: `${spelling}_transformations` };
  const switches = having("switch").filter(({ row }) => cells.read(row, column, isOn));
  for (const name of new Set(switches.map(({ path }) => path[1].name))) {
    const model = objectAt(test, [models, { name }]);
    for (const each of having("template")) write(each, model, each.path.slice(2));
  }
  const [unused] = switches.length === 0 ? having("template") : [];
  if (unused) cells.warn(unused.row, column, "No model is switched on in this test, so its template is left out.");
  for (const each of having("transformation")) write(each, test, each.path.with(0, models));

  const missing = NEEDED.filter((key) => !rows.some(({ path }) => path[0].name === key));
  if (missing.length > 0) cells.warn(0, column, `This test cannot be run without ${missing.join(", ")}.`);
  return test;
}

function isOn(text: string): boolean {
  const json = jsonOfCell(text);
  if (json === "true" || json === "false") return json === "true";
  throw new CellFault(`"${text}" must be true, to copy the template into this model, or false or empty.`);
}
