import type { Change, Impact } from "../../main/reports/impact.js";
import type { BatchApi, BatchFinding, BatchVerdict } from "./batch.js";

/** The `source` of one that has disappeared is a place in the saved rules. */
export interface ImpactFinding extends BatchFinding, Pick<Change, "change" | "aspects"> {
  readonly was?: Pick<BatchFinding, "id" | "severity" | "text">;
}

/** The edited rules' verdict, with only the findings that differ from those of the saved rules. */
export interface ImpactVerdict extends BatchVerdict, Pick<Impact, "flip"> {
  readonly findings: readonly ImpactFinding[];
}

/** A page has one comparison at a time. */
export interface ImpactApi {
  /** Like `startBatch`, and compiles the rules as they are on the disk too. */
  startImpact: BatchApi["startBatch"];
  /** Compares for a moment, and gives the next verdicts. None means that the run is over. */
  continueImpact(): Promise<readonly ImpactVerdict[]>;
  cancelImpact(): Promise<void>;
}

export const IMPACT_METHODS = [
  "startImpact",
  "continueImpact",
  "cancelImpact",
] as const satisfies readonly (keyof ImpactApi)[];
