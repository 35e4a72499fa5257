/** What can be done to the tables of a rule set, and to the selection in one. */
import type { State, Table } from "../../main/authoring/tables/table.js";
import { nameOf, pathIn } from "../state/names.js";
import { saveCopy } from "../state/save-copy.js";
import type { Session } from "../state/session.js";
import { fillMessage } from "../table-form/actions.js";
import type { Action } from "../widgets/parts.js";
import { addScenario, deleteRow, holds, locate, moved, moveRow, rowsOf, withCells } from "./changes.js";
import { editorOf, type Spot, type TableEditor } from "./editor.js";

export const addTable = (session: Session, table: Table, title?: string): Promise<boolean> =>
  session.gestures.propose(() => session.host.editTable(session.rules.tree.main, { kind: "add", table, title }));

/** The file becomes a new table. */
export async function importCsv(session: Session): Promise<void> {
  const { host, prompts, opening, notices, buffers } = session;
  const file = (await prompts.chooseFiles("csv", opening.folderFor("rules"))).at(0);
  if (file === undefined) return;
  const opened = await host.open(file);
  if (!buffers.get(file)) await host.close(file);
  if ("problem" in opened) return notices.show("error", opened.problem.text);
  const result = await host.tableInCsv(opened.text, nameOf(file));
  if (result && "refused" in result) notices.show("error", result.refused);
  else if (result) await addTable(session, result.table, nameOf(file).replace(/\.\w+$/, ""));
}

export async function exportCsv(session: Session): Promise<void> {
  const { table, entry } = editorOf(session);
  const text = table && (await session.host.tableAsCsv(table));
  if (!text) return;
  const name = `${entry?.pattern.attribute("id") ?? "table"}.csv`;
  const file = await session.prompts.chooseTarget("csv", pathIn(session.opening.folderFor("rules"), name));
  if (file !== null) await saveCopy(session, { file, text });
}

/** Puts a message in Input, once the text has caught up with the table. */
export async function tryOut(session: Session, source: Parameters<typeof fillMessage>[2]): Promise<void> {
  await session.gestures.finished();
  const { entry } = editorOf(session);
  if (entry) await fillMessage(session, entry.pattern, source);
}

/** Gives the selected cells of states this state, or empties every selected cell. */
export function fill(editor: TableEditor, state: State | ""): void {
  const { area } = editor;
  if (!area) return;
  editor.change((table) => {
    const rows = rowsOf(table);
    return withCells(table, (row, column) =>
      holds(area, row, column) && (!state || rows[row].test) ? state : undefined,
    );
  });
}

/** Moves the row or the column of a label, which stays selected. */
export function moveLine(editor: TableEditor, { row, column }: Spot, step: number): void {
  editor.change((now) =>
    row >= 0 ? moveRow(now, row, step) : { ...now, scenarios: moved(now.scenarios, column, step) },
  );
  editor.select(row >= 0 ? { row: row + step, column } : { row, column: column + step });
}

/** Those that apply to the selected row or column. */
export function lineActions(editor: TableEditor): Action[] {
  const { table, cursor, corner, isLocked } = editor;
  if (!table || !cursor || corner || isLocked || cursor.row < 0 === cursor.column < 0) return [];
  const { row, column } = cursor;
  const isRow = row >= 0;
  const [part, index] = locate(table, row);
  const [at, count] = isRow ? [index, table[part].length] : [column, table.scenarios.length];
  const move = (direction: string, step: number): Action => ({
    label: direction,
    icon: `arrow-${direction.toLowerCase()}`,
    key: `Alt-Arrow${direction}`,
    enabled: at + step >= 0 && at + step < count,
    run: () => moveLine(editor, cursor, step),
  });
  const remove: Action = {
    label: "Delete",
    icon: "trash",
    key: "Delete",
    run: () =>
      editor.change((now) => (isRow ? deleteRow(now, row) : { ...now, scenarios: now.scenarios.toSpliced(at, 1) })),
  };
  const duplicate: Action = {
    label: "Duplicate",
    icon: "copy",
    key: "Mod-d",
    run() {
      editor.change((now) => addScenario(now, now.scenarios[at], at + 1));
      editor.select({ row, column: at + 1 });
    },
  };
  const all = isRow ? [move("Up", -1), move("Down", 1)] : [move("Left", -1), move("Right", 1), duplicate];
  return [...all.filter(({ enabled }) => enabled !== false), remove];
}
