import { mindGrowth } from "../../guard.js";
import { TreeBuilder } from "../../tree/builder.js";
import type { XNode } from "../../tree/node.js";
import { FN } from "../namespaces.js";
import { compileRegex, type Regex } from "../regex/regex.js";
import { type BuiltIn, define } from "./define.js";

function analyzeString(text: string, regex: Regex): XNode {
  regex.refuseEmptyMatch();
  const builder = new TreeBuilder();
  const start = (local: string): void => builder.startElement({ uri: FN, local, prefix: "" });

  function writeGroup(spans: RegExpIndicesArray, group: number, [from, to]: readonly [number, number]): void {
    const inner = regex.parents.flatMap((parent, number) => {
      const span = spans[number];
      return number > 0 && parent === group && span ? [{ number, span }] : [];
    });
    for (const { number, span } of inner.sort((a, b) => a.span[0] - b.span[0])) {
      builder.text(text.slice(from, span[0]));
      start("group");
      builder.attribute({ uri: "", local: "nr", prefix: "" }, String(number));
      writeGroup(spans, number, span);
      builder.end();
      from = span[1];
    }
    builder.text(text.slice(from, to));
  }

  start("analyze-string-result");
  for (const segment of regex.segments(text)) {
    const spans = segment.match?.indices;
    start(spans ? "match" : "non-match");
    if (spans?.[0]) writeGroup(spans, 0, spans[0]);
    else builder.text(segment.text);
    builder.end();
  }
  builder.end();
  return builder.finish();
}

const PLAIN = ["xs:string?", "xs:string"] as const;
const FLAGGED = [...PLAIN, "xs:string"] as const;
const ANALYSIS = "element(fn:analyze-string-result)";

export const regexFunctions: readonly BuiltIn[] = [
  define("fn:matches", PLAIN, "xs:boolean", (text, pattern) => compileRegex(pattern).test(text ?? "")),
  define("fn:matches", FLAGGED, "xs:boolean", (text, pattern, flags) => compileRegex(pattern, flags).test(text ?? "")),
  define("fn:replace", [...PLAIN, "xs:string"], "xs:string", (text, pattern, replacement) =>
    compileRegex(pattern).replace(text ?? "", replacement),
  ),
  define("fn:replace", [...FLAGGED, "xs:string"], "xs:string", (text, pattern, replacement, flags) =>
    compileRegex(pattern, flags).replace(text ?? "", replacement),
  ),
  define("fn:tokenize", ["xs:string?"], "xs:string*", (text = "") => {
    mindGrowth(text.length >> 1, 0);
    return text.match(/[^ \t\n\r]+/g) ?? [];
  }),
  define("fn:tokenize", PLAIN, "xs:string*", (text, pattern) => compileRegex(pattern).tokenize(text ?? "")),
  define("fn:tokenize", FLAGGED, "xs:string*", (text, pattern, flags) =>
    compileRegex(pattern, flags).tokenize(text ?? ""),
  ),
  define("fn:analyze-string", PLAIN, ANALYSIS, (text, pattern) => analyzeString(text ?? "", compileRegex(pattern)), {
    dynamic: true,
  }),
  define(
    "fn:analyze-string",
    FLAGGED,
    ANALYSIS,
    (text, pattern, flags) => analyzeString(text ?? "", compileRegex(pattern, flags)),
    { dynamic: true },
  ),
];
