import type { Workbench } from "./workbench.js";

export interface XsdTasks {}

export const xsdTasks = (_bench: Workbench): XsdTasks => ({});
