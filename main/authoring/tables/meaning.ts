/** What a table means, once its rows are bound to places in a message and its cells are parsed. */
import type { Binding, Primitive } from "../model/model.js";
import type { Parameter, Term, Vocabulary } from "../vocabulary/vocabulary.js";
import type { HitPolicy, State, Table } from "./table.js";

/** A place in the message. Rows about the same place hold the same object. */
export interface Fact {
  readonly parameter: Pick<Parameter, "name" | "element">;
  /** From the parameter down. None, if the parameter is the value itself. */
  readonly steps: readonly Binding[];
  /** With a model, the term of each step. */
  readonly terms?: readonly Term[];
  /** Without a model, the JSON keys of the parameter and of each step: `delivery service` for `delivery_service`. */
  readonly keys?: readonly string[];
  readonly type: Primitive;
  /** Whether its values can disagree: the model repeats it, or a cell of the table is `both`. */
  readonly canRepeat: boolean;
  /** Whether a cell tests it for `null`. Its absence is then an answer, and leaves nothing open. */
  readonly isOptional: boolean;
  readonly domain?: Test;
  /** The domain is a condition's own, and not the model's, so a value outside it is undetermined. */
  readonly isDomainEnforced: boolean;
  /** `The measured type of the box is?` */
  readonly question: string;
}

/** Values are in XML Schema's form for the fact's type. */
export interface Bound {
  readonly value: string;
  readonly isIncluded: boolean;
}

export type Test =
  | { readonly kind: "any" }
  | { readonly kind: "null" }
  | { readonly kind: "equals"; readonly value: string }
  | { readonly kind: "range"; readonly least?: Bound; readonly most?: Bound }
  | { readonly kind: "or"; readonly tests: readonly Test[] }
  | { readonly kind: "not"; readonly test: Test };

/**
 * `all` holds if every value of the fact passes, and `mixed` if some do and some do not. The state `no` is `all` with
 * `not`. `any` needs no fact; for the others a missing fact is undetermined, unless it is optional.
 * An `empty` cell matches nothing.
 */
export type ConditionCell =
  { readonly kind: "any" | "empty" } | { readonly kind: "all" | "mixed"; readonly test: Test };

export type OutputCell =
  /** A dash says that the scenario is meant to give nothing. */
  | { readonly kind: "empty"; readonly isMeant?: true }
  | { readonly kind: "state"; readonly state: State }
  | { readonly kind: "value"; readonly value: string };

export interface BoundRow {
  readonly fact: Fact;
  readonly sentence: string;
  /** Of a row of states. */
  readonly test?: Test;
  readonly default?: string;
}

export interface Meaning {
  readonly table: Table;
  /** The one that it was bound with. */
  readonly vocabulary?: Vocabulary;
  readonly hitPolicy: HitPolicy;
  readonly conditions: readonly BoundRow[];
  readonly outputs: readonly BoundRow[];
  readonly scenarios: readonly {
    readonly conditions: readonly ConditionCell[];
    readonly outputs: readonly OutputCell[];
  }[];
}

/** The values of some facts, from which a message is made. */
export type Example = ReadonlyMap<Fact, readonly string[]>;
