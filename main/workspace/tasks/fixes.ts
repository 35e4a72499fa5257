import type { FindingRequest, FixPlan, Offer } from "../../../preload/features/fixes.js";
import type { Workbench } from "./workbench.js";

export interface FixesTasks {
  quickFixes(finding: FindingRequest): readonly Offer[];
  planFix(finding: FindingRequest, key: string, entries: Readonly<Record<string, string>>): FixPlan;
}

export const fixesTasks = (_bench: Workbench): FixesTasks => ({
  quickFixes: () => [],
  planFix: () => ({ refused: "That fix is no longer offered." }),
});
