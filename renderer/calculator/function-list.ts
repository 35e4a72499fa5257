import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { FunctionHelp } from "../../main/authoring/protocol.js";
import { matcher } from "../state/names.js";
import { memo } from "../state/signal.js";
import { list } from "../widgets/list.js";
import { emptyState, icon, type Option, picker, searchBox, textButton, xpath } from "../widgets/parts.js";
import { View } from "../widgets/view.js";

const CATEGORIES: readonly Option[] = [
  ["", "All"],
  ...["Node", "String", "Number", "Logic", "Date", "Sequence", "Map and array", "Other"].map((label): Option => [
    label.toLowerCase(),
    label,
  ]),
];

/** The functions of a category that match a query, those that match by name first. */
function findFunctions(all: readonly FunctionHelp[], category: string, query: string): FunctionHelp[] {
  const matches = matcher(query);
  const rank = ({ name }: FunctionHelp): number => (name.startsWith(query.trim()) ? 0 : matches(name) ? 1 : 2);
  return all
    .filter((each) => (!category || each.category === category) && matches(`${each.name} ${each.summary}`))
    .sort((a, b) => rank(a) - rank(b));
}

/** XPath's functions, to search. The selected one shows its signatures and an example. */
@customElement("rw-function-list")
export class FunctionList extends View {
  /** Types into the expression, leaving the cursor `back` characters from the end. */
  @property({ attribute: false }) type!: (text: string, back: number) => void;
  @state() private all: readonly FunctionHelp[] = [];
  @state() private query = "";
  @state() private category = "";
  @state() private chosen?: FunctionHelp;
  private readonly find = memo(findFunctions);

  protected override firstUpdated(): void {
    void this.session.host.functions().then((all) => (this.all = all));
  }

  protected override render(): TemplateResult {
    const rows = this.find(this.all, this.category, this.query);
    const functions = list<FunctionHelp>({
      label: "Functions",
      rows,
      selected: this.chosen ? rows.indexOf(this.chosen) : -1,
      revealed: this.chosen,
      select: (help) => (this.chosen = help),
      activate: (help) => this.use(help),
      draw: (help) => this.draw(help),
    });
    return html`<div class="toolbar">
        ${searchBox("Search functions", this.query, (text) => (this.query = text))}
        ${picker("Category", CATEGORIES, this.category, (category) => (this.category = category))}
        ${textButton({ label: "Use", enabled: !!this.chosen, run: () => this.chosen && this.use(this.chosen) })}
      </div>
      ${rows.length > 0 ? functions : this.all.length > 0 ? emptyState(icon("search"), "No such function", "") : nothing}`;
  }

  private use({ name, signatures }: FunctionHelp): void {
    this.type(`${name}()`, signatures.every((signature) => signature.startsWith(`${name}()`)) ? 0 : 1);
  }

  private draw(help: FunctionHelp): TemplateResult {
    const { name, summary, signatures, example, result, xpath1 } = help;
    if (help !== this.chosen) {
      return html`<div class="function line">
        <code class="xp-function">${name}</code> <span class="quiet">${summary}</span>
      </div>`;
    }
    return html`<div class="function">
      ${signatures.map((signature) => html`<p>${xpath(signature)}</p>`)}
      <p>${summary} ${xpath1 ? nothing : html`<span class="quiet">Not in XPath 1.0.</span>`}</p>
      <p>
        ${xpath(example)}${result === undefined ? nothing : html` <span class="quiet">gives</span> <code>${result}</code>`}
      </p>
    </div>`;
  }
}
