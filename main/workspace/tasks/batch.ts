import type { Workbench } from "./workbench.js";

export interface BatchTasks {}

export const batchTasks = (_bench: Workbench): BatchTasks => ({});
