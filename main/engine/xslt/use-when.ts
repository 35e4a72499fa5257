import { errorAt } from "../problem.js";
import type { XNode } from "../tree/node.js";
import { Frame } from "../xpath/compile/code.js";
import { asXPathError, compileExpression } from "../xpath/compile/compile.js";
import { Run } from "../xpath/context.js";
import { NO_RESOURCES } from "../xpath/evaluate.js";
import { STANDARD_PREFIXES } from "../xpath/namespaces.js";
import { functionKey, libraryFunction } from "./functions.js";
import { XSLT, type XsltHost } from "./host.js";
import { isXslt } from "./syntax.js";

/** Whether an element counts, by its `use-when`, which sees no variables and none of the stylesheet's functions. */
export function isUsed(element: XNode, host: XsltHost): boolean {
  const condition = element.attributeNode("use-when", isXslt(element) ? "" : XSLT);
  if (!condition) return true;
  try {
    const { test } = compileExpression(condition.stringValue, {
      namespaces: new Map([...STANDARD_PREFIXES, ...element.namespaces()]),
      baseUri: element.tree.baseUri,
      xpath1: false,
      callable: (uri, local, arity) => libraryFunction(functionKey(uri, local, arity)),
    });
    return test(undefined, new Frame(new Run(NO_RESOURCES)));
  } catch (thrown) {
    const { code, message } = asXPathError(thrown);
    host.report(errorAt(condition.place, code, message));
    return false;
  }
}
