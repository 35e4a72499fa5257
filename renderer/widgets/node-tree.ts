import { html, nothing, type TemplateResult } from "lit";
import { oneLine } from "../state/names.js";
import type { Selected } from "../state/session.js";
import { memo } from "../state/signal.js";
import type { Item, Tree } from "../state/tree.js";
import { Folds, nearestRow, type Row } from "./folds.js";
import type { ListModel } from "./list.js";
import { clipped, icon } from "./parts.js";
import { View } from "./view.js";

/** Whether an element's content is no more than one text, which then stands in the element's own row. */
export const holdsOnlyText = ({ children }: Item): boolean =>
  children.length <= 1 && children.every((child) => child.node.kind === "text");

/** What a row shows after the name. */
export const shownValue = (item: Item): string => (item.isElement && !holdsOnlyText(item) ? "" : item.text);

const SHORT_VALUE = 24;
const ICONS = { element: "code", attribute: "mention", text: "symbol-key", comment: "comment", instruction: "gear" };

/** A node's icon, name and value. A closed element shows its attributes too. */
export function nodeLabel({ item, expanded }: Row): TemplateResult {
  const { kind } = item.node;
  const value = clipped(oneLine(shownValue(item)));
  const attributes = expanded ? [] : item.attributes;
  const parts = [
    attributes.map(
      ({ name, text }) =>
        html`<span class="node-attribute">${name}=<span class="xp-string">"${clipped(text)}"</span></span>`,
    ),
    value ? html`<span class=${kind === "comment" ? "xp-comment" : ""}>${value}</span>` : nothing,
  ];
  // A short value, such as an amount, comes first, where a narrow panel cannot cut it off.
  return html`${icon(ICONS[kind], "quiet")}
    <span class="node grow">
      ${item.name ? html`<span class="node-${kind}">${item.name}</span>` : nothing}
      ${value.length <= SHORT_VALUE ? parts.reverse() : parts}
    </span>`;
}

/** The part that the Tree views of the rules and of the message share: every node of a document, as rows. */
export abstract class NodeTree extends View {
  private readonly folds = new Folds();
  private revealed?: Selected;
  private revealedIn?: Tree;
  private readonly rowsOf = memo((tree: Tree, _revision: number) => {
    const childrenOf = (item: Item): readonly Item[] => {
      const target = tree.targetOf(item);
      return [...item.attributes, ...(holdsOnlyText(item) ? [] : item.children), ...(target ? [target] : [])];
    };
    const startsOpen = (item: Item, depth: number): boolean =>
      tree.targetOf(item) !== undefined || (depth < this.openDepth && !holdsOnlyText(item));
    return this.folds.rows(tree, { roots: tree.top, childrenOf, startsOpen });
  });

  /** How many levels are open at first. */
  protected abstract readonly openDepth: number;

  protected treeModel(tree: Tree, selected: Selected | undefined): Omit<ListModel<Row>, "label" | "draw"> {
    const lineage = tree.lineage(tree.around(selected?.at));
    if (selected !== this.revealed || tree.main !== this.revealedIn?.main) {
      const [item, ...above] = lineage;
      const inParentRow = item?.node.kind === "text" && holdsOnlyText(above[0]);
      this.folds.set(above.slice(inParentRow ? 1 : 0), true);
      this.revealed = selected;
      this.revealedIn = tree;
    }
    const rows = this.rowsOf(tree, this.folds.revision);
    return {
      rows,
      selected: nearestRow(rows, lineage),
      revealed: selected,
      nesting: (row) => row,
      select: ({ item }) => this.session.select(item, this),
      toggle: ({ item, expanded }) => {
        this.folds.set([item], !expanded);
        this.requestUpdate();
      },
    };
  }
}
