/** fontoxpath cannot be asked how far it has got, so the parts of a query that multiply items are made to report each. */
import type { DomNode } from "./dom.js";

const childNames = ({ parts }: DomNode): string[] => parts.map(({ localName }) => localName);

const countVariables = (node: DomNode): number =>
  node.localName === "varRef" ? 1 : node.parts.reduce((count, part) => count + countVariables(part), 0);

/** A list of constants cannot grow, but `($a, $a)` can. */
const multiplies = (node: DomNode): boolean =>
  node.localName === "rangeSequenceExpr" ||
  node.localName === "simpleMapExpr" ||
  (node.localName === "flworExpr" && childNames(node).includes("forClause")) ||
  (node.localName === "sequenceExpr" && node.parts.length > 1 && countVariables(node) > 1);

function offsetOf({ parts }: DomNode, end: "start" | "end"): number {
  const position = parts.find(({ localName }) => localName === end)?.value ?? "";
  return (JSON.parse(position) as { offset: number }).offset;
}

/**
 * Gives the stretches of a query, with `predicate` after each part that multiplies items. `syntax` is the query as
 * fontoxpath parses it for debugging, which puts a `stackTrace` with its offsets around each operand and clause.
 */
export function watchedText(text: string, syntax: DomNode, predicate: string): (from: number, to: number) => string {
  const [opened, closed] = [Array<string>(text.length).fill(""), Array<string>(text.length).fill("")];
  const visit = (node: DomNode): void => {
    if (node.localName === "stackTrace" && node.parts.some(multiplies)) {
      opened[offsetOf(node, "start")] += " (";
      closed[offsetOf(node, "end") - 1] += `)[${predicate}] `;
    }
    node.parts.forEach(visit);
  };
  visit(syntax);
  const units = text.split("").map((unit, at) => opened[at] + unit + closed[at]);
  return (from, to) => units.slice(from, to).join("");
}
