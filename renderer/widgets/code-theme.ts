import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { TOKEN_TYPES } from "./xpath-tokens.js";

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.propertyName], color: "var(--code-tag)" },
  { tag: tags.attributeName, color: "var(--code-attribute)" },
  { tag: [tags.attributeValue, tags.string], color: "var(--code-string)" },
  { tag: [tags.number, tags.bool, tags.null, tags.character], color: "var(--code-number)" },
  { tag: [tags.angleBracket, tags.definitionOperator, tags.punctuation], color: "var(--code-operator)" },
  { tag: [tags.comment, tags.processingInstruction, tags.documentMeta], color: "var(--code-comment)" },
]);

const SEVERITIES = ["error", "warning", "info"];

const control = {
  font: "12px var(--sans)",
  color: "var(--text)",
  background: "var(--surface)",
  border: "1px solid var(--line-strong)",
  borderRadius: "5px",
  padding: "3px 8px",
};

const look = EditorView.theme({
  "&": { color: "var(--text)", height: "100%", maxHeight: "inherit" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "inherit", lineHeight: "1.6", scrollbarWidth: "thin" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-cursor": { borderLeftColor: "var(--text)" },
  ".cm-placeholder": { color: "var(--muted)", fontFamily: "var(--sans)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "var(--text-selection)",
  },
  ".cm-gutters": { background: "var(--surface)", color: "var(--muted)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 0 0 5px", minWidth: "22px" },
  ".cm-activeLine": { background: "var(--active-line)" },
  ".cm-activeLineGutter": { background: "none", color: "var(--text)" },
  ".cm-foldGutter .cm-gutterElement": { font: "14px/20px codicon", width: "16px", opacity: "0", cursor: "pointer" },
  ".cm-gutters:hover .cm-foldGutter .cm-gutterElement": { opacity: "1" },
  ".cm-foldPlaceholder": { background: "var(--hover)", border: "none", color: "var(--muted)", padding: "0 6px" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--hover)", outline: "1px solid var(--line-strong)" },
  ".cm-searchMatch, .cm-result": { background: "var(--highlight)", borderRadius: "2px" },
  ".cm-searchMatch-selected": { background: "var(--highlight)", outline: "1px solid var(--warning)" },
  ".cm-panels": { background: "var(--raised)", color: "var(--text)", font: "12px var(--sans)", zIndex: "1" },
  ".cm-panels-top": { borderBottom: "1px solid var(--line)" },
  ".cm-panel.cm-search label": {
    fontSize: "12px",
    display: "inline-flex",
    alignItems: "center",
    verticalAlign: "middle",
  },
  ".cm-panel.cm-search [name=close]": { color: "var(--muted)", fontSize: "18px", padding: "2px 6px" },
  ".cm-textfield, .cm-button, .cm-button:active": control,
  ".cm-tooltip": { ...control, padding: "0", maxWidth: "440px", overflow: "hidden", boxShadow: "var(--shadow)" },
  ".cm-tooltip-autocomplete > ul > li[aria-selected]": { background: "var(--selected)", color: "var(--text)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "4px 8px" },
  ".cm-lintRange": { textUnderlineOffset: "3px", textDecorationSkipInk: "none" },
  ".cm-diagnostic": { padding: "6px 10px" },
  ".cm-gutter-lint": { width: "14px" },
  ".cm-gutter-lint .cm-gutterElement": { padding: "6px 0 0 6px" },
  ".cm-lint-marker": { width: "7px", height: "7px", borderRadius: "50%" },
  ...Object.fromEntries(TOKEN_TYPES.map((type) => [`.xp-${type}`, { color: `var(--code-${type})` }])),
  ...Object.fromEntries(
    SEVERITIES.flatMap((severity): [string, Record<string, string>][] => [
      [`.cm-lint-marker-${severity}`, { content: "normal", background: `var(--${severity})` }],
      [`.cm-lintRange-${severity}`, { background: "none", textDecoration: `underline wavy 1px var(--${severity})` }],
      [`.cm-diagnostic-${severity}`, { borderLeft: `3px solid var(--${severity})` }],
    ]),
  ),
});

/** Takes its colours from the page's custom properties, so it follows the theme without being reconfigured. */
export const codeTheme: Extension = [look, syntaxHighlighting(colours)];
