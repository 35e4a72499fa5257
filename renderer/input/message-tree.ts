import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { AnchoredSpan } from "../state/buffers.js";
import { memo } from "../state/signal.js";
import type { Tree } from "../state/tree.js";
import type { Mark } from "../widgets/editor.js";
import type { Row } from "../widgets/folds.js";
import { list } from "../widgets/list.js";
import { badge, marksByItem } from "../widgets/marks.js";
import { nodeLabel, NodeTree } from "../widgets/node-tree.js";
import { emptyState, icon, staleBanner } from "../widgets/parts.js";
import { newRuleEntries } from "./new-rule.js";

/** The nodes of the message, with its findings and the calculator's result marked. */
@customElement("rw-message-tree")
export class MessageTree extends NodeTree {
  @property({ attribute: false }) marks: readonly Mark[] = [];
  protected readonly openDepth = 4;
  private readonly marksOf = memo(marksByItem);
  private readonly litOf = memo(
    (tree: Tree, spans: readonly AnchoredSpan[]) => new Set(spans.map((span) => tree.around(span))),
  );

  protected override render(): TemplateResult {
    const { session } = this;
    const { tree, broken, filled } = session.input;
    if (!tree.root) {
      const reason = broken?.text ?? "Type or paste a message in the XML view.";
      return filled && !broken ? html`` : emptyState(icon("list-tree"), "No tree to show", reason);
    }
    return html`${staleBanner(session, broken)}
    ${list<Row>({
      ...this.treeModel(tree, session.selected.message),
      label: "Nodes of the message",
      click: ({ item }) => session.picked.emit(item),
      activate: ({ item }) => session.showSource(item),
      actions: () => newRuleEntries(session),
      draw: (row) => this.draw(tree, row),
    })}`;
  }

  /** A closed row stands for everything in it; an open one, only for itself. */
  private draw(tree: Tree, row: Row): TemplateResult {
    const { item, expanded } = row;
    const within = this.marksOf(tree, this.marks).get(item);
    const marks = expanded ? within?.filter((mark) => tree.around(mark) === item) : within;
    const results = this.litOf(tree, this.session.highlights);
    const lit =
      results.has(item) || (!expanded && [...item.attributes, ...item.children].some((each) => results.has(each)));
    return html`${nodeLabel(row)}${badge(marks, "finding")}
    ${lit ? html`<span class="lit" role="img" aria-label="in the result"></span>` : nothing}`;
  }
}
