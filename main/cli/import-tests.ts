/** Imports a spreadsheet of rule tests, with the tables that it needs from the disk. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Problem } from "../engine/problem.js";
import { decode } from "../engine/tree/encoding.js";
import { counted } from "../reports/style.js";
import { SHORTHANDS_FILE, readShorthands } from "../testing/sheets/keys.js";
import type { Sheet } from "../testing/sheets/sheet.js";
import { importTests } from "../testing/sheets/tests.js";
import { builtInUnits, readUnits } from "../testing/sheets/units-table.js";
import { readWorkbook } from "../testing/sheets/xlsx.js";
import { readCsv } from "./import-csv.js";
import type { Importer } from "./import.js";

const importerOf =
  (readSheet: (bytes: Uint8Array, file: string, warn: (warning: Problem) => void) => Sheet): Importer =>
  (file, flags, read) => {
    const textOf = (name: string): string => decode(read(name), name).text;
    const doubts: Problem[] = [];
    const sheet = readSheet(read(file), file, (doubt) => doubts.push(doubt));
    const beside = join(dirname(file), SHORTHANDS_FILE);
    let paths: ReadonlyMap<string, string> | undefined;
    const { text, count, warnings } = importTests(sheet, {
      shorthands: () => (paths ??= existsSync(beside) ? readShorthands(textOf(beside), beside) : undefined),
      units: flags.units === undefined ? builtInUnits() : readUnits(textOf(flags.units), flags.units),
    });
    return { text, summary: counted(count, "test"), warnings: [...doubts, ...warnings] };
  };

export const importWorkbook = importerOf(readWorkbook);
export const importCsv = importerOf(readCsv);
