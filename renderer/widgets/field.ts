import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { history, historyKeymap, insertNewline, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Span } from "../../main/authoring/protocol.js";
import { type Anchor, difference } from "../state/buffers.js";
import type { InsertTarget } from "../state/session.js";
import { addOns } from "./add-ons.js";
import { codeTheme } from "./code-theme.js";
import { LANGUAGES } from "./languages.js";
import { typeOver } from "./type-over.js";
import { Widget } from "./view.js";

/** Where a field's expression is evaluated. What is left out is taken from the selection. */
export interface Subject {
  /** The element of the rules, and the attribute of it, that the field edits. */
  readonly element?: Anchor;
  readonly attribute?: string;
  /** A node of the message, which is the context instead of the rule's. */
  readonly node?: Anchor;
}

/** A small editor for an expression, a sentence or a name. Give it a new element for a new subject. */
@customElement("rw-field")
export class Field extends Widget implements InsertTarget {
  @property() label = "";
  @property() description = "";
  @property() placeholder = "";
  @property() language: "xpath" | "sentence" | "plain" = "plain";
  /** Whether the text belongs to no file, and so has an undo history of its own. */
  @property({ type: Boolean }) scratch = false;
  @property({ attribute: false }) readOnly = false;
  @property({ attribute: false }) value = "";
  /** Whether `value` has caught up with every edit. Until then it does not replace the text. */
  @property({ attribute: false }) settled = true;
  /** What the user is typing stands until the focus leaves, or until this changes. */
  @property({ attribute: false }) epoch = 0;
  @property({ attribute: false }) diagnostics: readonly Diagnostic[] = [];
  @property({ attribute: false }) suggestions: readonly string[] = [];
  @property({ attribute: false }) onEdit?: (text: string) => void;
  @property({ attribute: false }) onEnter?: () => void;
  @property({ attribute: false }) subject: Subject = {};
  view!: EditorView;
  private readonly lock = new Compartment();
  private typing = false;
  private drawn = "[]";

  get available(): boolean {
    return this.isConnected;
  }

  override focus(): void {
    this.view.focus();
  }

  insertExpression(expression: string): void {
    this.focus();
    this.replace(this.view.state.selection.main, expression);
  }

  /** Edits as the user would, and leaves the cursor `back` characters before the end of the new text. */
  replace({ from, to }: Span, insert: string, back = 0): void {
    const selection = { anchor: from + insert.length - back };
    this.view.dispatch({ changes: { from, to, insert }, selection, scrollIntoView: true });
  }

  protected override firstUpdated(): void {
    const root = this.attachShadow({ mode: "open" });
    const selection = { anchor: this.value.length };
    this.view = new EditorView({ root, parent: root, doc: this.value, selection, extensions: this.extensions() });
  }

  protected override updated(changed: PropertyValues<this>): void {
    const { view } = this;
    if (changed.has("epoch")) this.typing = false;
    if (view.state.readOnly !== this.readOnly) {
      view.dispatch({ effects: this.lock.reconfigure(EditorState.readOnly.of(this.readOnly)) });
    }
    const text = view.state.doc.toString();
    if (!this.typing && this.settled && text !== this.value) {
      view.dispatch({ changes: difference(text, this.value), annotations: Transaction.remote.of(true) });
    }
    const { length } = view.state.doc;
    const diagnostics = this.diagnostics.map((each) => {
      // A problem at the very end, such as a missing operand, underlines the last character.
      const from = Math.max(0, Math.min(each.from, length - 1));
      return { ...each, from, to: Math.min(Math.max(each.to, from + 1), length) };
    });
    const drawn = JSON.stringify(diagnostics);
    if (drawn !== this.drawn) view.dispatch(setDiagnostics(view.state, diagnostics));
    this.drawn = drawn;
  }

  protected completion(): Extension {
    if (this.language !== "plain") return addOns.field.map((addOn) => addOn(this));
    const suggest: CompletionSource = ({ state }) => ({
      from: 0,
      to: state.doc.length,
      options: this.suggestions.filter((label) => label !== state.doc.toString()).map((label) => ({ label })),
    });
    return autocompletion({ override: [suggest], icons: false });
  }

  protected extensions(): Extension {
    const enter = (): boolean => {
      this.onEnter?.();
      return true;
    };
    const plain = this.language === "plain";
    return [
      codeTheme,
      typeOver,
      LANGUAGES[this.language],
      EditorView.lineWrapping,
      this.language === "xpath" ? bracketMatching() : [],
      this.placeholder ? placeholder(this.placeholder) : [],
      this.scratch ? [history(), keymap.of(historyKeymap)] : [],
      this.completion(),
      this.lock.of(EditorState.readOnly.of(this.readOnly)),
      plain ? EditorView.clipboardInputFilter.of((text) => text.trim().replace(/\s*\n\s*/g, " ")) : [],
      keymap.of([{ key: "Enter", run: enter, shift: plain ? enter : insertNewline }, ...standardKeymap]),
      EditorState.tabSize.of(2),
      EditorView.contentAttributes.of({
        "aria-label": this.label,
        "aria-description": this.description,
        tabindex: "0",
        dir: this.language === "xpath" ? "ltr" : "auto",
      }),
      EditorView.domEventHandlers({ blur: () => void (this.typing = false) }),
      EditorView.updateListener.of(({ docChanged, transactions, state, view }) => {
        if (!docChanged || transactions.some((each) => each.annotation(Transaction.remote))) return;
        this.typing = view.hasFocus;
        this.onEdit?.(state.doc.toString());
      }),
    ];
  }
}
