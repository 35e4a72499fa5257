import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { whyNotAction } from "../explain/activity.js";
import { Counts } from "../explain/counts.js";
import type { Report } from "../state/findings.js";
import { matcher, nameOf } from "../state/names.js";
import type { Selected } from "../state/session.js";
import { memo } from "../state/signal.js";
import type { Item, Tree } from "../state/tree.js";
import { Folds, nearestRow, type Row } from "../widgets/folds.js";
import { list, type ListModel } from "../widgets/list.js";
import { badge, findingMarks, marksByItem } from "../widgets/marks.js";
import { beneath, showMenu } from "../widgets/menu.js";
import { focusPanel } from "../widgets/panel.js";
import {
  type Action,
  clipped,
  type Content,
  emptyState,
  icon,
  iconButton,
  searchBox,
  textButton,
  xpath,
} from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { accepts, areSiblingsInKind, itemActions, placeFor } from "./item-actions.js";
import { ROLES } from "./roles.js";
import { isListed, Summaries } from "./summaries.js";

const ADDABLE = ["assert", "report", "rule", "pattern", "let", "param", "ns", "phase", "diagnostic"];

/** These fold away under the schema's row. Its other children stand at the top level. */
const isDeclaration = ({ role }: Item): boolean => role === "ns" || role === "phase";

/** Most rows are of these, and looking into each would slow every edit of large rules. */
const LEAVES = new Set(["assert", "report", "active", "extends"]);

const listedIn = (tree: Tree, item: Item): Item[] => (LEAVES.has(item.role) ? [] : tree.members(item).filter(isListed));

/** Patterns, rules and assertions as a list to read, filter and rearrange. */
@customElement("rw-pattern-view")
export class PatternView extends View {
  @state() private filter = "";
  @state() private onlyUnmatched = false;
  private readonly folds = new Folds();
  private readonly filteredFolds = new Folds();
  private revealed?: Selected;
  private readonly summariesOf = memo((tree: Tree) => new Summaries(tree));
  private readonly problemsOf = memo(marksByItem);
  private readonly findingsOf = memo((tree: Tree, report?: Report) =>
    marksByItem(tree, findingMarks(report, "source")),
  );

  private readonly rowsOf = memo(
    (tree: Tree, filter: string, folds: Folds, _revision: number, unmatched: unknown): Row[] => {
      const { root } = tree;
      if (!root) return [];
      const isSchema = root.role === "schema";
      const all = (item: Item): Item[] =>
        item === root && isSchema ? listedIn(tree, item).filter(isDeclaration) : listedIn(tree, item);
      const roots = [root, ...(isSchema ? listedIn(tree, root).filter((item) => !isDeclaration(item)) : [])];
      const [summaries, counts, hasWords] = [this.summariesOf(tree), new Counts(this.session), matcher(filter)];
      const tests = [
        ...(filter.trim() ? [(item: Item): boolean => hasWords(summaries.searchText(item))] : []),
        ...(unmatched ? [(item: Item): boolean => counts.isUnmatched(item)] : []),
      ];
      const kept = tests.map((test) => this.matching(roots, all, test));
      const keep = (items: Item[]): Item[] => kept.reduce((left, some) => left.filter((item) => some.has(item)), items);
      return folds.rows(tree, {
        roots: keep(roots),
        childrenOf: (item) => keep(all(item)),
        startsOpen: (item) =>
          kept.length > 0 || !(item.role === "schema" || item.role === "phase" || item.attribute("is-a")),
      });
    },
  );

  private get activeFolds(): Folds {
    return this.filter.trim() || this.onlyUnmatched ? this.filteredFolds : this.folds;
  }

  private get rows(): Row[] {
    const folds = this.activeFolds;
    const unmatched = this.onlyUnmatched && (new Counts(this.session).revision ?? true);
    return this.rowsOf(this.session.rules.tree, this.filter, folds, folds.revision, unmatched);
  }

  private get subject(): Item | undefined {
    return this.subjectOf(this.session.item);
  }

