import { unifiedMergeView } from "@codemirror/merge";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { customElement, property } from "lit/decorators.js";
import { codeTheme } from "./code-theme.js";
import { LANGUAGES } from "./languages.js";
import { Widget } from "./view.js";

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--${colour}) ${percent}%, transparent)`;

/** A sign in the gutter says what the colour says. */
const sign = (text: string, colour: string): Record<string, Record<string, string> | string> => ({
  background: "none",
  color: `var(--${colour})`,
  "&::before": { content: `"${text}"` },
});

const look = EditorView.theme({
  "&.cm-merge-b .cm-changedLine": { background: tint("success", 8) },
  "&.cm-merge-b .cm-changedText": { background: tint("success", 22), borderRadius: "2px" },
  "&.cm-merge-b .cm-deletedChunk": { background: tint("error", 8) },
  "&.cm-merge-b .cm-deletedChunk .cm-deletedText": { background: tint("error", 22), borderRadius: "2px" },
  "&.cm-merge-b .cm-changedText, &.cm-merge-b .cm-changedText *, .cm-deletedChunk *": { color: "var(--text)" },
  "&.cm-merge-b .cm-changeGutter": { width: "18px", textAlign: "center" },
  "&.cm-merge-b .cm-changedLineGutter": sign("+", "success"),
  "&.cm-merge-b .cm-deletedLineGutter": sign("−", "error"),
  "&.cm-merge-b .cm-collapsedLines": { background: "var(--raised)", color: "var(--muted)", font: "12px var(--sans)" },
  // Our fonts lack the ornament that CodeMirror puts on either side.
  "&.cm-merge-b .cm-collapsedLines::before, &.cm-merge-b .cm-collapsedLines::after": { display: "none" },
});

/** Shows how two texts differ, line above line, with long unchanged stretches folded. It cannot be edited. */
@customElement("rw-diff")
export class Diff extends Widget {
  @property() label = "Changes";
  // These hide the DOM's methods of the same names, which the types of an element cannot allow, so they are set below.
  private texts = { before: "", after: "" };
  private view?: EditorView;

  constructor() {
    super();
    for (const side of ["before", "after"] as const) {
      Object.defineProperty(this, side, {
        get: () => this.texts[side],
        set: (text: string) => {
          if (text === this.texts[side]) return;
          this.texts = { ...this.texts, [side]: text };
          this.requestUpdate();
        },
      });
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.destroy();
    this.view = undefined;
  }

  protected override updated(): void {
    if (!this.isConnected) return;
    const { before, after } = this.texts;
    // In a shadow root CodeMirror adopts its style sheets, which the page's security policy allows.
    const root = this.shadowRoot ?? this.attachShadow({ mode: "open" });
    const extensions = [
      codeTheme,
      look,
      lineNumbers(),
      LANGUAGES[/^\s*[{[]/.test(after) ? "json" : /^\s*</.test(after) ? "xml" : "plain"],
      EditorView.lineWrapping,
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": this.label, tabindex: "0" }),
      unifiedMergeView({
        original: before,
        mergeControls: false,
        syntaxHighlightDeletions: false,
        collapseUnchanged: { margin: 3, minSize: 4 },
        diffConfig: { scanLimit: 10_000, timeout: 200 },
      }),
    ];
    (this.view ??= new EditorView({ root, parent: root })).setState(EditorState.create({ doc: after, extensions }));
  }
}
