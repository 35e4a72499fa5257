/** What the engine says about its own work, as plain JSON values. */
import type { Place } from "../../problem.js";

export interface ShownItem {
  /** A node's text as it is written, a string in quotes, a number. It is cut if it is long. */
  readonly text: string;
  /** For a node: its last step, such as `line[2]`. */
  readonly name?: string;
  /** For a node of a file. */
  readonly place?: Place;
}

export interface Value {
  /** The first few. */
  readonly items: readonly ShownItem[];
  readonly count: number;
}

/** A sub-expression, and what became of it. */
export interface Part {
  /** On one line, and cut if it is long. */
  readonly expression: string;
  /** An `error` arose in this very part. One that has `failed` holds such a part. */
  readonly status: "evaluated" | "skipped" | "error" | "failed";
  readonly value?: Value;
  /** Set where the value serves as a condition. */
  readonly truth?: boolean;
  /** It settled the `and`, `or`, `some` or `every` that it is in. */
  readonly decisive?: boolean;
  readonly error?: { readonly code: string; readonly text: string };
  /** Set if it was evaluated for one item of a sequence: that item, and the variable or the `.` that stands for it. */
  readonly given?: {
    readonly name: string;
    readonly item: ShownItem;
    readonly position: number;
    readonly size: number;
  };
  readonly note?: string;
  readonly parts: readonly Part[];
}

/** One expression of the rules on one node. */
export interface Explanation {
  readonly context: ShownItem;
  /** The parameters of an abstract pattern that have been filled in. */
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
  readonly test: Part;
}

/** One reason why an assertion made no finding on some nodes. */
export interface Cause {
  readonly kind:
    | "unused"
    | "phase"
    | "documents"
    | "taken"
    | "step"
    | "namespace"
    | "context-error"
    | "not-visited"
    | "held"
    | "fired";
  readonly text: string;
  /** Where to look in the rules. */
  readonly place: Place;
  /** The nodes of the message that it is about. */
  readonly nodes?: Value;
  readonly explanation?: Explanation;
}

/** An assertion of an abstract rule or pattern has one for each use. */
export interface Diagnosis {
  readonly pattern: string | null;
  readonly context: string;
  readonly causes: readonly Cause[];
}
