import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from "@codemirror/language";
import { lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import {
  Annotation,
  type ChangeSet,
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from "@codemirror/state";
import * as cm from "@codemirror/view";
import { customElement, property } from "lit/decorators.js";
import type { Severity } from "../../main/authoring/protocol.js";
import type { AnchoredSpan, Buffer, BufferEdit } from "../state/buffers.js";
import { isJson } from "../state/input.js";
import type { InsertTarget, Selected } from "../state/session.js";
import { addOns } from "./add-ons.js";
import { codeTheme } from "./code-theme.js";
import { followTyping } from "./follow-typing.js";
import { keepPlace, scrollToPlace } from "./keep-place.js";
import { LANGUAGES } from "./languages.js";
import { typeOver } from "./type-over.js";
import { View } from "./view.js";

/** A problem or a finding, to be underlined. */
export interface Mark extends AnchoredSpan {
  readonly severity: Severity;
  readonly text: string;
}

/** On a transaction that follows the session, as opposed to one that the user made here. */
const following = Annotation.define<true>();
const language = new Compartment();
const wrapping = new Compartment();
const setHighlights = StateEffect.define<cm.DecorationSet>();
const RESULT = cm.Decoration.mark({ class: "cm-result" });

const highlighting = StateField.define<cm.DecorationSet>({
  create: () => cm.Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setHighlights))?.value ?? marks.map(changes),
  provide: (field) => cm.EditorView.decorations.from(field),
});

const CHEVRONS = { openText: "\ueab4", closedText: "\ueab6" };

const EDITING: Extension = [
  codeTheme,
  typeOver,
  followTyping,
  highlighting,
  lintGutter(),
  cm.lineNumbers(),
  foldGutter(CHEVRONS),
  cm.highlightActiveLine(),
  cm.highlightActiveLineGutter(),
  cm.highlightSpecialChars(),
  cm.drawSelection(),
  EditorState.allowMultipleSelections.of(true),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  cm.keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...foldKeymap, indentWithTab]),
  cm.keymap.of([{ key: "F8", run: nextDiagnostic }]),
  // The window opens a dropped file. CodeMirror would paste its text as well.
  cm.EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
];

const languageOf = ({ kind, doc }: Buffer): Extension =>
  LANGUAGES[kind === "rules" ? "schematron" : isJson(doc) ? "json" : "xml"];

const NO_WRAPPING: Extension = [];

/** A list of problems that opens beneath the editor must not cover the line that is being typed. */
function keepCursorInSight(view: cm.EditorView): void {
  let height = 0;
  new ResizeObserver(([{ contentRect }]) => {
    const { head } = view.state.selection.main;
    const bottom = view.lineBlockAt(head).bottom - view.scrollDOM.scrollTop;
    const isCovered = view.hasFocus && bottom <= height && bottom > contentRect.height - view.defaultLineHeight;
    if (isCovered && contentRect.height < height) view.dispatch({ effects: cm.EditorView.scrollIntoView(head) });
    height = contentRect.height;
  }).observe(view.dom);
}

/** The text of a buffer. It keeps each buffer's cursor, folds and scroll position, and has no history of its own. */
@customElement("rw-editor")
export class Editor extends View implements InsertTarget {
  @property({ attribute: false }) buffer!: Buffer;
  @property({ attribute: false }) marks: readonly Mark[] = [];
  @property({ attribute: false }) highlights: readonly AnchoredSpan[] = [];
  @property() label = "";
  @property() placeholder = "";
  /** Whether its tab is the chosen one. */
  @property({ attribute: false }) active = true;
  private readonly parked = new WeakMap<Buffer, { state: EditorState; scroll: StateEffect<unknown> }>();
  /** Edits to the texts that are out of sight. They are applied when the text shows again. */
  private readonly missed = new WeakMap<Buffer, ChangeSet>();
  private view?: cm.EditorView;
  private shown?: Buffer;
  private drawn: { marks?: unknown; highlights?: unknown; selected?: Selected } = {};

  get available(): boolean {
    return this.active;
  }

  override focus(): void {
    this.view?.focus();
  }

  find(): void {
    if (this.view) openSearchPanel(this.view);
  }

  insertExpression(expression: string): void {
    const inserted = this.session.gestures.perform(() => {
      if (!this.view || !this.shown) return undefined;
      const { from, to } = this.view.state.selection.main;
      return { kind: "insert-expression", file: this.shown.file, at: { from, to }, expression };
    });
    void inserted.then(() => this.focus());
  }

  protected override subscribe(): (() => void)[] {
    return [this.session.buffers.edited.listen((edit) => edit.origin !== this && this.follow(edit))];
  }

  protected override updated(): void {
    this.hidden = !this.active;
    if (!this.active) return;
    const view = this.show(this.buffer);
    this.catchUp(view, this.buffer);
    const wanted = new Map([
      [language, languageOf(this.buffer)],
      [wrapping, this.session.preferences.get("wrap") === true ? cm.EditorView.lineWrapping : NO_WRAPPING],
    ]);
    for (const [part, value] of wanted) {
      if (part.get(view.state) !== value) view.dispatch({ effects: part.reconfigure(value) });
    }
    const selected = this.session.selected[this.buffer.kind];
    if (this.drawn.marks !== this.marks) this.drawMarks(view);
    if (this.drawn.highlights !== this.highlights) this.drawHighlights(view);
    if (selected && selected !== this.drawn.selected && selected.origin !== this) this.reveal(view, selected);
    this.drawn = { marks: this.marks, highlights: this.highlights, selected };
  }

