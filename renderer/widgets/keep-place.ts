/** Ties an editor's cursor and scroll position to the session's `Places`. */
import type { Extension, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Buffer } from "../state/buffers.js";
import type { Places } from "../state/places.js";

export function keepPlace(places: Places, buffer: Buffer): Extension {
  const measure = {
    key: places,
    read(view: EditorView): void {
      const { scrollDOM, state } = view;
      // A hidden editor has lost its scroll position.
      if (scrollDOM.clientHeight === 0) return;
      const top = view.lineBlockAtHeight(scrollDOM.scrollTop).from;
      places.set({ file: buffer.file, cursor: state.selection.main.from, top });
    },
  };
  return [
    EditorView.domEventObservers({ scroll: (_event, view) => view.requestMeasure(measure) }),
    EditorView.updateListener.of(({ selectionSet, view }) => selectionSet && view.requestMeasure(measure)),
  ];
}

export const scrollToPlace = (places: Places, buffer: Buffer): StateEffect<unknown> =>
  EditorView.scrollIntoView(places.of(buffer)?.top ?? 0, { y: "start", yMargin: 0 });
