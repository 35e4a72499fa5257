import type { Workbench } from "./workbench.js";

export interface ImpactTasks {}

export const impactTasks = (_bench: Workbench): ImpactTasks => ({});
