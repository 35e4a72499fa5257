/** A schema after its inclusions, abstract patterns and abstract rules have been expanded. Each item keeps its element. */
import type { XNode } from "../tree/node.js";
import type { KeyAttributes } from "../xslt/host.js";
import type { Expression, Parameters } from "./expression.js";

/** The language of the expressions. */
export type Binding = "xpath1" | "xpath" | "xquery";

export interface Schema {
  readonly element: XNode;
  readonly binding: Binding;
  readonly title: string | undefined;
  readonly language: string | undefined;
  readonly defaultPhase: string | undefined;
  readonly paragraphs: readonly XNode[];
  readonly namespaces: ReadonlyMap<string, string>;
  readonly variables: readonly Variable[];
  readonly phases: readonly Phase[];
  readonly patterns: readonly Pattern[];
  /** The top-level XSLT elements. */
  readonly declarations: readonly XNode[];
  readonly keys: readonly KeyAttributes[];
}

/** A `let`, or a `param` of the schema. Without a value, its content is its value. */
export interface Variable {
  readonly element: XNode;
  readonly name: string;
  readonly value: Expression | undefined;
}

export interface Phase {
  readonly element: XNode;
  readonly id: string;
  readonly variables: readonly Variable[];
  /** The ids of its patterns. */
  readonly active: ReadonlySet<string>;
  readonly when: Expression | undefined;
  readonly from: Expression | undefined;
}

export interface Pattern {
  /** For an instance of an abstract pattern, the element with `is-a`. */
  readonly element: XNode;
  readonly id: string | undefined;
  readonly title: string | undefined;
  /** In a `group`, every matching rule fires, not only the first. */
  readonly isGroup: boolean;
  readonly documents: Expression | undefined;
  /** Set for an instance of an abstract pattern. */
  readonly parameters: Parameters | undefined;
  readonly variables: readonly Variable[];
  readonly rules: readonly Rule[];
}

export interface Rule {
  readonly element: XNode;
  readonly id: string | undefined;
  readonly context: Expression;
  readonly visitEach: Expression | undefined;
  /** In order, with those of the rules that it extends. */
  readonly body: readonly (Variable | Assertion)[];
}

/** An element whose content is text for people. */
export interface Wording {
  readonly element: XNode;
  readonly language: string | undefined;
}

export interface Assertion extends Wording {
  readonly kind: "assert" | "report";
  readonly id: string | undefined;
  readonly test: Expression;
  /** Its own, or its rule's. */
  readonly subject: Expression | undefined;
  readonly diagnostics: readonly Wording[];
  readonly properties: readonly Wording[];
}

export const isAssertion = (item: Variable | Assertion): item is Assertion => "kind" in item;
