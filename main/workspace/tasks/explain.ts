import type { Workbench } from "./workbench.js";

export interface ExplainTasks {}

export const explainTasks = (_bench: Workbench): ExplainTasks => ({});