  /** An item or, for something that has no row here, the nearest that has. */
  private subjectOf(item: Item | undefined): Item | undefined {
    const { tree } = this.session.rules;
    const lineage = tree.lineage(item);
    const target = lineage[0]?.role === "include" ? tree.targetOf(lineage[0]) : undefined;
    return target ?? lineage.find(isListed) ?? tree.root;
  }

  /** The items that match, with everything in them and everything around them. */
  private matching(roots: Item[], childrenOf: (item: Item) => Item[], test: (item: Item) => boolean): Set<Item> {
    const kept = new Set<Item>();
    const visit = (item: Item, inMatch: boolean): boolean => {
      const matches = inMatch || test(item);
      const below = childrenOf(item).filter((child) => visit(child, matches));
      if (matches || below.length > 0) kept.add(item);
      return kept.has(item);
    };
    for (const root of roots) visit(root, false);
    return kept;
  }

  /** Opens the way to what was selected elsewhere, and drops a filter that hides it. */
  protected override willUpdate(): void {
    const { selected, rules } = this.session;
    const { subject } = this;
    if (selected.rules === this.revealed || !subject) return;
    this.revealed = selected.rules;
    const [, ...above] = rules.tree.lineage(subject);
    const declared = [subject, ...above].some(isDeclaration);
    const closed = above.filter((item) => declared || item.role !== "schema");
    if (selected.rules?.origin === this) return;
    for (const folds of [this.folds, this.filteredFolds]) folds.set(closed, true);
    if (nearestRow(this.rows, [subject]) >= 0) return;
    this.filter = "";
    this.onlyUnmatched = false;
  }

  protected override render(): TemplateResult {
    const { session, rows } = this;
    const { tree } = session.rules;
    const additions = ADDABLE.map((role) => this.addition(role));
    const add = (event?: Event): unknown => showMenu({ label: "Add", items: additions }, beneath(event?.currentTarget));
    const counts = new Counts(session);
    const folded = !rows.some(({ expanded }) => expanded);
    const filter = (text: string): void => {
      this.filter = text;
      this.filteredFolds.clear();
    };
    const model: ListModel<Row> = {
      label: "Patterns, rules and assertions",
      rows,
      selected: nearestRow(rows, tree.lineage(this.subject)),
      revealed: session.selected.rules,
      nesting: (row) => row,
      draw: (row) => this.draw(row, counts),
      select: ({ item }) => session.select(item, this),
      activate: () => void focusPanel(session, "Attributes"),
      toggle: ({ item, expanded }) => this.fold([item], !expanded),
      actions: () => [
        { label: "Add", items: ADDABLE.map((role) => this.addition(role)) },
        ...this.actions(),
        "separator",
        whyNotAction(session),
        { label: "Show in XML", icon: "code", run: () => this.subject && session.showSource(this.subject) },
      ],
      drop: ({ item }, target, lower) => this.drop(item, target.item, lower),
    };
    const topLevel = rows.filter(({ depth, item }) => depth === 0 && !(folded && item.role === "schema"));
    return html`<div class="toolbar">
        ${searchBox("Filter rules", this.filter, filter)} ${this.unmatchedToggle()}
        ${textButton({ label: "Add", icon: "add", run: add })} ${this.actions().map(iconButton)}
        ${iconButton({
          label: folded ? "Expand All" : "Collapse All",
          icon: folded ? "expand-all" : "collapse-all",
          run: () =>
            this.fold(
              topLevel.map(({ item }) => item),
              folded,
            ),
        })}
      </div>
      ${rows.length > 0 ? list(model) : this.nothingToList()} ${this.trail()}`;
  }

  private unmatchedToggle(): TemplateResult {
    const label = "Only Rules That Matched Nothing";
    const toggle = (): void => {
      this.onlyUnmatched = !this.onlyUnmatched;
      this.filteredFolds.clear();
    };
    return html`<button
      type="button"
      class="tool"
      aria-label=${label}
      title=${label}
      aria-pressed=${this.onlyUnmatched}
      ?disabled=${!this.onlyUnmatched && !this.session.findings.report}
      @click=${toggle}
    >
      ${icon("filter")}
    </button>`;
  }

