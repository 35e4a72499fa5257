import { errorAt } from "../problem.js";
import type { XNode } from "../tree/node.js";
import { type Code, Frame } from "../xpath/compile/code.js";
import { asXPathError, compileExpression } from "../xpath/compile/compile.js";
import { Run } from "../xpath/context.js";
import { NO_RESOURCES } from "../xpath/evaluate.js";
import { STANDARD_PREFIXES, nameKey } from "../xpath/namespaces.js";
import { functionKey, libraryFunction } from "./functions.js";
import { XSLT, type XsltHost } from "./host.js";
import { isXslt, isYes, parseName } from "./syntax.js";

/** It sees the static variables that stand before it in its file, and none of the stylesheet's functions. */
function compileStatic(text: string, element: XNode): Code {
  const namespaces = new Map([...STANDARD_PREFIXES, ...element.namespaces()]);
  const declares = (other: XNode, key: string): boolean => {
    const name = parseName(other.attribute("name") ?? "", other.namespaces());
    return isXslt(other) && isYes(other.attribute("static")) && !!name && nameKey(name.uri, name.local) === key;
  };
  return compileExpression(text, {
    namespaces,
    baseUri: element.tree.baseUri,
    xpath1: false,
    callable: (uri, local, arity) => libraryFunction(functionKey(uri, local, arity)),
    variable(key) {
      const declarations = element.root.elements().flatMap((root) => root.elements());
      const found = declarations.findLast((other) => other.index < element.index && declares(other, key));
      return found && compileStatic(found.attribute("select") ?? "''", found);
    },
  });
}

/** Whether an element counts, by its `use-when`. */
export function isUsed(element: XNode, host: XsltHost): boolean {
  const condition = element.attributeNode("use-when", isXslt(element) ? "" : XSLT);
  if (!condition) return true;
  try {
    return compileStatic(condition.stringValue, element).test(undefined, new Frame(new Run(NO_RESOURCES)));
  } catch (thrown) {
    const { code, message } = asXPathError(thrown);
    host.report(errorAt(condition.place, code, message));
    return false;
  }
}
