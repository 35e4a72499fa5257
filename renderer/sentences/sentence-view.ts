import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { SentenceSheet } from "../../preload/features/sentences.js";
import { itemActions } from "../rules/item-actions.js";
import { anchored } from "../state/buffers.js";
import { counted, matcher } from "../state/names.js";
import { sentencePatternOf } from "../state/sentences.js";
import type { Selected } from "../state/session.js";
import { memo } from "../state/signal.js";
import type { Item, Tree } from "../state/tree.js";
import { attachModelAction, useMessageActions } from "../vocabulary/attach.js";
import { isKey } from "../widgets/keys.js";
import {
  type Action,
  banner,
  type Content,
  emptyState,
  icon,
  iconButton,
  searchBox,
  textButton,
} from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { addSentence, putCursorInSelection, wantsCursor } from "./actions.js";
import { effectsByPattern } from "./outcome.js";
import "./sentence-card.js";
import type { Entry, SentenceCard } from "./sentence-card.js";

let latestKey = 0;

/** The rule set's sentences as a document, each edited in place. */
@customElement("rw-sentence-view")
export class SentenceView extends View {
  @state() private filter = "";
  /** With the tree that its entries are items of. */
  @state() private sheet?: SentenceSheet & { readonly tree: Tree; readonly entries: readonly Entry[] };
  private asked?: Tree;
  private revealed?: Selected;
  private readonly effectsOf = memo(effectsByPattern);
  private nearScreen?: IntersectionObserver;

  protected override willUpdate(): void {
    const { rules, selected } = this.session;
    if (rules.tree.root && rules.current && !rules.broken && rules.tree !== this.asked)
      void this.fetchSheet(rules.tree);
    const { chosen } = this;
    if (selected.rules !== this.revealed && chosen && !this.shown.includes(chosen)) this.filter = "";
  }

  private async fetchSheet(tree: Tree): Promise<void> {
    const { host, buffers } = this.session;
    this.asked = tree;
    const versions = buffers.sync();
    const sheet = await host.sentences(tree.main);
    if (!sheet || tree !== this.asked) return;
    const keys = new Map(this.sheet?.entries.map(({ pattern, key }) => [tree.startingAt(pattern), key]));
    const entries = sheet.sentences.flatMap((stored) => {
      const pattern = tree.startingAt(anchored(stored.pattern, versions));
      return pattern ? [{ key: keys.get(pattern) ?? ++latestKey, pattern, stored }] : [];
    });
    this.sheet = { ...sheet, tree, entries };
  }

  /** The selected sentence. */
  private get chosen(): Entry | undefined {
    const { sheet } = this;
    const pattern = sheet && sentencePatternOf(sheet.tree, sheet.tree.around(this.session.selected.rules?.at));
    return sheet?.entries.find((entry) => entry.pattern === pattern);
  }

  /** The sentence that is being edited stays, even once it no longer matches. */
  private get shown(): readonly Entry[] {
    const hasWords = matcher(this.filter);
    const edited = this.querySelector<SentenceCard>("rw-sentence:focus-within")?.model.key;
    return (this.sheet?.entries ?? []).filter(
      ({ key, pattern, stored }) =>
        key === edited || hasWords([pattern.attribute("id"), pattern.title, stored.text].join(" ")),
    );
  }

  protected override render(): Content {
    const { session, sheet } = this;
    if (!sheet) return nothing;
    const attach = attachModelAction(session);
    const lack = sheet.problems.at(0)?.text ?? "Sentences take their words from a model of your messages.";
    if (!sheet.hasVocabulary && sheet.entries.length === 0) {
      const title = sheet.problems.length > 0 ? "The model cannot be used" : "Write rules in plain language";
      const kinds = sheet.problems.length > 0 ? "" : " Attach an XSD, a BOM, a JAR or a sample message to begin.";
      return emptyState(icon("comment"), title, lack + kinds, attach, ...useMessageActions(session));
    }
    const add = { label: "Add Sentence", icon: "add", enabled: sheet.hasVocabulary, run: () => addSentence(session) };
    return html`<div class="toolbar">
        ${searchBox("Filter sentences", this.filter, (text) => (this.filter = text))} ${textButton(add)}
        ${this.actions().map(iconButton)}
      </div>
      ${sheet.hasVocabulary ? nothing : banner("warning", `${lack} The rules still run as they are.`, attach)}
      <div class="sheet" @keydown=${(event: KeyboardEvent) => this.pressed(event)}>
        ${this.signature(sheet)} ${this.cards(sheet)} ${this.ending(sheet.entries.length)}
      </div>`;
  }

