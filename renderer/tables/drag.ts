/** A row or a column on its way to another place, by its label. */
import type { Table } from "../../main/authoring/tables/table.js";
import { locate } from "./changes.js";
import type { Spot } from "./editor.js";

export interface Drag {
  readonly label: Spot;
  /** How far it would move if it were dropped now. */
  readonly step: number;
}

/** A condition stays among the conditions, and an output among the outputs. */
export function draggedOver(table: Table, { label }: Drag, over: Spot): Drag {
  if (label.row < 0) return { label, step: Math.max(over.column, 0) - label.column };
  const [part, index] = locate(table, label.row);
  return { label, step: Math.max(-index, Math.min(over.row - label.row, table[part].length - 1 - index)) };
}

/** The edge of a cell at which it would land, if any. */
export function dropEdge({ label, step }: Drag, { row, column }: Spot): string | undefined {
  if (step === 0) return undefined;
  if (label.row < 0) return column === label.column + step ? (step < 0 ? "left" : "right") : undefined;
  return row === label.row + step ? (step < 0 ? "top" : "bottom") : undefined;
}
