import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Entry, Overview } from "../../main/authoring/vocabulary/protocol.js";
import { anchored } from "../state/buffers.js";
import { memo } from "../state/signal.js";
import type { Tree } from "../state/tree.js";
import { list } from "../widgets/list.js";
import {
  type Action,
  banner,
  emptyState,
  icon,
  iconButton,
  picker,
  searchBox,
  staleBanner,
  textButton,
} from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { attachModel, attachModelAction, useMessageActions } from "./attach.js";
import { addParameter, applyChange, CLASS_LIST, localeName } from "./changes.js";
import "./details.js";
import { drawRow, lastName, parameterRowId, type Row, rowsOf } from "./rows.js";

const PRIMITIVES = ["text", "integer", "decimal", "boolean", "date", "dateTime", "time", "duration"];

/** The words that sentences are made of: to browse, to search and to change. */
@customElement("rw-vocabulary-view")
export class VocabularyView extends View {
  @state() private overview?: Overview;
  @state() private entries: readonly Entry[] = [];
  @state() private query = "";
  @state() private toggled: ReadonlySet<string> = new Set();
  @state() private chosen = "";
  private stamp = "";
  private asked?: Tree;
  private readonly rows = memo(rowsOf);

  protected override willUpdate(): void {
    const { tree, main, broken } = this.session.rules;
    if (tree === this.asked || !main) return;
    if (tree.main !== this.asked?.main) [this.overview, this.query, this.chosen] = [undefined, "", ""];
    this.asked = tree;
    if (!broken) void this.ask(tree, main.file);
  }

  private async ask(tree: Tree, rules: string): Promise<void> {
    const answer = await this.session.host.vocabulary(rules, this.stamp);
    if (!answer || this.asked !== tree) return;
    this.overview = answer;
    this.entries = answer.entries ?? this.entries;
    this.stamp = answer.stamp;
  }

  protected override render(): TemplateResult {
    const { session, overview } = this;
    const errors = (overview?.errors ?? []).slice(0, 1).map((problem) =>
      banner("error", problem.text, {
        label: "Show",
        run: () => session.showSource(anchored(problem, session.buffers.sync())),
      }),
    );
    const content = overview && (overview.isUsable ? this.browser(overview) : this.invitation(overview));
    return html`${staleBanner(session, session.rules.broken)}${errors}${content ?? nothing}`;
  }

  private invitation({ model, errors }: Overview): TemplateResult {
    const { session } = this;
    if (!model && errors.length > 0) return emptyState(icon("book"), "This vocabulary cannot be read", "");
    return html`<div class="empty invitation">
      ${icon("book", "accent")}<strong>${model ? "Attach the model again" : "Write rules in your own words"}</strong>
      <p>
        Attach an XSD, a .bom, a JAR or a sample message, and its names become words: <code>firstName</code> reads “the
        first name of the customer”.
      </p>
      <p class="buttons">
        ${textButton(attachModelAction(session), "primary")}${useMessageActions(session).map((action) => textButton(action))}
      </p>
    </div>`;
  }

  private browser(overview: Overview): TemplateResult {
    const { session, entries } = this;
    const { model = "", locale, locales, parameters, signature } = overview;
    const rows = this.rows(overview, entries, this.query, this.toggled);
    const selected = rows.findIndex(({ id }) => id === this.chosen);
    const add: Action = {
      label: "Add Parameter…",
      icon: "add",
      run: () => addParameter(session).then((name) => name && this.go(parameterRowId(name))),
    };
    const used = parameters
      .filter(({ name }) => signature.includes(name))
      .map(({ name, type }) => `${name}: ${lastName(type)}`)
      .join(", ");
    const tree = list<Row>({
      label: "Vocabulary",
      rows,
      selected,
      revealed: this.chosen,
      draw: drawRow,
      select: ({ id }) => (this.chosen = id),
      activate: (row) => ("heading" in row ? this.toggle(row) : void this.edit()),
      nesting: (row) => row,
      toggle: (row) => this.toggle(row),
    });
    return html`<div class="toolbar">
        ${searchBox("Search the vocabulary", this.query, (query) => this.search(query))}
        ${picker(
          "Locale",
          locales.map((one) => [one, localeName(one)]),
          locale,
          (one) => this.setLocale(one),
        )}
        ${iconButton(add)}
      </div>
      <div class="vocabulary-panes">
        ${rows.length > 0 ? tree : emptyState(icon("search"), "No such word", "")}
        ${selected < 0 ? nothing : html`<rw-vocabulary-details role="group" aria-label="Selected word" tabindex="0" .session=${session} .overview=${overview} .row=${rows[selected]} .go=${(id: string) => this.go(id)}></rw-vocabulary-details>`}
      </div>
      <div class="vocabulary-foot">
        <span class="quiet">Signature</span>
        <span class="line grow" role="group" aria-label="Signature" title=${used}
          >${used ? html`<code>${used}</code>` : "No rule uses a parameter yet"}</span
        >
        <button
          type="button"
          class="link line"
          aria-label="Change the model, ${model}"
          title="Change the model, ${model}"
          @click=${() => attachModel(session)}
        >
          ${model.slice(model.lastIndexOf("/") + 1)}
        </button>
      </div>
      <datalist id=${CLASS_LIST}>
        ${guard([entries], () => [...entries.map(({ key }) => key), ...PRIMITIVES].map((type) => html`<option value=${type}></option>`))}
      </datalist>`;
  }

  private search(query: string): void {
    this.query = query;
    this.toggled = new Set();
  }

  private toggle({ id }: Row): void {
    const toggled = new Set(this.toggled);
    if (!toggled.delete(id)) toggled.add(id);
    this.toggled = toggled;
  }

  /** Selects a class or a parameter, and brings it into the list. */
  private go(id: string): void {
    if (id === this.chosen || !this.overview) return;
    if (this.query) this.search("");
    const group = this.rows(this.overview, this.entries, "", this.toggled).find((row) => id.startsWith(`${row.id}/`));
    if (group?.expanded === false) this.toggle(group);
    this.chosen = id;
    this.querySelector<HTMLElement>("rw-list")?.focus();
  }

  private async edit(): Promise<void> {
    await this.updateComplete;
    const control = this.querySelector<HTMLElement>("rw-vocabulary-details :is(input, button)");
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
  }

  private async setLocale(locale: string): Promise<void> {
    const refusal = await applyChange(this.session, { kind: "locale", locale });
    if (refusal) this.session.notices.show("error", refusal);
  }
}
