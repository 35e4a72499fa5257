import { html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import type { CalculatorRequest, CalculatorResult, Place, Span } from "../../main/authoring/protocol.js";
import { Summaries } from "../rules/summaries.js";
import { type Anchor, anchored, type Versions } from "../state/buffers.js";
import { memo } from "../state/signal.js";
import type { Item, Tree } from "../state/tree.js";
import "../widgets/field.js";
import type { Field } from "../widgets/field.js";
import { isCollapsed, panel } from "../widgets/panel.js";
import { icon, segments, textButton, xpath } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { expectsOperand } from "../widgets/xpath-tokens.js";
import "./function-list.js";
import "./history-list.js";
import { keypad } from "./keypad.js";
import { Memory } from "./memory.js";
import { results } from "./results.js";

const TOOLS = ["Keypad", "Functions", "History"] as const;
const CONTEXTS = ["Rule", "Node"] as const;
const DEBOUNCE = 80;
/** A calculation that takes longer than this many milliseconds offers Cancel. */
const PATIENCE = 400;

/** Evaluates an expression as it is typed, and builds it from keys, functions and clicks on the message. */
@customElement("rw-calculator")
export class CalculatorPanel extends View {
  @query("rw-field") private field!: Field;
  @state() private expression = "";
  @state() private context: (typeof CONTEXTS)[number] = "Rule";
  @state() private answer?: { readonly result: CalculatorResult; readonly versions: Versions };
  @state() private slow = false;
  /** What the latest calculation depended on. */
  private inputs = "";
  private timer?: ReturnType<typeof setTimeout>;
  /** The path that the latest click put in. Until something else is typed, the next click replaces it. */
  private picked?: Span & { readonly expression: string };
  private readonly summariesOf = memo((tree: Tree) => new Summaries(tree));

  protected override subscribe(): (() => void)[] {
    return [this.session.picked.listen((node) => void this.pick(node))];
  }

  private get rule(): Item | undefined {
    return this.session.rules.tree.lineage(this.session.item).find((item) => item.role === "rule");
  }

  /** The offset of the message's node at an anchor. A click on a value means the element that holds it. */
  private nodeAt(anchor: Anchor | undefined): number | undefined {
    const { input, buffers } = this.session;
    const item = input.tree.around(anchor);
    const node = item?.node.kind === "text" ? item.parent : (item ?? anchor);
    return (node && buffers.exactly(node)) ?? undefined;
  }

  private scope(node: number | undefined): Omit<CalculatorRequest, "expression"> {
    const { rules, input, buffers, item } = this.session;
    const element = rules.tree.lineage(item).find((each) => each.role);
    const from = element ? buffers.exactly(element) : null;
    return {
      rules: rules.main?.file,
      message: input.filled?.file,
      ...(element && from !== null && { item: { file: element.file, from } }),
      node,
    };
  }

  private get usesNode(): boolean {
    return this.context === "Node" || !this.rule;
  }

  protected override updated(): void {
    const { expression, session } = this;
    const scope = expression.trim()
      ? this.scope(this.usesNode ? this.nodeAt(session.selected.message?.at) : undefined)
      : undefined;
    const inputs = scope
      ? JSON.stringify([expression, scope, session.buffers.all().map(({ version }) => version)])
      : "";
    if (inputs === this.inputs) return;
    this.inputs = inputs;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (scope ? void this.calculate({ ...scope, expression }) : this.accept()), DEBOUNCE);
  }

  private async calculate(request: CalculatorRequest): Promise<void> {
    const { inputs, session } = this;
    const versions = session.buffers.sync();
    this.timer = setTimeout(() => (this.slow = true), PATIENCE);
    const result = await session.host.calculate(request);
    if (inputs === this.inputs) this.accept({ result, versions });
  }

  private accept(answer?: CalculatorPanel["answer"]): void {
    clearTimeout(this.timer);
    this.answer = answer;
    this.slow = false;
    const items = answer?.result.status === "done" ? answer.result.results.flatMap((each) => each.items) : [];
    this.session.highlights = items.flatMap(({ place }) => (place && answer ? [anchored(place, answer.versions)] : []));
    this.session.changed.emit();
  }

  /** Types a node's path where an operand is due, as a spreadsheet does with a clicked cell. */
  private async pick(anchor: Anchor): Promise<void> {
    const { expression, field, session } = this;
    const node = this.nodeAt(anchor);
    const span = this.picked?.expression === expression ? this.picked : field.view.state.selection.main;
    const due = this.context === "Rule" && expectsOperand(expression.slice(0, span.from));
    if (!due || node === undefined || !session.input.filled || isCollapsed(session, "Calculator")) return;
    session.buffers.sync();
    const path = await session.host.pathTo(this.scope(node));
    if (!path || expression !== this.expression) return;
    field.replace(span, path);
    this.picked = { from: span.from, to: span.from + path.length, expression: this.expression };
  }

  private readonly type = (text: string, back: number): void => {
    const { field } = this;
    const { from, to } = field.view.state.selection.main;
    const wrapped = back > 0 ? this.expression.slice(from, to) : "";
    field.focus();
    field.replace({ from, to }, text.slice(0, text.length - back) + wrapped + text.slice(text.length - back), back);
  };

  private get memory(): Memory {
    return new Memory(this.session.preferences);
  }

  /** An expression that gave a result is remembered once its author turns to another panel. */
  private left({ relatedTarget }: FocusEvent): void {
    const staysHere = relatedTarget instanceof Node && this.contains(relatedTarget);
    if (!staysHere && this.answer?.result.status === "done") this.memory.remember(this.expression);
  }

  private readonly recall = (expression: string): void => {
    this.field.replace({ from: 0, to: this.expression.length }, expression);
  };

  private insert(): void {
    const { insertTarget, notices } = this.session;
    this.memory.remember(this.expression);
    if (insertTarget?.available) insertTarget.insertExpression(this.expression);
    else notices.show("info", "First put the cursor in the XML view, or in an expression field of Attributes.");
  }

  protected override render(): TemplateResult {
    const { session, answer } = this;
    const tool = session.preferences.choice("calculator", TOOLS);
    const error = answer?.result.status === "error" ? answer.result : undefined;
    const body = html`<div class="expression">
        <rw-field
          scratch
          class="xpath grow"
          language="xpath"
          label="Expression"
          placeholder="Type XPath, or click a node in Input"
          .settled=${false}
          .subject=${{ node: this.usesNode ? session.selected.message?.at : undefined }}
          .diagnostics=${error?.span ? [{ ...error.span, severity: "error", message: error.text }] : []}
          .onEdit=${(text: string) => (this.expression = text)}
          .onEnter=${() => this.memory.remember(this.expression)}
          @focusout=${(event: FocusEvent) => this.left(event)}
        ></rw-field>
        ${this.star()}
        ${textButton({ label: "Insert", enabled: this.expression.trim() !== "", run: () => this.insert() }, "primary")}
      </div>
      <div class="scope">
        ${segments("Context", CONTEXTS, this.context, (context) => (this.context = context))}
        <span class="line grow quiet">${this.describeContext()}</span>
      </div>
      <div class="results" role="status" aria-label="Result" tabindex="0">${this.outcome()}</div>
      ${this.tool(tool)}`;
    const tools = segments("Tools", TOOLS, tool, (choice) => session.preferences.set("calculator", choice));
    return panel(session, "Calculator", html`<span class="grow"></span>${tools}`, body);
  }

  private tool(name: (typeof TOOLS)[number]): TemplateResult {
    const { session } = this;
    if (name === "Keypad") return keypad(this.type);
    return name === "Functions"
      ? html`<rw-function-list class="fill" .session=${session} .type=${this.type}></rw-function-list>`
      : html`<rw-history-list class="fill" .session=${session} .recall=${this.recall}></rw-history-list>`;
  }

  private star(): TemplateResult {
    const { memory, expression } = this;
    const isKept = memory.isFavourite(expression);
    return html`<button
      type="button"
      class="tool"
      aria-label="Favourite"
      title="Favourite"
      aria-pressed=${isKept}
      ?disabled=${expression.trim() === ""}
      @click=${() => memory.toggleFavourite(expression)}
    >
      ${icon(isKept ? "star-full" : "star-empty")}
    </button>`;
  }

  private describeContext(): unknown {
    const { rules, input, selected } = this.session;
    const { rule } = this;
    if (!input.filled) return "No message is open";
    const node = this.usesNode && input.tree.lineage(input.tree.around(selected.message?.at)).find(({ name }) => name);
    if (node) return html`From the selected ${xpath(node.node.kind === "attribute" ? `@${node.name}` : node.name)}`;
    const context = rule && this.summariesOf(rules.tree).of(rule).expression;
    return context ? html`For each ${xpath(context)}` : "From the root of the message";
  }

  private outcome(): unknown {
    const { answer, session } = this;
    if (this.slow)
      return html`<p class="quiet">
        Calculating… ${textButton({ label: "Cancel", run: () => session.host.cancel() }, "small")}
      </p>`;
    if (!answer) return this.expression ? nothing : html`<p class="quiet">The result appears here as you type.</p>`;
    return results(answer.result, (place: Place) => session.select(anchored(place, answer.versions)));
  }
}
