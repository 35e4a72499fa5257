/**
 * Scrolls for a typed key only if the cursor has left the view. CodeMirror asks for a scroll on every key, and then draws
 * any very long line nearby twice over, which is most of a keystroke's time in generated rules.
 */
import { EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** How near an edge, in pixels, the cursor may come. */
const MARGIN = 5;

const isTyping = (transaction: Transaction): boolean =>
  /^(input\.type|delete\.(backward|forward))$/.test(transaction.annotation(Transaction.userEvent) ?? "");

const withoutScroll = EditorState.transactionFilter.of((transaction) => {
  if (!isTyping(transaction)) return transaction;
  const { changes, selection, effects } = transaction;
  return { changes, selection, effects, userEvent: transaction.annotation(Transaction.userEvent) };
});

function scrollNeeded(view: EditorView): { readonly x: "center" | "nearest" } | undefined {
  const { scrollDOM, contentDOM } = view;
  const cursor = view.coordsAtPos(view.state.selection.main.head);
  if (!cursor) return { x: "nearest" };
  const { left, top } = scrollDOM.getBoundingClientRect();
  // At a side it jumps to the middle, so that the next keys need no scroll.
  if (cursor.left < left + contentDOM.offsetLeft || cursor.right > left + scrollDOM.clientWidth - MARGIN)
    return { x: "center" };
  return cursor.top < top || cursor.bottom > top + scrollDOM.clientHeight ? { x: "nearest" } : undefined;
}

const scrollIfNeeded = EditorView.updateListener.of(({ view, transactions }) => {
  if (!transactions.some(isTyping)) return;
  view.requestMeasure({
    read: scrollNeeded,
    write(needed) {
      const scroll = (): void =>
        view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head, needed) });
      // Nothing may be dispatched while the view is being measured.
      if (needed) queueMicrotask(scroll);
    },
  });
});

export const followTyping: Extension = [withoutScroll, scrollIfNeeded];
