import type { Extension } from "@codemirror/state";
import type { Feature } from "../shell/feature.js";
import { addOns } from "../widgets/add-ons.js";
import { completion } from "./completion.js";
import { hoverHelp } from "./help.js";
import { look } from "./look.js";
import { findUses, formatDocument, goToDefinition, renameSymbol } from "./refactoring.js";
import { type Asker, inEditor, inField } from "./requests.js";

export const assist: Feature = {
  start(session) {
    const helping = (ask: Asker, isMarkup: boolean): Extension => [
      look,
      completion(session, ask, isMarkup),
      hoverHelp(session, ask),
    ];
    addOns.editor.push((buffer) => (buffer.kind === "rules" ? helping(inEditor(session, buffer), true) : []));
    addOns.field.push((field) => helping(inField(session, field), false));
  },
  commands(session) {
    const enabled = session.rules.main !== undefined;
    // In the Tree view, F2 edits a value.
    const renameKey = session.rulesView === "Tree" ? undefined : "F2";
    return {
      Edit: [
        { id: "rename-symbol", label: "Rename Symbol…", key: renameKey, enabled, run: () => renameSymbol(session) },
        { id: "format", label: "Format Document", key: "Shift-Alt-f", enabled, run: () => formatDocument(session) },
      ],
      Go: [
        { id: "definition", label: "Go to Definition", key: "F12", enabled, run: () => goToDefinition(session) },
        { id: "uses", label: "Find Uses", key: "Shift-F12", enabled, run: () => findUses(session) },
      ],
    };
  },
};
