/** Where the rules hold expressions, and the way between an expression's offsets and those of its file. */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import type { XNode } from "../../engine/tree/node.js";
import { XS } from "../../engine/xpath/namespaces.js";
import { XSLT } from "../../engine/xslt/host.js";
import { productionOf } from "../grammar-table.js";
import type { Span } from "../protocol.js";
import { lineage } from "../roles.js";
import { OPAQUE, unescape } from "../source.js";
import { SQF } from "./rule-set.js";
import { tokenize } from "./tokens.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const OF_SCHEMATRON = words(
  "context test select value actual path subject documents from when visit-each match use as",
);
const OF_XSLT = words(
  `select test match use use-when count from value as group-by group-adjacent group-starting-with group-ending-with
   xpath context-item key initial-value`,
);
const OF_FIXES = words("match select use-when use-for-each default as type");
const LABELS = words("role flag severity");

/** The spans between single braces. The last may be left open. */
function inBraces(text: string): Span[] {
  const spans: Span[] = [];
  for (let at = text.indexOf("{"); at >= 0; at = text.indexOf("{", at + 1)) {
    const from = ++at;
    if (text[from] === "{") continue;
    let depth = 1;
    const closer = tokenize(text.slice(from)).find(
      (token) => (depth += Number(token.text === "{") - Number(token.text === "}")) === 0,
    );
    at = closer ? from + closer.from : text.length;
    spans.push({ from, to: at });
  }
  return spans;
}

/** The parts of an attribute's value that are XPath. */
export function expressionsIn(element: XNode, attribute: string, value: string): Span[] {
  const whole = [{ from: 0, to: value.length }];
  const { uri, local } = element.name;
  if (roleOf(element) && productionOf(element)) {
    if (LABELS.has(attribute)) return /^\s*\$[^\s{}]*\s*$/.test(value) ? whole : inBraces(value);
    return OF_SCHEMATRON.has(attribute) && local !== "dir" ? whole : [];
  }
  if (uri === XSLT || uri === SQF) return (uri === XSLT ? OF_XSLT : OF_FIXES).has(attribute) ? whole : inBraces(value);
  if (uri === XS && (attribute === "xpath" || attribute === "test")) return whole;
  return isBuilt(element) ? inBraces(value) : [];
}

/** Whether a foreign element is one that XSLT, a variable or a Quick Fix builds. */
const isBuilt = (element: XNode): boolean =>
  lineage(element).some((outer) => outer.name.uri === XSLT || outer.name.uri === SQF || roleOf(outer) === "let");

/** The parts of a text that are XPath, as they are under XSLT's `expand-text`. */
export function expressionsInText(parent: XNode, value: string): Span[] {
  if (!value.includes("{")) return [];
  const [setting] = lineage(parent).flatMap(
    (at) => at.attribute("expand-text", at.name.uri === XSLT ? "" : XSLT) ?? [],
  );
  return /^\s*(?:yes|true|1)\s*$/.test(setting ?? "") ? inBraces(value) : [];
}

/** A stretch of XML with its references replaced. */
export class Written {
  readonly value: string;
  /** For each offset of the value, the offset in the stretch. Absent if they are the same. */
  private readonly offsets?: number[];

  constructor(
    text: string,
    private readonly span: Span,
  ) {
    const raw = (this.value = text.slice(span.from, span.to));
    if (!raw.includes("&")) return;
    this.value = "";
    this.offsets = [];
    for (const { 0: unit, index } of raw.matchAll(/&(?:#\d{1,6}|#x[\da-fA-F]{1,5}|[\w.-]+);|[^]/g)) {
      this.value += unescape(unit);
      while (this.offsets.length < this.value.length) this.offsets.push(index);
    }
    this.offsets.push(raw.length);
  }

  /** Whether it uses an entity of a DTD, whose text cannot be seen here. */
  get isOpaque(): boolean {
    return this.value.includes(OPAQUE);
  }

  inFile(offset: number): number {
    return this.span.from + (this.offsets?.[offset] ?? offset);
  }

  inValue(offset: number): number {
    const within = offset - this.span.from;
    return this.offsets?.findLastIndex((each) => each <= within) ?? within;
  }
}
