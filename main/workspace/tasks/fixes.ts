import type { Workbench } from "./workbench.js";

export interface FixesTasks {}

export const fixesTasks = (_bench: Workbench): FixesTasks => ({});