  private show(buffer: Buffer): cm.EditorView {
    const view = (this.view ??= this.createView());
    if (buffer === this.shown) return view;
    if (this.shown) this.parked.set(this.shown, { state: view.state, scroll: view.scrollSnapshot() });
    const parked = this.parked.get(buffer);
    this.shown = buffer;
    this.drawn = {};
    view.setState(parked?.state ?? this.createState(buffer));
    view.dispatch({ effects: parked?.scroll ?? scrollToPlace(this.session.places, buffer) });
    return view;
  }

  private createView(): cm.EditorView {
    // In a shadow root CodeMirror adopts its style sheets, which the page's security policy allows.
    const root = this.attachShadow({ mode: "open" });
    const view = new cm.EditorView({ root, parent: root });
    view.contentDOM.addEventListener("focus", () => {
      if (this.buffer.kind === "rules") this.session.insertTarget = this;
    });
    keepCursorInSight(view);
    view.contentDOM.addEventListener("click", () => {
      const { empty, head } = view.state.selection.main;
      if (empty && this.buffer.kind === "message") this.session.picked.emit(this.buffer.at(head));
    });
    return view;
  }

  private createState(buffer: Buffer): EditorState {
    const { places } = this.session;
    const extensions = [
      keepPlace(places, buffer),
      addOns.editor.map((addOn) => addOn(buffer)),
      EDITING,
      language.of(languageOf(buffer)),
      wrapping.of(NO_WRAPPING),
      this.placeholder ? cm.placeholder(this.placeholder) : [],
      cm.EditorView.contentAttributes.of({ "aria-label": this.label, tabindex: "0" }),
      cm.EditorView.updateListener.of((update) => this.report(buffer, update)),
    ];
    return EditorState.create({ doc: buffer.doc, selection: { anchor: places.of(buffer)?.cursor ?? 0 }, extensions });
  }

  /** Passes on what the user did here. */
  private report(buffer: Buffer, update: cm.ViewUpdate): void {
    const { transactions, changes, docChanged, selectionSet, state } = update;
    if (!(docChanged || selectionSet) || transactions.some((each) => each.annotation(following))) return;
    const run = ["input.type", "delete"].find((event) => transactions.some((each) => each.isUserEvent(event)));
    if (docChanged) this.session.history.record([{ buffer, changes }], this, run && `${run} ${buffer.file}`);
    else this.session.history.endRun();
    this.session.select(buffer.at(state.selection.main.from), this);
  }

  private follow({ buffer, changes }: BufferEdit): void {
    if (buffer !== this.shown && !this.parked.has(buffer)) return;
    this.missed.set(buffer, this.missed.get(buffer)?.compose(changes) ?? changes);
    if (this.view && this.active && buffer === this.shown) this.catchUp(this.view, buffer);
  }

  private catchUp(view: cm.EditorView, buffer: Buffer): void {
    const changes = this.missed.get(buffer);
    if (!changes) return;
    this.missed.delete(buffer);
    const selection = view.state.selection.map(changes, 1);
    view.dispatch({ changes, selection, annotations: following.of(true), filter: false });
  }

  private located<T extends AnchoredSpan>(spans: readonly T[]): T[] {
    return spans.flatMap((span) => {
      const now = span.file === this.buffer.file && this.session.buffers.spanOf(span);
      return now ? [{ ...span, ...now }] : [];
    });
  }

  private drawMarks(view: cm.EditorView): void {
    const diagnostics = this.located(this.marks).map(({ from, to, severity, text }) => ({
      from,
      to,
      severity: severity === "fatal" ? "error" : severity,
      message: text,
    }));
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }

  private drawHighlights(view: cm.EditorView): void {
    const spans = this.located(this.highlights).filter(({ from, to }) => from < to);
    const marks = spans.map(({ from, to }) => RESULT.range(from, to));
    view.dispatch({ effects: setHighlights.of(cm.Decoration.set(marks, true)) });
  }

  private reveal(view: cm.EditorView, { at, origin }: Selected): void {
    const offset = at.file === this.buffer.file ? this.session.buffers.near(at) : null;
    // After a restart the text stands where it stood, even if the cursor was out of sight.
    if (offset === null || (origin === this.session.places && offset === view.state.selection.main.from)) return;
    const anchor = Math.min(offset, view.state.doc.length);
    const top = view.lineBlockAt(anchor).top - view.scrollDOM.scrollTop;
    const inSight = top >= 0 && top < this.clientHeight - 2 * view.defaultLineHeight;
    // A place out of sight goes near the top, so that an element's content shows beneath it.
    const vertical = inSight ? {} : ({ y: "start", yMargin: this.clientHeight / 4 } as const);
    const effects = cm.EditorView.scrollIntoView(anchor, { ...vertical, xMargin: 120 });
    view.dispatch({ selection: { anchor }, effects, annotations: following.of(true) });
  }
}
