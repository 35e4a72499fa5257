import type { Extension, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/**
 * Replaces a selection with what is typed. Left to itself, Chromium would copy the colours of the replaced text into
 * an inline style, which the page's security policy forbids.
 */
export const typeOver: Extension = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const { inputType, data, isComposing } = event;
    if (inputType !== "insertText" || data === null || isComposing) return false;
    const range = event.getTargetRanges().at(0);
    if (view.state.selection.main.empty && range && !range.collapsed) {
      // The browser tells CodeMirror of a new selection only later.
      const anchor = view.posAtDOM(range.startContainer, range.startOffset);
      view.dispatch({ selection: { anchor, head: view.posAtDOM(range.endContainer, range.endOffset) } });
    }
    const { state } = view;
    const { from, to, empty } = state.selection.main;
    if (empty) return false;
    const insert = (): Transaction =>
      state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    const handled = state.facet(EditorView.inputHandler).some((handler) => handler(view, from, to, data, insert));
    if (!handled) view.dispatch(insert());
    return true;
  },
});
