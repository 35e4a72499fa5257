import type { NodeRef, ValidationRequest } from "../../main/authoring/protocol.js";
import type { Diagnosis, Explanation } from "../../main/engine/schematron/explain/explanation.js";
import type { Profile } from "../../main/engine/schematron/explain/profile.js";

/** The counts of one file's elements, by the offset of each, summed over the uses of an abstract one. */
export interface FileCounts {
  /** How many nodes each matched, or `null` if it is outside the phase. */
  readonly rules: Record<number, number | null>;
  /** Those that were never tried are left out. */
  readonly assertions: Record<number, readonly [passed: number, failed: number, errors: number]>;
}

export interface WhyNot {
  readonly uses: readonly Diagnosis[];
  /** `uses` is limited; this is not. */
  readonly count: number;
}

/** Each gives `null` if the rules cannot run on the message, or if it is stopped. A call stops the last of its kind. */
export interface ExplainApi {
  /** By file. */
  counts(request: ValidationRequest): Promise<Record<string, FileCounts> | null>;
  /** `finding` is a position among the findings that `validate` gives for the same request and texts. */
  explain(request: ValidationRequest, finding: number): Promise<Explanation | null>;
  /** `node` is the offset of the message's selected node, if there is one. */
  whyNot(request: ValidationRequest, assertion: NodeRef, node: number | null): Promise<WhyNot | null>;
  /** Holds only the slowest rules. */
  profile(request: ValidationRequest): Promise<Profile | null>;
  /** Makes way for the next validation. */
  stopExplaining(): Promise<void>;
}

export const EXPLAIN_METHODS = [
  "counts",
  "explain",
  "whyNot",
  "profile",
  "stopExplaining",
] as const satisfies readonly (keyof ExplainApi)[];
