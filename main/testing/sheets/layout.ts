/** Reads a sheet's cells, keeping a list of the bad ones, and finds what each column is for. */
import { type Problem, ProblemError, errorAt, warningAt } from "../../engine/problem.js";
import { OUTCOME, resultNamed } from "../formats/models.js";
import { CellFault, type Sheet, columnName, nameOfCell, placeOfCell } from "./sheet.js";

/** The rows without which a test cannot be run. */
export const NEEDED = ["Section", "Rule", OUTCOME];

export class Cells {
  private readonly found = new Map<string, Problem>();

  constructor(readonly sheet: Sheet) {}

  /** In the order of the sheet. */
  get problems(): Problem[] {
    return [...this.found.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  /** Whether a cell holds more than white space. The part of a merged range that starts left of `first` does not. */
  has(row: number, column: number, first = column): boolean {
    const cell = this.sheet.rows[row]?.[column];
    return !!cell && (cell.mergedFrom ?? column) >= first && (cell.fault !== undefined || cell.text.trim() !== "");
  }

  /** Gives what `work` makes of a cell's text, or notes why the cell is bad and gives nothing. */
  read<T>(row: number, column: number, work: (text: string) => T): T | undefined {
    const { text = "", fault } = this.sheet.rows[row]?.[column] ?? {};
    try {
      if (fault !== undefined) throw new CellFault(fault);
      return work(text);
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      this.error(row, column, error.message);
      return undefined;
    }
  }

  error(row: number, column: number, text: string): void {
    this.note(errorAt, row, column, text);
  }

  warn(row: number, column: number, text: string): void {
    this.note(warningAt, row, column, text);
  }

  refuseIfBad(): void {
    const { problems } = this;
    if (problems.some(({ severity }) => severity === "error")) throw new ProblemError(problems);
  }

  private note(make: typeof errorAt, row: number, column: number, cause: string): void {
    const text = `${nameOfCell(this.sheet, row, column)}: ${cause}`;
    this.found.set(text, make(placeOfCell(this.sheet, row, column), "bad-cell", text));
  }
}

export interface Layout {
  readonly keys: readonly number[];
  readonly unitType: number | undefined;
  readonly units: number | undefined;
  /** The name of the test in each column that has one. */
  readonly tests: ReadonlyMap<number, string>;
  readonly firstTest: number;
}

/** Throws a `ProblemError` if the sheet has no keys or no tests. */
export function layoutOf(cells: Cells): Layout {
  const { rows } = cells.sheet;
  const headings = Array.from(rows[0] ?? [], (cell) => cell?.text.trim().toLowerCase() ?? "");
  const keys = headings.flatMap((heading, column) => (/^key ?\d+$/.test(heading) ? column : []));
  if (keys.length === 0)
    cells.error(0, 0, "The first row must have the headings key1, key2 and so on, then the tests.");
  keys.forEach((column, at) => {
    if (headings[column].replace(" ", "") !== `key${at + 1}`) cells.error(0, column, `This must be key${at + 1}.`);
  });
  cells.refuseIfBad();

  const [unitType, units] = ["unit_type", "units"].map((name) =>
    headings.includes(name) ? headings.indexOf(name) : undefined,
  );
  const lastKey = keys[keys.length - 1];
  const others = [...headings.keys()].filter((column) => column > lastKey && column !== unitType && column !== units);
  const needed = rows.flatMap((row, at) => (NEEDED.includes(row?.[keys[0]]?.text.trim() ?? "") ? at : []));
  // Notes stand before the first column that looks like a test, and before the units if those come first.
  const isProse = (text = ""): boolean => /\s/.test(text.trim()) && !resultNamed(text);
  const start = others.find((column) =>
    needed.some((row) => cells.has(row, column, lastKey + 1) && !isProse(rows[row]?.[column]?.text)),
  );
  const afterUnits = Math.max(lastKey, unitType ?? 0, units ?? 0) + 1;
  const hasUnitsFirst = afterUnits > lastKey + 1 && afterUnits < headings.length;
  const firstTest = hasUnitsFirst ? Math.min(afterUnits, start ?? afterUnits) : (start ?? lastKey + 1);

  const tests = new Map<number, string>();
  const width = rows.reduce((most, row) => Math.max(most, row?.length ?? 0), 0);
  for (let column = firstTest; column < width; column++) {
    if (column === unitType || column === units) continue;
    if (!cells.has(0, column, firstTest)) {
      if (rows.some((_, row) => cells.has(row, column)))
        cells.error(0, column, "This column has values but no name. Name the test, or clear the column.");
      continue;
    }
    cells.read(0, column, (text) => {
      const name = text.trim();
      const [twin] = [...tests].find(([, other]) => other === name) ?? [];
      if (twin !== undefined) throw new CellFault(`Column ${columnName(twin)} is called "${name}" too. Rename one.`);
      tests.set(column, name);
    });
  }
  if (tests.size === 0) {
    cells.error(0, firstTest, "There are no tests. Give each a column, with its name in the first row.");
    cells.refuseIfBad();
  }
  return { keys, unitType, units, tests, firstTest };
}