  private nothingToList(): Content {
    if (this.onlyUnmatched && !this.filter)
      return emptyState(icon("filter"), "Nothing to show", "Every rule that ran matched something.");
    if (!this.filter) return nothing;
    return emptyState(icon("search"), "No match", "No id, text or expression holds all of those words.");
  }

  /** The pattern and the rule around the selection, which in a long list are often out of sight. */
  private trail(): Content {
    const { tree } = this.session.rules;
    const around = tree.lineage(this.subject).filter(({ role }) => /^(pattern|group|rule)$/.test(role));
    const steps = around.reverse().map((item) => {
      const { name, expression } = this.summariesOf(tree).of(item);
      return html`<button type="button" class="role-${item.role}" @click=${() => this.session.select(item)}>
        ${icon(ROLES[item.role].icon, "role")}<span class="line">${expression ? xpath(expression) : name}</span>
      </button>`;
    });
    return steps.length > 0
      ? html`<div class="trail" role="group" aria-label="Around the selection">${steps}</div>`
      : nothing;
  }

  private fold(items: Item[], open: boolean): void {
    this.activeFolds.set(items, open);
    this.requestUpdate();
  }

  private actions(): Action[] {
    const siblingsOf = (item: Item): Item[] => {
      const { tree } = this.session.rules;
      const siblings = tree.members(tree.above(tree.standIn(item)));
      return siblings.filter((other) => areSiblingsInKind(item, other));
    };
    return itemActions(this.session, (item) => this.subjectOf(item), siblingsOf);
  }

  private addition(role: string): Action {
    const { session } = this;
    const place = placeFor(session.rules.tree, this.subject, role);
    const run = async (): Promise<void> => {
      if (place && (await session.gestures.perform({ kind: "add", role, ...place })))
        await focusPanel(session, "Attributes");
    };
    return { ...ROLES[role], enabled: place !== undefined, run };
  }

  private drop(item: Item, onto: Item, lower: boolean): ReturnType<NonNullable<ListModel<Row>["drop"]>> {
    const { tree } = this.session.rules;
    const beside = areSiblingsInKind(item, onto);
    if (item === onto || item === tree.root || !(beside || accepts(onto, item.role))) return undefined;
    const side = beside ? (lower ? "after" : "before") : "inside";
    const target = beside ? tree.standIn(onto) : onto;
    return { side, run: () => this.session.gestures.perform({ kind: "move", node: tree.standIn(item), target, side }) };
  }

  private draw({ item, expanded }: Row, counts: Counts): TemplateResult {
    const { rules, findings } = this.session;
    const { tree } = rules;
    const { name, text, expression, tags } = this.summariesOf(tree).of(item);
    const twoLines = item.role === "assert" || item.role === "report";
    const marked = item.role !== "schema";
    return html`<div class="item role-${item.role}">
      ${icon(ROLES[item.role]?.icon ?? "code", "role")}
      <div class="grow">
        <div class="line">
          ${name ? html`<span class="name">${name}</span>` : nothing}
          ${text ? html`<span class="text">${clipped(text)}</span>` : nothing} ${twoLines ? nothing : xpath(expression)}
        </div>
        ${twoLines ? html`<div class="line">${xpath(expression)}</div>` : nothing}
      </div>
      ${tree.standIn(item) === item ? nothing : html`<span class="origin" title=${item.file}>${nameOf(item.file)}</span>`}
      ${tags.map((tag) => html`<span class="tag">${tag}</span>`)}
      ${marked ? badge(this.problemsOf(tree, rules.problems).get(item), "problem") : nothing}
      ${marked && !twoLines ? badge(this.findingsOf(tree, findings.report).get(item), "finding") : nothing}
      ${counts.mark(item, !expanded)}
    </div>`;
  }
}
