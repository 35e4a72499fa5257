/** The parts of the API beyond editing and validating. Each has a counterpart in main/workspace/features. */
import { ASSIST_METHODS, type AssistApi } from "./assist.js";
import { BATCH_METHODS, type BatchApi } from "./batch.js";
import { EXPLAIN_METHODS, type ExplainApi } from "./explain.js";
import { FIXES_METHODS, type FixesApi } from "./fixes.js";
import { RECOVERY_METHODS, type RecoveryApi } from "./recovery.js";

export interface FeatureApi extends AssistApi, BatchApi, ExplainApi, FixesApi, RecoveryApi {}

export const FEATURE_METHODS = [
  ...ASSIST_METHODS,
  ...BATCH_METHODS,
  ...EXPLAIN_METHODS,
  ...FIXES_METHODS,
  ...RECOVERY_METHODS,
];
