import { html, type TemplateResult } from "lit";
import { rove } from "../widgets/parts.js";

/** What each key types, with `‸` where the cursor goes if not at the end, and what it means. */
const KEYS: readonly (readonly [text: string, meaning: string])[] = [
  ["/", "child"],
  ["//", "descendant"],
  ["@", "attribute"],
  [".", "this node"],
  ["..", "parent"],
  ["[‸]", "filter"],
  ["(‸)", "parentheses"],
  ["'‸'", "string"],
  [", ", "comma"],
  [" | ", "union"],
  [" and ", "both"],
  [" or ", "either"],
  [" = ", "equal"],
  [" != ", "not equal"],
  [" < ", "less"],
  [" <= ", "at most"],
  [" > ", "greater"],
  [" >= ", "at least"],
  [" + ", "plus"],
  [" - ", "minus"],
  [" * ", "times"],
  [" div ", "divided by"],
  [" mod ", "remainder"],
  ["not(‸)", "negation"],
];

/** `type` gets a key's text, and how far from its end the cursor goes. */
export const keypad = (type: (text: string, back: number) => void): TemplateResult =>
  html`<div class="keypad" role="toolbar" aria-label="Operators" @keydown=${rove}>
    ${KEYS.map(([key, meaning], index) => {
      const [before, after = ""] = key.split("‸");
      return html`<button
        type="button"
        title=${meaning}
        tabindex=${index === 0 ? 0 : -1}
        @click=${() => type(before + after, after.length)}
      >
        ${(before + after).trim().replace(/(?<=\w)\(\)/, "")}
      </button>`;
    })}
  </div>`;
