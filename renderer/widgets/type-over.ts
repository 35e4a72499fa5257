import type { Extension, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/**
 * Replaces a selection with what is typed. Left to itself, Chromium would copy the colours of the replaced text into
 * an inline style, which the page's security policy forbids.
 */
export const typeOver: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    if (inputType !== "insertText" || data === null || isComposing) return false;
    // The browser's own notice of a new selection may still be on its way.
    document.dispatchEvent(new Event("selectionchange"));
    const { state } = view;
    const { from, to, empty } = state.selection.main;
    if (empty || state.readOnly) return false;
    const insert = (): Transaction =>
      state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    const handled = state.facet(EditorView.inputHandler).some((handler) => handler(view, from, to, data, insert));
    if (!handled) view.dispatch(insert());
    return true;
  },
});
