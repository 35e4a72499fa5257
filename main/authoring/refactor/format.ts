/** Lays a document out. Only white space that is layout changes. */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { isJson } from "../../engine/tree/message.js";
import { XML_NAMESPACE } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { XSLT } from "../../engine/xslt/host.js";
import { SQF } from "../assist/rule-set.js";
import { indentOf, indentStep } from "../gestures/layout.js";
import { productionOf } from "../grammar-table.js";
import type { TextChange } from "../protocol.js";
import { contentOf, hasTags, isBlank, isMixed, textOf, writtenAttributes } from "../source.js";

type Respace = (from: number, to: number, insert: string) => void;

/** Deeper levels are indented no further, or the text would grow with the square of its depth. */
const DEEPEST = 100;

/** `root` is a document, parsed from XML or JSON. */
export function formatDocument(root: XNode): TextChange[] {
  const text = textOf(root);
  const changes: TextChange[] = [];
  const respace: Respace = (from, to, insert) => {
    if (text.slice(from, to) !== insert) changes.push({ from, to, insert });
  };
  if (isJson(text)) formatJson(text, respace);
  else formatXml(root, respace);
  return changes.sort((a, b) => a.from - b.from);
}

/** One blank line stays where there were any. */
const lineBreak = (gap: string): string => (/\n[^]*\n/.test(gap) ? "\n\n" : "\n");

function formatJson(text: string, respace: Respace): void {
  const step = /\n([ \t]+)\S/.exec(text)?.[1] ?? "  ";
  let [depth, end, previous] = [0, 0, ""];
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s{}[\],:"]+/g)) {
    const opened = previous === "{" || previous === "[";
    const closes = token === "}" || token === "]";
    if (closes) depth--;
    const breaks = opened !== closes || previous === ",";
    const gap = breaks ? `\n${step.repeat(Math.min(depth, DEEPEST))}` : previous === ":" ? " " : "";
    if (previous) respace(end, index, gap);
    if (token === "{" || token === "[") depth++;
    [end, previous] = [index + token.length, token];
  }
}

/** Whether a vocabulary of the rules makes the content text, even where it has only elements. */
function holdsText(element: XNode): boolean {
  const { uri, local } = element.name;
  if (uri === XSLT) return local === "text";
  if (uri === SQF) return /^(?:title|p|add|replace|stringReplace)$/.test(local);
  return roleOf(element) !== undefined && (productionOf(element)?.text ?? true);
}

/** The stretches between an element's tags and its children, if they are all layout. */
function gapsIn(element: XNode, children: readonly XNode[]): [from: number, to: number][] | undefined {
  const content = contentOf(element);
  if (!content || children.length === 0 || !children.every(hasTags)) return undefined;
  const gaps = [...children, { from: content.to }].map(({ from }, at): [number, number] => [
    children[at - 1]?.to ?? content.from,
    from,
  ]);
  const written = gaps.map(([from, to]) => textOf(element).slice(from, to));
  // In `<b>two</b> <i>words</i>` the space is text.
  const partsWords = (gap: string, at: number): boolean =>
    gap !== "" && children[at - 1]?.kind === Kind.Element && children[at]?.kind === Kind.Element;
  const isInline = !written.some((gap) => gap.includes("\n")) && !roleOf(element) && written.some(partsWords);
  const hasElements = children.some(({ kind }) => kind === Kind.Element) || written.some((gap) => gap.includes("\n"));
  return written.every(isBlank) && hasElements && !isInline ? gaps : undefined;
}

/** Attributes on lines of their own move with their element. */
function formatTag(element: XNode, indent: string, step: string, respace: Respace): void {
  const old = indentOf(element);
  let end = element.from + 1 + element.name.lexical.length;
  for (const { from, to } of writtenAttributes(element)) {
    const lines = textOf(element).slice(end, from).split("\n");
    const own = lines[lines.length - 1];
    const inner = old !== undefined && own.startsWith(old) && own !== old ? own.slice(old.length) : step;
    respace(end, from, lines.length > 1 ? `\n${indent}${inner}` : " ");
    end = to;
  }
}

function formatXml(root: XNode, respace: Respace): void {
  const { tree } = root;
  const [top] = root.elements();
  const step = indentStep(top);
  // An element that mixes text with elements anywhere is taken to be of that kind everywhere.
  const mixed = tree
    .ofKind(Kind.Element)
    .map((index) => tree.node(index))
    .filter((each) => isMixed(each) && each.elements().length > 0);
  const prose = new Set(mixed.filter((each) => !roleOf(each)).map(({ name }) => name.expandedId));
  for (const { from } of root.children()) {
    let start = from;
    while (start > 0 && isBlank(textOf(root)[start - 1])) start--;
    respace(start, from, start === 0 ? "" : lineBreak(textOf(root).slice(start, from)));
  }
  const queue = [{ element: top, depth: 0 }];
  for (const { element, depth } of queue) {
    const indent = step.repeat(Math.min(depth, DEEPEST));
    formatTag(element, indent, step, respace);
    if (
      element.attribute("space", XML_NAMESPACE) === "preserve" ||
      holdsText(element) ||
      prose.has(element.name.expandedId)
    )
      continue;
    const children = element.children().filter(({ kind }) => kind !== Kind.Text);
    gapsIn(element, children)?.forEach(([from, to], at, gaps) => {
      const gap = textOf(root).slice(from, to);
      const child = children.at(at);
      const isRemark = child?.kind === Kind.Comment && gap !== "" && !gap.includes("\n");
      if (!isRemark) respace(from, to, at === gaps.length - 1 ? `\n${indent}` : lineBreak(gap) + indent + step);
      if (child?.kind === Kind.Element) queue.push({ element: child, depth: depth + 1 });
    });
  }
}
