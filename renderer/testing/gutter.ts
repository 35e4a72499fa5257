/** Coverage beside each assertion in the XML view. */
import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { EditorView, gutter, GutterMarker, ViewPlugin } from "@codemirror/view";
import type { AssertionCoverage } from "../../main/testing/results.js";
import type { Buffer } from "../state/buffers.js";
import type { Session } from "../state/session.js";
import { rankOf, reachOf } from "./rows.js";
import { type Results, testsOf } from "./tests.js";
import { anchorOf } from "./visits.js";

class Mark extends GutterMarker {
  constructor(private readonly assertion: AssertionCoverage) {
    super();
  }

  get rank(): number {
    return rankOf(this.assertion);
  }

  override toDOM(): HTMLElement {
    const { label, glyph, tone } = reachOf(this.assertion);
    const { passed, failed } = this.assertion;
    const element = document.createElement("span");
    element.textContent = glyph;
    element.title = `${label} in the tests${passed + failed > 0 ? `: ${passed} passed, ${failed} failed` : ""}`;
    element.style.color = `var(--${tone})`;
    return element;
  }
}

const setMarks = StateEffect.define<RangeSet<Mark>>();

const marks = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.of<Mark>([]),
  update: (set, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? set.map(changes),
});

const DRAWING: Extension = [
  marks,
  gutter({
    class: "cm-coverage",
    // A mark stands at its assertion, so that it follows edits, and the least covered speaks for a line.
    lineMarker(view, { from, to }) {
      let first: Mark | undefined;
      view.state.field(marks).between(from, to, (_from, _to, mark) => {
        if (!first || mark.rank < first.rank) first = mark;
      });
      return first ?? null;
    },
    lineMarkerChange: ({ state, startState }) => state.field(marks) !== startState.field(marks),
  }),
  EditorView.theme({ ".cm-coverage span": { paddingLeft: "5px", font: "13px codicon", verticalAlign: "middle" } }),
];

export function coverageGutter(session: Session, buffer: Buffer): Extension {
  if (buffer.kind !== "rules") return [];
  const tests = testsOf(session);
  const following = ViewPlugin.define((view) => {
    let drawn: Results["coverage"] | undefined;
    const draw = (): void => {
      const { coverage, versions } = tests.results;
      if (coverage === drawn) return;
      drawn = coverage;
      const ranges = coverage.flatMap((each) => {
        const at = each.place.file === buffer.file && anchorOf(session, each.place, versions);
        return at ? new Mark(each).range(Math.min(at.from, view.state.doc.length)) : [];
      });
      view.dispatch({ effects: setMarks.of(RangeSet.of(ranges, true)) });
    };
    // The editor may be in the middle of an update.
    let timer = setTimeout(draw);
    const stop = tests.changed.listen(() => {
      clearTimeout(timer);
      timer = setTimeout(draw);
    });
    return {
      destroy(): void {
        clearTimeout(timer);
        stop();
      },
    };
  });
  return [DRAWING, following];
}
