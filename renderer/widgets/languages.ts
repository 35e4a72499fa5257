import { json } from "@codemirror/lang-json";
import { xml } from "@codemirror/lang-xml";
import { syntaxTree } from "@codemirror/language";
import { type Extension, Prec, type Range } from "@codemirror/state";
import { Decoration, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { TOKEN_TYPES, xpathTokens } from "./xpath-tokens.js";

const MARKS = Object.fromEntries(TOKEN_TYPES.map((type) => [type, Decoration.mark({ class: `xp-${type}` })]));

/** The attributes of Schematron, of its Quick Fixes and of XSLT that hold an expression. */
const EXPRESSIONS = new Set(
  "context test select value path subject documents from when visit-each match use use-when group-by".split(" "),
);

/** An attribute that is longer holds a code list. Colouring its thousands of tokens would slow every key near it. */
const LONGEST_COLOURED = 4000;

const marksOf = (text: string, offset: number, escaped = false): Range<Decoration>[] =>
  xpathTokens(text, escaped).map(({ from, to, type }) => MARKS[type].range(offset + from, offset + to));

function colouring(find: (view: EditorView) => Range<Decoration>[]): Extension {
  const plugin = ViewPlugin.define(
    (view) => ({
      marks: Decoration.set(find(view), true),
      update({ docChanged, viewportChanged, state, startState }: ViewUpdate): void {
        if (docChanged || viewportChanged || syntaxTree(state) !== syntaxTree(startState)) {
          this.marks = Decoration.set(find(view), true);
        }
      },
    }),
    { decorations: ({ marks }) => marks },
  );
  // The highest precedence makes these marks the innermost, so their colours win over the XML's.
  return Prec.highest(plugin);
}

function expressionsInAttributes({ state, viewport }: EditorView): Range<Decoration>[] {
  const found: Range<Decoration>[][] = [];
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, node, from, to }) {
      const label = name === "AttributeValue" ? node.parent?.firstChild : undefined;
      if (label && to - from <= LONGEST_COLOURED && EXPRESSIONS.has(state.sliceDoc(label.from, label.to))) {
        found.push(marksOf(state.sliceDoc(from + 1, to - 1), from + 1, true));
      }
    },
  });
  return found.flat();
}

const expressionsInBraces = ({ state }: EditorView): Range<Decoration>[] =>
  [...state.doc.toString().matchAll(/\{\{|\{[^{}]*\}/g)].flatMap(({ 0: text, index }) =>
    text === "{{" ? [] : marksOf(text, index),
  );

export const LANGUAGES = {
  schematron: [xml(), colouring(expressionsInAttributes)],
  xml: xml(),
  json: json(),
  xpath: colouring(({ state }) => marksOf(state.doc.toString(), 0)),
  sentence: colouring(expressionsInBraces),
  plain: [],
} satisfies Record<string, Extension>;
