/** What the window exchanges with the vocabulary: plain JSON values. */
import type { NodeRef, Problem } from "../protocol.js";
import type { DeclaredParameter, GivenLabel } from "./generate.js";
import type { Parameter } from "./vocabulary.js";

export type VocabularyChange =
  /** Attaches a model in place of any other. Parameters and labels stay. */
  | { readonly kind: "model"; readonly href: string }
  | { readonly kind: "locale"; readonly locale: string }
  /** Adds a parameter, or changes the one that has the name `replaces`. */
  | { readonly kind: "parameter"; readonly parameter: DeclaredParameter; readonly replaces?: string }
  | { readonly kind: "remove-parameter"; readonly name: string }
  /** An empty text removes the label. */
  | { readonly kind: "label"; readonly label: GivenLabel };

/** A class, an attribute or a value of a domain. */
export interface Entry {
  readonly kind: "class" | "attribute" | "value";
  /** Its label's. */
  readonly key: string;
  /** As the model has it. */
  readonly name: string;
  readonly label: string;
  /** Only if a sentence can need it. */
  readonly plural?: string;
  /** As a sentence would have it: `the first name of the customer`. */
  readonly reads: string;
  /** In words. */
  readonly type?: string;
  /** The key of the class that is its type. */
  readonly typeKey?: string;
  /** `1`, `0..1`, `1..*`. */
  readonly cardinality?: string;
  readonly access?: "read-only" | "write-only";
  readonly documentation?: string;
  /** Attributes, inherited ones too, and then values. */
  readonly members?: readonly Entry[];
}

export interface BrokenRule {
  readonly at: NodeRef;
  /** Its title, or its id. */
  readonly name: string;
  readonly reason: string;
}

export interface Overview {
  /** The href of the model. Absent if none is attached, or if the vocabulary cannot be read. */
  readonly model?: string;
  readonly locale: string;
  /** Those worth offering. */
  readonly locales: readonly string[];
  /** Why the vocabulary, or a part of it, cannot be used. */
  readonly errors: readonly Problem[];
  readonly isUsable: boolean;
  readonly parameters: readonly Parameter[];
  /** Whether the parameters are declared, and are not the model's top-level classes. */
  readonly isDeclared: boolean;
  /** The names of the parameters that the rules use. */
  readonly signature: readonly string[];
  readonly labels: readonly GivenLabel[];
  /** Those whose element the model does not have. */
  readonly lostLabels: readonly GivenLabel[];
  /** The sentences that cannot be read with this vocabulary. */
  readonly brokenRules: readonly BrokenRule[];
}
