import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { ref } from "lit/directives/ref.js";
import type { AnchoredGesture } from "../state/gestures.js";
import { memo } from "../state/signal.js";
import type { Item } from "../state/tree.js";
import { askTexts } from "../widgets/dialog.js";
import type { Row } from "../widgets/folds.js";
import { list, type ListModel } from "../widgets/list.js";
import { badge, marksByItem } from "../widgets/marks.js";
import { beneath, showMenu } from "../widgets/menu.js";
import { holdsOnlyText, nodeLabel, NodeTree, shownValue } from "../widgets/node-tree.js";
import { type Action, iconButton, textButton } from "../widgets/parts.js";
import { itemActions } from "./item-actions.js";

interface Editing {
  readonly item: Item;
  readonly part: "name" | "value";
}

const hasValue = (item: Item): boolean => !item.isElement || holdsOnlyText(item);

const hasName = ({ node }: Item): boolean => node.kind === "element" || node.kind === "attribute";

/** A text that stands in its element's row counts as that element. */
const subjectOf = (item: Item | undefined): Item | undefined =>
  item?.node.kind === "text" && item.parent && holdsOnlyText(item.parent) ? item.parent : item;

const siblingsOf = (item: Item): readonly Item[] =>
  item.node.kind === "attribute" ? [] : (item.parent?.children ?? []);

function gestureFor({ item, part }: Editing, text: string): AnchoredGesture {
  if (part === "name") return { kind: "rename", node: item, name: text.trim() };
  if (item.node.kind !== "attribute" || !item.parent) return { kind: "set-text", node: item, text };
  return { kind: "set-attribute", element: item.parent, name: item.name, value: text };
}

function startEditing(element: Element | undefined): void {
  if (!(element instanceof HTMLTextAreaElement)) return;
  queueMicrotask(() => {
    element.focus();
    element.select();
  });
}

/** Every node of the rules, with included files in place. Names and values are edited in their rows. */
@customElement("rw-tree-view")
export class TreeView extends NodeTree {
  protected readonly openDepth = 2;
  @state() private editing?: Editing;
  private readonly problemsOf = memo(marksByItem);

  private get subject(): Item | undefined {
    return subjectOf(this.session.item);
  }

  protected override render(): TemplateResult {
    const { rules, selected } = this.session;
    const add = (event?: Event): unknown =>
      showMenu({ label: "Add", items: this.additions() }, beneath(event?.currentTarget));
    const path = rules.tree.lineage(this.subject).filter(hasName).reverse();
    const model: ListModel<Row> = {
      ...this.treeModel(rules.tree, selected.rules),
      label: "Nodes of the rules",
      draw: (row) => this.draw(row),
      activate: ({ item }) => (this.editing = { item, part: hasValue(item) ? "value" : "name" }),
      actions: () => [{ label: "Add", items: this.additions() }, ...this.actions()],
      drop: ({ item: node }, { item: target, expanded }, lower) => {
        const attribute = [node, target].some((each) => each.node.kind === "attribute");
        if (attribute || !node.parent || !target.parent || rules.tree.lineage(target).includes(node)) return undefined;
        const side = lower ? (expanded ? "inside" : "after") : "before";
        return { side, run: () => this.session.gestures.perform({ kind: "move", node, target, side }) };
      },
    };
    return html`<div class="toolbar">
        <code class="grow quiet line">${path.map(({ name }) => name).join(" › ")}</code>
        ${textButton({ label: "Add", icon: "add", run: add })} ${this.actions().map(iconButton)}
      </div>
      ${list(model)}`;
  }

  private actions(): Action[] {
    const item = this.subject;
    const edit = (part: Editing["part"]) => (): unknown => (this.editing = item && { item, part });
    return [
      { label: "Edit Value", icon: "edit", key: "F2", enabled: !!item && hasValue(item), run: edit("value") },
      { label: "Rename", icon: "whole-word", key: "Shift-F2", enabled: !!item && hasName(item), run: edit("name") },
      ...itemActions(this.session, subjectOf, siblingsOf),
    ];
  }

  private additions(): Action[] {
    const { gestures, notices, rules } = this.session;
    const parent = rules.tree.lineage(this.subject).find((item) => item.isElement);
    if (!parent) return [];
    const node = (kind: "element" | "text" | "comment", label: string) => async (): Promise<void> => {
      const [text] = (await askTexts(`Add ${kind === "element" ? "an" : "a"} ${kind} to ${parent.name}`, label)) ?? [];
      if (text) await gestures.perform({ kind: "add-node", node: kind, parent, text });
    };
    const attribute = async (): Promise<void> => {
      const [name, value] = (await askTexts(`Add an attribute to ${parent.name}`, "Name", "Value")) ?? [];
      if (!name) return;
      if (parent.attribute(name) !== undefined)
        notices.show("error", `${parent.name} already has the attribute ${name}.`);
      else await gestures.perform({ kind: "set-attribute", element: parent, name, value });
    };
    return [
      { label: "Element…", icon: "code", run: node("element", "Name") },
      { label: "Attribute…", icon: "mention", run: attribute },
      { label: "Text…", icon: "symbol-key", run: node("text", "Text") },
      { label: "Comment…", icon: "comment", run: node("comment", "Text") },
    ];
  }

  private draw(row: Row): TemplateResult {
    const { editing } = this;
    const { tree, problems } = this.session.rules;
    if (editing?.item !== row.item) {
      return html`${nodeLabel(row)}${row.expanded ? nothing : badge(this.problemsOf(tree, problems).get(row.item), "problem")}`;
    }
    const { item, part } = editing;
    const initial = part === "name" ? item.name : shownValue(item);
    const finish = ({ target }: Event, keep: boolean): void => {
      if (this.editing !== editing) return;
      const { value } = target as HTMLTextAreaElement;
      this.editing = undefined;
      if (keep && value !== initial) void this.session.gestures.perform(gestureFor(editing, value));
    };
    const pressed = (event: KeyboardEvent): void => {
      if (event.isComposing || !(event.key === "Escape" || (event.key === "Enter" && !event.shiftKey))) return;
      event.preventDefault();
      finish(event, event.key === "Enter");
      this.querySelector<HTMLElement>("rw-list")?.focus();
    };
    const keep = (event: Event): void => event.stopPropagation();
    return html`${part === "value" ? html`<span class="node node-${item.node.kind}">${item.name}</span>` : nothing}
      <textarea
        class="grow"
        spellcheck="false"
        aria-label=${part === "name" ? "Name" : "Value"}
        .value=${initial}
        ${ref(startEditing)}
        @keydown=${pressed}
        @blur=${(event: Event) => finish(event, true)}
        @click=${keep}
        @dblclick=${keep}
      ></textarea>`;
  }
}
