/** A decision table as it is written: plain JSON values, which the window edits and the annotation stores. */
import type { Primitive } from "../model/model.js";

export const HIT_POLICIES = [
  "agree",
  "unique",
  "any",
  "first",
  "priority",
  "rule-order",
  "output-order",
  "collect",
  "collect-sum",
  "collect-min",
  "collect-max",
  "collect-count",
] as const;

/** DMN's, and `agree`: every matching scenario counts, and an output on which they differ is undetermined. */
export type HitPolicy = (typeof HIT_POLICIES)[number];

export const STATES = ["00", "01", "10", "11"] as const;

/** In a condition: no, yes, both (repeated values disagree) and either. In an output: not, must, may and should. */
export type State = (typeof STATES)[number];

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** The fields of a row's sentence, whose order is the author's choice and means nothing. */
export type Field = "qualifier" | "attribute" | "subject" | "comparison" | "value";

/** `The used capacity of the box is >= 0.5`. */
export interface Row {
  /** A parameter's or an attribute's words, such as `box` or `address of the customer`. Empty for the message itself. */
  readonly subject: string;
  readonly attribute: string;
  /** `used`. It is only for the reader. */
  readonly qualifier?: string;
  /** With one, the row's cells are states. Without, they hold values, lists and ranges. */
  readonly test?: { readonly comparison: Comparison; readonly value: string };
  /** By default the model's, or else what its values look like. */
  readonly type?: Primitive;
  /** The values that it can have, in the notation of a cell. An output's are in order of priority. */
  readonly domain?: string;
  /** An output's value when no scenario matches. */
  readonly default?: string;
  readonly order?: readonly Field[];
}

/** A column. A cell is a `State`, or text such as `< 18`, `[100..500)`, `"gold", "silver"` or `-`. It may be empty. */
export interface Scenario {
  readonly conditions: readonly string[];
  readonly outputs: readonly string[];
  readonly note?: string;
}

export interface Table {
  readonly hitPolicy: HitPolicy;
  readonly conditions: readonly Row[];
  readonly outputs: readonly Row[];
  readonly scenarios: readonly Scenario[];
}

/** A row without a scenario is the row's sentence, and a scenario without a row is the whole column. */
export interface TablePlace {
  readonly part?: "conditions" | "outputs";
  readonly row?: number;
  readonly scenario?: number;
}

export interface TableProblem extends TablePlace {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly text: string;
}
