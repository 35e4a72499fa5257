/** A sentence once it is parsed and its types are checked. Spans are offsets in the sentence's text. */
import type { DomainValue, Primitive } from "../model/model.js";
import type { Span } from "../protocol.js";
import type { Label, LookUpTable, Parameter, Term } from "../vocabulary/vocabulary.js";

export interface ValueType {
  /** Absent for an object that has no value of its own. */
  readonly primitive?: Primitive;
  /** Set if it has attributes or a class's domain. */
  readonly className?: string;
  readonly isMany: boolean;
  readonly domain?: readonly DomainValue[];
  /** The key of the class or the attribute that has the domain. */
  readonly domainKey?: string;
}

/** Named by a definition, by `for each`, or by a quantifier. Its uses hold this same object. */
export interface Variable {
  readonly name: string;
  readonly type: ValueType;
}

export type Operator =
  | "and"
  | "or"
  | "not"
  /** Unlike `not`, it also holds if a value of the condition is missing, as `else` does. */
  | "unmet"
  /** On numbers, texts, booleans, dates and times. `between` includes both bounds. */
  | "equals"
  | "less"
  | "at-most"
  | "more"
  | "at-least"
  | "between"
  /** The second operand is a list or a collection. */
  | "one-of"
  /** It is in the message, and is not null. `empty` also holds for text without a character. */
  | "present"
  | "empty"
  | "contains"
  | "starts-with"
  | "ends-with"
  | "matches"
  | "join"
  | "length"
  | "upper-case"
  | "lower-case"
  /** Exact. `round` has the number of decimal places as its second operand. */
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "negate"
  | "round"
  | "absolute"
  | "count"
  | "sum"
  | "least"
  | "greatest"
  | "average"
  /** Of a list: its different values; its only value, or else an error; its values as one text, with semicolons. */
  | "distinct"
  | "only"
  | "recital"
  /** `days`, `months` and `years` make a duration of a number, which `add` and `subtract` take with a date. */
  | "today"
  | "now"
  | "days"
  | "months"
  | "years"
  | "day-of"
  | "month-of"
  | "year-of"
  /** Whole ones, from the first date to the second. */
  | "days-between"
  | "years-between";

export type Expression = Span & { readonly type: ValueType } &
  /** `value` is in XML Schema's form. A domain's value is a literal too. */
  (
    | { readonly kind: "literal"; readonly value: string }
    | { readonly kind: "list"; readonly items: readonly Expression[] }
    | { readonly kind: "parameter"; readonly parameter: Parameter }
    | { readonly kind: "variable"; readonly variable: Variable }
    /** Of a collection, it gives the attribute of each item. */
    | { readonly kind: "attribute"; readonly of: Expression; readonly term: Term }
    | { readonly kind: "operation"; readonly operator: Operator; readonly operands: readonly Expression[] }
    /** `where` gives the items for which the condition holds. */
    | {
        readonly kind: "each" | "some" | "where";
        readonly variable: Variable;
        readonly among: Expression;
        readonly condition: Expression;
      }
    /** A list of what it `gives` for each item. */
    | { readonly kind: "over"; readonly variable: Variable; readonly among: Expression; readonly gives: Expression }
    /** The column of the first row whose key columns have these values. */
    | {
        readonly kind: "look-up";
        readonly href: string;
        readonly table: LookUpTable;
        readonly column: string;
        readonly keys: readonly { readonly column: string; readonly value: Expression }[];
      }
  );

export type Place = Extract<Expression, { kind: "attribute" }>;

/** What holds for one action only, within what holds for its sentence. */
interface Circumstances {
  /** The conditions of `else if`. */
  readonly guards?: readonly Expression[];
  readonly loops?: readonly Definition[];
}

export type Action = Span &
  Circumstances &
  /** A constraint. Without a `message`, the finding's text is the constraint's own words. */
  (
    | { readonly kind: "require"; readonly condition: Expression; readonly message?: Expression }
    | { readonly kind: "print"; readonly value: Expression }
    | { readonly kind: "set" | "add"; readonly target: Place; readonly value: Expression }
    /** Without a value, it removes all that the target holds. A variable's target is the node that it stands for. */
    | { readonly kind: "remove"; readonly target: Expression; readonly value?: Expression }
  );

/** `for each` repeats the rest of the sentence for every item. */
export interface Definition extends Span {
  readonly kind: "define" | "for-each";
  readonly variable: Variable;
  readonly value: Expression;
}

/** Words that come from the vocabulary, and so change when it does. */
export type Mention = Span &
  (
    | {
        readonly label: Label;
        readonly form: "singular" | "plural" | "predicate" | "negated-predicate";
        /** The predicate is said with `must`: `must be approved`. */
        readonly isRequired?: boolean;
      }
    | { readonly parameter: Parameter }
  );

export interface Sentence {
  readonly text: string;
  readonly definitions: readonly Definition[];
  readonly condition?: Expression;
  readonly actions: readonly Action[];
  readonly otherwise: readonly Action[];
  readonly mentions: readonly Mention[];
}

export interface SentenceProblem extends Span {
  readonly code: string;
  /** In business words. */
  readonly text: string;
  /** Texts to put in the span's place, the likeliest first. */
  readonly suggestions: readonly string[];
}

/** It has a sentence only if it has no problems. */
export interface Reading {
  readonly sentence?: Sentence;
  readonly problems: readonly SentenceProblem[];
}
