import type { Workbench } from "./workbench.js";

export interface TestingTasks {}

export const testingTasks = (_bench: Workbench): TestingTasks => ({});
