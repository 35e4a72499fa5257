/** The compiler never sees an abstract rule or a diagnostic that nothing uses yet. Its syntax can still be checked. */
import { errorAt } from "../../engine/problem.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import type { Schema } from "../../engine/schematron/schema.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { placeInValue } from "../../engine/tree/value-place.js";
import { asXPathError } from "../../engine/xpath/compile/compile.js";
import { parseExpression } from "../../engine/xpath/syntax/parse.js";
import type { Problem } from "../protocol.js";
import { isAbstract, isPattern, lineage } from "../roles.js";
import { syntaxOf } from "./expressions.js";

const HOLDERS = Object.entries({ assert: "test", report: "test", let: "value", "value-of": "select", name: "path" });

const isLendable = (node: XNode): boolean =>
  roleOf(node) === "diagnostic" ||
  roleOf(node) === "property" ||
  ((roleOf(node) === "rule" || isPattern(node)) && isAbstract(node));

function syntaxErrors(attribute: XNode, xpath1: boolean): Problem[] {
  const text = attribute.stringValue;
  // A parameter may stand for any part of an expression, even the end of a name.
  if (syntaxOf(text, xpath1) || text.includes("$") || !lineage(attribute).some(isLendable)) return [];
  try {
    parseExpression(text, xpath1);
    return [];
  } catch (thrown) {
    const { code, message, span = { from: 0, to: text.length } } = asXPathError(thrown);
    return [errorAt(placeInValue(attribute, span.from, span.to), code, message)];
  }
}

export function checkDormant({ files }: Compilation, { binding, element }: Schema): Problem[] {
  if (binding === "xquery") return [];
  return files.flatMap(({ root }) =>
    HOLDERS.flatMap(([role, name]) =>
      (root?.tree.withCode(root.tree.codeOf(Kind.Element, element.name.uri, role)) ?? []).flatMap((index) => {
        const attribute = root?.tree.node(index).attributeNode(name);
        return attribute ? syntaxErrors(attribute, binding === "xpath1") : [];
      }),
    ),
  );
}
