import { html } from "lit";
import type { Feature } from "../shell/feature.js";
import { addTable, exportCsv, importCsv } from "./actions.js";
import { NEW_TABLE } from "./changes.js";
import { editorOf, watchEdits } from "./editor.js";
import "./table-view.js";

export const tables: Feature = {
  start: watchEdits,
  views: { Table: (session) => html`<rw-table-view class="fill" .session=${session}></rw-table-view>` },
  commands(session) {
    const enabled = session.rulesView === "Table" && !!session.rules.tree.root;
    const isShown = enabled && !!editorOf(session).table;
    return {
      Edit: [
        { id: "new-table", label: "New Table", enabled, run: () => addTable(session, NEW_TABLE) },
        { id: "import-table", label: "Import Table from CSV…", enabled, run: () => importCsv(session) },
        { id: "export-table", label: "Export Table as CSV…", enabled: isShown, run: () => exportCsv(session) },
      ],
    };
  },
};
