import type { Problem } from "../problem.js";
import type { XNode } from "../tree/node.js";
import type { Scope } from "../xpath/compile/scope.js";

export const XSLT = "http://www.w3.org/1999/XSL/Transform";

/** What the XSLT inside a rule file needs from the rules around it. */
export interface XsltHost {
  /** The prefixes, the base URI, the global variables and all the functions, as they are at this element. */
  scopeAt(element: XNode): Scope;
  /** The root element of the file that an `href` attribute names. If it cannot be had, the host reports why. */
  load(href: XNode): XNode | undefined;
  report(problem: Problem): void;
}

/** A `key` of Schematron 1.5, as its three attributes. */
export interface KeyAttributes {
  readonly name: XNode;
  readonly match: XNode;
  readonly use: XNode;
}
