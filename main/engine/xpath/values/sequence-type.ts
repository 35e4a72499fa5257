import type { Kind } from "../../tree/node.js";
import type { Occurrence } from "../syntax/ast.js";
import type { AtomicType } from "./types.js";

/** An absent part matches anything. */
export interface NodeType {
  readonly type: "node";
  readonly kind?: Kind;
  readonly uri?: string;
  readonly local?: string;
  readonly content?: NodeType;
  /** It asks for a type annotation that no node has without a schema. */
  readonly never?: boolean;
}

export type ItemType =
  | NodeType
  | { readonly type: "item" }
  | { readonly type: "atomic"; readonly name: AtomicType }
  | { readonly type: "function"; readonly parameters?: readonly SequenceType[]; readonly result?: SequenceType }
  | { readonly type: "map"; readonly key?: AtomicType; readonly value?: SequenceType }
  | { readonly type: "array"; readonly member?: SequenceType };

/** A sequence type whose names have been resolved. */
export interface SequenceType {
  /** Absent for `empty-sequence()`. */
  readonly item?: ItemType;
  readonly occurrence: Occurrence;
}
