import type { Workbench } from "./workbench.js";

export interface AssistTasks {}

export const assistTasks = (_bench: Workbench): AssistTasks => ({});
