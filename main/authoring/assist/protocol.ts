/** What the window exchanges with completion, help and refactoring: plain JSON values. */
import type { NodeRef, Place, Span } from "../protocol.js";

/** An expression as a field holds it, with the place in the rules or in a message where it is evaluated. */
export interface FieldCursor {
  readonly expression: string;
  readonly offset: number;
  readonly item?: NodeRef;
  readonly attribute?: string;
  readonly node?: NodeRef;
}

export interface AssistRequest {
  readonly rules?: string;
  readonly messages: readonly string[];
  /** In a field, or in the text of a rule file. The answer's offsets refer to the same text. */
  readonly cursor: FieldCursor | NodeRef;
}

export interface Suggestion {
  readonly label: string;
  readonly kind: "element" | "attribute" | "variable" | "function" | "prefix" | "axis" | "keyword" | "value";
  readonly detail?: string;
  readonly help?: Help;
  /** The text to put in, if that is not the label. */
  readonly insert?: string;
  /** How far before the end of that text the cursor goes. */
  readonly back?: number;
  /** Whether there is more to complete where the cursor then is. */
  readonly continues?: boolean;
  /** From -99 to 99. Of equally good matches, the higher comes first. */
  readonly rank: number;
}

export interface Suggestions {
  /** Where the word that they replace starts. It ends at the cursor. */
  readonly from: number;
  readonly options: readonly Suggestion[];
}

export interface Help {
  /** Signatures, or definitions. */
  readonly code: readonly string[];
  readonly text?: string;
  readonly example?: string;
}

/** A variable, and the element that declares it. */
export interface VariableRef {
  readonly name: string;
  readonly item: NodeRef;
}

export interface Hover extends Span, Help {
  /** Present if it has a value that can be worked out. */
  readonly variable?: VariableRef;
}

export type SymbolKind =
  "pattern" | "phase" | "abstract rule" | "diagnostic" | "property" | "variable" | "parameter" | "prefix" | "function";

/** A cursor in a rule file, or the start of an item. With `within`, a cursor in the value of that item's attribute. */
export interface SymbolRef extends NodeRef {
  readonly within?: { readonly attribute: string; readonly offset: number };
}

export interface Mention extends Place {
  readonly declares: boolean;
  /** The text before and after it on its line. */
  readonly before: string;
  readonly after: string;
}

export type Mentions =
  | { readonly kind: SymbolKind; readonly name: string; readonly mentions: readonly Mention[] }
  | { readonly refused: string };
