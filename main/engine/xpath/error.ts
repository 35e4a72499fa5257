import type { Name } from "../tree/names.js";

/** Offsets within an expression's text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A static or dynamic error of XPath or XSLT. */
export class XPathError extends Error {
  override readonly name = "XPathError";
  /** The innermost sub-expression that is known to have raised it. */
  span: Span | undefined;

  /** `code` is a standard one such as `FORG0001`, or the local part of the `qname` that was passed to `fn:error`. */
  constructor(
    readonly code: string,
    message: string,
    span?: Span,
    readonly qname?: Name,
  ) {
    super(message);
    this.span = span;
  }
}

/** The text is a sentence for a rule's author: what is wrong, with the offending value, and if possible how to mend it. */
export function fail(code: string, text: string, span?: Span): never {
  throw new XPathError(code, text, span);
}
