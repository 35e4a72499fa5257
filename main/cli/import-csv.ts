/** A sheet of tests, from CSV as spreadsheet programs save it. */
import { QUOTE_ADVICE, csvRows } from "../authoring/csv.js";
import { type Problem, refuse, startOf } from "../engine/problem.js";
import { type Cell, type Sheet, errorCell, nameOfCell, placeOfCell } from "../testing/sheets/sheet.js";
import { likeliestFormOf } from "../workspace/form.js";

const FORMULA_ERROR = /^#(?:N\/A|NAME\?|(?:DIV\/0|NULL|NUM|REF|VALUE|SPILL|CALC)!)$/;
const DECIMAL_COMMA = /^-?(?:0|[1-9]\d*),\d+(?:E[+-]?\d+)?$/i;

type Warn = (warning: Problem) => void;

function textOf(bytes: Uint8Array, file: string, warn?: Warn): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    refuse(startOf(file), "bad-csv", "This is a workbook or an archive, not CSV. End a workbook's name with .xlsx.");
  // Excel's plain "CSV" is in the code page of the system, and does not say which.
  const { text, fault } = likeliestFormOf(bytes, file);
  const doubt = 'This is not UTF-8, so it was read as windows-1252. If that is wrong, save the sheet as "CSV UTF-8".';
  if (fault) warn?.({ ...fault, severity: "warning", text: doubt });
  return text;
}

/** Throws a `ProblemError` if the file is not text, or its quotes do not pair. */
export function readCsv(bytes: Uint8Array, file: string, warn?: Warn): Sheet {
  const whole = textOf(bytes, file, warn);
  const [hint = "", named] = /^sep=(.)(?:\r\n?|\n)/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const delimiter = named ?? /key ?1"?\s*?([,;\t|])/i.exec(text)?.[1] ?? ",";
  // Semicolons are used where the comma is the decimal sign.
  const cellOf = (field: string): Cell =>
    FORMULA_ERROR.test(field)
      ? errorCell(field)
      : { text: delimiter === ";" && DECIMAL_COMMA.test(field) ? field.replace(",", ".") : field };
  const rows = csvRows(text, delimiter).map((cells, row) =>
    cells.map(({ text: field, fault }, column) => {
      if (!fault) return cellOf(field);
      const cell = [{ file, rows: [] }, row, column] as const;
      const cause =
        fault === "unclosed"
          ? "The quote that opens this cell is never closed"
          : `A quote is out of place. ${QUOTE_ADVICE}`;
      return refuse(placeOfCell(...cell), "bad-csv", `${nameOfCell(...cell)}: ${cause}.`);
    }),
  );
  return { file, rows };
}
