/** A sheet's cells, whatever kind of file they came from. */
import type { Place } from "../../engine/problem.js";

export interface Cell {
  /** A number, a boolean or a date is given as JSON or ISO 8601 writes it. */
  readonly text: string;
  /** Why it has no value, such as a formula's error. That matters only if the cell is used. */
  readonly fault?: string;
  /** If it repeats the value of a merged range, the column in which that starts. */
  readonly mergedFrom?: number;
}

export interface Sheet {
  readonly file: string;
  /** A CSV file's has none. */
  readonly name?: string;
  /** Rows and columns count from 0. Both kinds of array have holes where nothing is written. */
  readonly rows: readonly (readonly (Cell | undefined)[] | undefined)[];
}

export const columnName = (column: number): string =>
  (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** A cell's row stands for the line. */
export const placeOfCell = ({ file }: Sheet, row: number, column: number): Place => ({
  file,
  from: 0,
  to: 0,
  line: row + 1,
  column: column + 1,
});

export const nameOfCell = ({ name }: Sheet, row: number, column: number): string =>
  `${name === undefined ? "Row" : `Sheet "${name}", row`} ${row + 1}, column ${columnName(column)}`;

export const errorCell = (text: string): Cell => ({ text, fault: `Its formula gives the error ${text}. Mend it.` });

/** Thrown with what is wrong with a cell, by code that does not know which cell that is. */
export class CellFault extends Error {}
