import type { Place } from "../problem.js";

export type Severity = "fatal" | "error" | "warning" | "info";

/** What the rules say about one node of a message. */
export interface Finding {
  /** A failed `assert`, a successful `report`, an expression that could not be evaluated, or a violation of an XSD. */
  readonly kind: "assert" | "report" | "error" | "xsd";
  readonly id: string | null;
  /** From `@severity`, else `@flag`, else `@role`; by default `error`. */
  readonly severity: Severity;
  /** The assertion's text with its values filled in and its white space normalised. */
  readonly text: string;
  /** The path of the node, as `fn:path` writes it. It follows `@subject`. */
  readonly location: string;
  readonly line: number;
  readonly column: number;
  /** Where that node stands: an element's start tag, or the whole of any other node. */
  readonly node: Place;
  /** The start tag of the assertion, or of the rule or the pattern whose own expression failed, or of the XSD. */
  readonly source: Place;
  /** The expression that was evaluated, with the parameters of an abstract pattern filled in. Empty for `xsd`. */
  readonly test: string;
  /** The ids of the pattern and the rule, where they have one. */
  readonly pattern: string | null;
  readonly rule: string | null;
  /** For the kind `error`: its standard code, such as `FORG0001`. */
  readonly code?: string;
  readonly flag?: string;
  readonly role?: string;
  readonly see?: string;
  readonly diagnostics: readonly Note[];
  readonly properties: readonly Note[];
}

/** A diagnostic or a property of a finding. */
export interface Note {
  readonly id: string;
  readonly text: string;
  readonly language?: string;
}
