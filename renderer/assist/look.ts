import type { Extension } from "@codemirror/state";
import { EditorView, tooltips } from "@codemirror/view";

/** For each kind of suggestion, its codicon and its colour. */
const ICONS = {
  element: ["\ueac4", "tag"],
  attribute: ["\ueb1f", "attribute"],
  variable: ["\uea88", "variable"],
  function: ["\uea8c", "function"],
  prefix: ["\uea8b", "operator"],
  axis: ["\uea9c", "keyword"],
  keyword: ["\ueb62", "keyword"],
  value: ["\uea95", "string"],
};

const mono = { fontFamily: "var(--mono)", fontSize: "12px", lineHeight: "1.5" };

/** Tooltips are drawn inside the editor's shadow root, which the page's style sheet does not reach. */
const theme = EditorView.theme({
  ".cm-tooltip.cm-tooltip-autocomplete": { overflow: "visible" },
  ".cm-tooltip-autocomplete, .cm-help": { fontVariantLigatures: "none" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { ...mono, maxHeight: "208px", maxWidth: "420px", borderRadius: "4px" },
  ".cm-completionIcon": {
    font: "14px/1 codicon",
    width: "14px",
    paddingRight: "7px",
    opacity: "1",
    verticalAlign: "-3px",
  },
  ...Object.fromEntries(
    Object.entries(ICONS).map(([kind, [glyph, colour]]) => [
      `.cm-completionIcon.cm-completionIcon-${kind}::after`,
      { content: `"${glyph}"`, color: `var(--code-${colour})` },
    ]),
  ),
  ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "700", color: "var(--accent)" },
  ".cm-completionDetail": { marginLeft: "10px", fontStyle: "normal", color: "var(--muted)" },
  ".cm-tooltip.cm-completionInfo": { padding: "0", whiteSpace: "normal", width: "max-content", maxWidth: "340px" },
  ".cm-help": { padding: "8px 10px", fontFamily: "var(--sans)", lineHeight: "1.45", overflowWrap: "anywhere" },
  ".cm-help p": { margin: "6px 0 0", color: "var(--muted)" },
  ".cm-help p:first-child": { marginTop: "0" },
  ".cm-help-code": { ...mono, paddingLeft: "2ch", textIndent: "-2ch" },
  ".cm-help-values": { marginTop: "6px", paddingTop: "6px", borderTop: "1px solid var(--line)" },
  ".cm-help-value": { ...mono, display: "flex", justifyContent: "space-between", gap: "16px" },
  ".cm-help-value b": { fontWeight: "600" },
  ".cm-help-value span": { color: "var(--muted)" },
});

const MARGIN = 8;

export const look: Extension = [
  theme,
  tooltips({
    tooltipSpace: () => ({ top: MARGIN, left: MARGIN, right: innerWidth - MARGIN, bottom: innerHeight - MARGIN }),
  }),
];
