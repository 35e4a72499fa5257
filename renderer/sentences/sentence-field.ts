import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  pickedCompletion,
  startCompletion,
} from "@codemirror/autocomplete";
import { insertNewlineKeepIndent } from "@codemirror/commands";
import { type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type { PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { SentenceCompletion, SentenceOption } from "../../main/authoring/sentences/complete.js";
import type { MarkedText } from "../../preload/features/sentences.js";
import { look } from "../assist/look.js";
import { Field } from "../widgets/field.js";

const recoloured = StateEffect.define<MarkedText["tokens"]>();

/** Colouring these would hide the words that shape a sentence. */
const LITTLE_WORDS = /^(the|of)$/i;

/** Until the next reading has come, the colours move with their words. */
const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const tokens = effects.find((effect) => effect.is(recoloured))?.value;
    if (!tokens) return marks.map(changes);
    const ranges = tokens
      .filter(({ from, to }) => from < to && !LITTLE_WORDS.test(newDoc.sliceString(from, to)))
      .map(({ from, to, kind }) => Decoration.mark({ class: `word-${kind}` }).range(from, to));
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const theme = EditorView.theme({
  ".word-keyword": { color: "var(--code-keyword)" },
  ".word-term": { color: "var(--code-tag)" },
  ".word-parameter, .word-variable": { color: "var(--code-variable)" },
  ".word-text": { color: "var(--code-string)" },
  ".word-number, .word-value": { color: "var(--code-number)" },
  ".word-comment": { color: "var(--code-comment)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul[role]": { fontFamily: "var(--sans)", fontSize: "13px" },
  ".cm-tooltip.cm-completionInfo[class]": { padding: "6px 10px" },
  ".cm-completionDetail": { fontSize: "12px" },
});

/** An editor for one sentence. */
@customElement("rw-sentence-field")
export class SentenceField extends Field {
  /** It colours the text only while that is the text that it was made from. */
  @property({ attribute: false }) marked?: MarkedText;
  @property({ attribute: false }) continuations?: (text: string, offset: number) => Promise<SentenceCompletion | null>;
  private coloured?: MarkedText;
  /** Whether the user has asked for the list since the last edit. CodeMirror's `explicit` outlasts the typing. */
  private isAsked = false;

  protected override updated(changed: PropertyValues<this>): void {
    super.updated(changed);
    const { marked, view } = this;
    if (marked === this.coloured || marked?.text !== view.state.doc.toString()) return;
    this.coloured = marked;
    view.dispatch({ effects: recoloured.of(marked.tokens) });
  }

  protected override extensions(): Extension {
    const offerIfEmpty = (view: EditorView): void => {
      if (view.hasFocus && view.state.doc.length === 0 && !view.state.readOnly) startCompletion(view);
    };
    const ask = (view: EditorView): boolean => {
      this.isAsked = true;
      return startCompletion(view);
    };
    return [
      Prec.highest(keymap.of([{ key: "Ctrl-Space", run: ask }])),
      Prec.high(
        keymap.of([
          { key: "Tab", run: acceptCompletion },
          { key: "Enter", run: insertNewlineKeepIndent },
        ]),
      ),
      super.extensions(),
      look,
      theme,
      colours,
      EditorView.updateListener.of(({ view, focusChanged, docChanged }) => {
        if (docChanged) this.isAsked = false;
        if (focusChanged || docChanged) setTimeout(() => offerIfEmpty(view));
      }),
    ];
  }

  protected override completion(): Extension {
    return autocompletion({ override: [(context) => this.suggest(context)], icons: false, maxRenderedOptions: 60 });
  }

  private async suggest({ state, pos }: CompletionContext): Promise<CompletionResult | null> {
    const text = state.doc.toString();
    // Nothing opens unasked after a semicolon or a whole word, where Enter should start a line.
    if (!this.isAsked && /;\s*$/.test(text.slice(0, pos))) return null;
    const answer = await this.continuations?.(text, pos);
    if (!answer) return null;
    const typed = text.slice(answer.from, pos);
    const isWhole =
      typed === "" ? /[^\s(]$/.test(text.slice(0, pos)) : answer.options.some(({ label }) => label === typed);
    if (!this.isAsked && isWhole) return null;
    return { from: answer.from, to: answer.to, options: answer.options.map(completionOf), filter: false };
  }
}

/** Taking one offer brings up the next, so that a whole sentence can be picked. */
function completionOf({ label, detail, documentation }: SentenceOption): Completion {
  return {
    label,
    detail,
    info: documentation,
    apply(view, completion, from, to) {
      const before = view.state.sliceDoc(Math.max(0, from - 1), from);
      const clings = /^[;,:)]/.test(label);
      const lead = !clings && /[^\s(]/.test(before) ? " " : "";
      const goesOn = !label.endsWith(";") && !/[\s;,]/.test(view.state.sliceDoc(to, to + 1));
      const insert = `${lead}${label}${goesOn && !label.endsWith("(") ? " " : ""}`;
      const start = clings && before === " " ? from - 1 : from;
      view.dispatch({
        changes: { from: start, to, insert },
        selection: { anchor: start + insert.length },
        annotations: pickedCompletion.of(completion),
        userEvent: "input.complete",
        scrollIntoView: true,
      });
      if (goesOn) startCompletion(view);
    },
  };
}
