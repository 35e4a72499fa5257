import type { FileEdit, ValidationRequest } from "../../main/authoring/protocol.js";
import type { Offer } from "../../main/engine/fixes/offer.js";

export type { Offer };

/** Names a finding by its place in the list. The rest tells whether it is still the same one. */
export interface FindingRequest extends ValidationRequest {
  readonly index: number;
  readonly location: string;
  readonly test: string;
}

export type FixPlan =
  | { readonly edits: readonly FileEdit[] }
  /** `entry` names the user entry that is at fault. */
  | { readonly refused: string; readonly entry?: string };

export interface FixesApi {
  /** The quick fixes that apply to a finding, the default first. */
  quickFixes(finding: FindingRequest): Promise<readonly Offer[]>;
  /** Works out the edits of the offer with this `key`, and applies nothing. An entry that is left out has its default. */
  planFix(finding: FindingRequest, key: string, entries: Readonly<Record<string, string>>): Promise<FixPlan>;
}

export const FIXES_METHODS = ["quickFixes", "planFix"] as const satisfies readonly (keyof FixesApi)[];
