import { defaultKeymap } from "@codemirror/commands";
import { markdownLanguage } from "@codemirror/lang-markdown";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, Transaction } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { customElement, property } from "lit/decorators.js";
import type { Buffer } from "../state/buffers.js";
import { isMarkdown } from "../state/opening.js";
import type { Selected } from "../state/session.js";
import { codeTheme } from "../widgets/code-theme.js";
import { keepPlace, scrollToPlace } from "../widgets/keep-place.js";
import { LANGUAGES } from "../widgets/languages.js";
import { typeOver } from "../widgets/type-over.js";
import { View } from "../widgets/view.js";

const MARKDOWN: Extension = [
  markdownLanguage,
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.heading1, fontSize: "1.25em", fontWeight: "650" },
      { tag: tags.heading2, fontSize: "1.1em", fontWeight: "650" },
      { tag: [tags.heading, tags.strong], fontWeight: "650" },
      { tag: tags.emphasis, fontStyle: "italic" },
      { tag: tags.strikethrough, textDecoration: "line-through" },
      { tag: tags.monospace, fontFamily: "var(--mono)", fontSize: "12px" },
      { tag: [tags.link, tags.url], color: "var(--accent)" },
    ]),
  ),
];

const PROSE: Extension = [
  codeTheme,
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  drawSelection(),
  typeOver,
  search({ top: true }),
  keymap.of([...defaultKeymap, ...searchKeymap]),
  EditorView.lineWrapping,
  EditorView.theme({
    ".cm-content": { maxWidth: "90ch", padding: "4px 12px 4px 8px" },
    ".cm-gutters": { fontSize: "11px", lineHeight: "21px" },
  }),
  // The window opens a dropped file.
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => !!dataTransfer?.files.length }),
];

function languageOf(file: string): Extension {
  if (/\.json$/i.test(file)) return LANGUAGES.json;
  if (/\.(xml|xspec)$/i.test(file)) return LANGUAGES.xml;
  return isMarkdown(file) ? MARKDOWN : [];
}

const FOLLOWING = Transaction.remote.of(true);

/** A text or Markdown source. Markdown is styled in place and never rendered, so nothing in it can load or run. */
@customElement("rw-source")
export class SourceView extends View {
  @property({ attribute: false }) buffer!: Buffer;
  private view?: EditorView;
  private shown?: Buffer;
  private revealed?: Selected;

  override focus(): void {
    this.view?.focus();
  }

  find(): void {
    if (this.view) openSearchPanel(this.view);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.shown = undefined;
  }

  protected override subscribe(): (() => void)[] {
    return [
      this.session.buffers.edited.listen(({ buffer, changes, origin }) => {
        if (origin !== this && buffer === this.shown) this.view?.dispatch({ changes, annotations: FOLLOWING });
      }),
    ];
  }

  protected override updated(): void {
    const { buffer, session } = this;
    if (!this.isConnected) return;
    if (buffer !== this.shown) this.show(buffer);
    const selected = session.selected.text;
    if (selected === this.revealed || selected?.at.file !== buffer.file) return;
    this.revealed = selected;
    const offset = selected.origin instanceof SourceView ? null : session.buffers.near(selected.at);
    if (offset === null) return;
    const anchor = Math.min(offset, buffer.doc.length);
    const effects = EditorView.scrollIntoView(anchor, { y: "start", yMargin: 40 });
    this.view?.dispatch({ selection: { anchor }, effects, annotations: FOLLOWING });
  }

  private show(buffer: Buffer): void {
    this.shown = buffer;
    // In a shadow root CodeMirror adopts its style sheets, which the page's security policy allows.
    const root = this.shadowRoot ?? this.attachShadow({ mode: "open" });
    const view = (this.view ??= new EditorView({ root, parent: root }));
    const { places } = this.session;
    const anchor = places.of(buffer)?.cursor ?? 0;
    view.setState(EditorState.create({ doc: buffer.doc, selection: { anchor }, extensions: this.extensions(buffer) }));
    view.dispatch({ effects: scrollToPlace(places, buffer) });
  }

  private extensions(buffer: Buffer): Extension {
    return [
      PROSE,
      languageOf(buffer.file),
      EditorView.contentAttributes.of({ "aria-label": `Text of ${buffer.name}`, tabindex: "0" }),
      keepPlace(this.session.places, buffer),
      EditorView.updateListener.of(({ transactions, changes, docChanged, selectionSet, view }) => {
        if (!(docChanged || selectionSet) || transactions.some((each) => each.annotation(Transaction.remote))) return;
        const { history } = this.session;
        if (docChanged) history.record([{ buffer, changes }], this, `writing ${buffer.file}`);
        else history.endRun();
        this.session.select(buffer.at(view.state.selection.main.head), this);
      }),
    ];
  }
}