  private signature({ signature }: SentenceSheet): Content {
    if (signature.length === 0) return nothing;
    return html`<div class="signature" role="group" aria-label="Signature">
      <span class="quiet">These rules use</span>
      ${signature.map(
        ({ name, wording, type }) => html`<span class="parameter" title="${name}: ${type}">${wording}</span>`,
      )}
    </div>`;
  }

  private cards({ tree, hasVocabulary }: NonNullable<SentenceView["sheet"]>): unknown {
    const { session, chosen } = this;
    const { gestures, rules, findings } = session;
    const settled = gestures.idle && rules.current && tree === rules.tree;
    const effects = this.effectsOf(tree, findings.report);
    const card = (entry: Entry): TemplateResult => {
      const choose = (): unknown => entry.key !== this.chosen?.key && session.select(entry.pattern, this);
      return html`<rw-sentence
        role="group"
        aria-label=${entry.pattern.attribute("id") ?? "Sentence"}
        aria-current=${entry === chosen}
        .session=${session}
        .model=${{ ...entry, settled, hasVocabulary, effects: effects.get(entry.pattern) ?? [] }}
        @focusin=${choose}
        @pointerdown=${choose}
      ></rw-sentence>`;
    };
    return repeat(this.shown, ({ key }) => key, card);
  }

  private ending(count: number): Content {
    const { session } = this;
    const others = session.rules.patterns.filter((pattern) => !sentencePatternOf(session.rules.tree, pattern));
    const rest =
      others.length > 0
        ? html`<p class="others quiet">
            ${counted(others.length, "pattern")} written in XPath ${others.length === 1 ? "is" : "are"} not shown here.
            <button type="button" class="link" @click=${() => session.reveal(others[0])}>Show in Pattern view</button>
          </p>`
        : nothing;
    if (count === 0) {
      const text = "Add one, and pick its words from the list that opens.";
      const first = { label: "Write the First Sentence", run: () => addSentence(session) };
      return html`${emptyState(icon("comment"), "No sentences yet", text, first)}${rest}`;
    }
    return this.shown.length > 0
      ? rest
      : emptyState(icon("search"), "No match", "No sentence holds all of those words.");
  }

  private actions(): Action[] {
    const { session, chosen } = this;
    const patternOf = (item: Item | undefined): Item | undefined => sentencePatternOf(session.rules.tree, item);
    const [duplicate, up, down, remove] = itemActions(session, patternOf, () =>
      session.rules.patterns.filter(patternOf),
    );
    // A copy is generated afresh, under its own id. Only what was edited by hand has to be copied as it stands.
    const copy = async (): Promise<unknown> => {
      if (!chosen || chosen.stored.state === "out-of-step" || !this.sheet?.hasVocabulary) return duplicate.run();
      const text = this.querySelector<SentenceCard>("rw-sentence[aria-current=true]")?.text;
      return addSentence(session, chosen.pattern, text ?? chosen.stored.text);
    };
    // In a text, Delete deletes a character.
    return [{ ...duplicate, run: copy }, up, down, { ...remove, key: undefined }];
  }

  private pressed(event: KeyboardEvent): void {
    const add: Action = { label: "Add Sentence", key: "Mod-Enter", run: () => addSentence(this.session) };
    const action = [add, ...this.actions()].find(({ key }) => key && isKey(event, key));
    if (!action) return;
    event.preventDefault();
    if (action.enabled !== false) void Promise.resolve(action.run()).then(() => putCursorInSelection(this.session));
  }

  protected override updated(): void {
    this.wakeNearCards();
    const selected = this.session.selected.rules;
    if (selected === this.revealed || this.sheet?.tree !== this.session.rules.tree) return;
    this.revealed = selected;
    const card = this.querySelector<SentenceCard>("rw-sentence[aria-current=true]");
    if (!card || selected?.origin === this) return;
    if (wantsCursor(selected)) void card.write();
    card.awake = true;
    requestAnimationFrame(() => card.scrollIntoView({ block: "nearest" }));
  }

  private wakeNearCards(): void {
    const root = this.querySelector(".sheet");
    if (!root) return;
    if (this.nearScreen?.root !== root) {
      const wake: IntersectionObserverCallback = (seen, observer) => {
        for (const { target } of seen.filter(({ isIntersecting }) => isIntersecting)) {
          (target as SentenceCard).awake = true;
          observer.unobserve(target);
        }
      };
      this.nearScreen = new IntersectionObserver(wake, { root, rootMargin: "1000px" });
    }
    for (const card of root.querySelectorAll<SentenceCard>("rw-sentence"))
      if (!card.awake) this.nearScreen.observe(card);
  }
}
