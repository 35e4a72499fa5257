/** What an engine worker can be asked to do. It does one task at a time. */
import { type AssistTasks, assistTasks } from "./assist.js";
import { type BatchTasks, batchTasks } from "./batch.js";
import { type DeployTasks, deployTasks } from "./deploy.js";
import { type ExplainTasks, explainTasks } from "./explain.js";
import { type FixesTasks, fixesTasks } from "./fixes.js";
import { type EditingTasks, editingTasks } from "./editing.js";
import { type ImpactTasks, impactTasks } from "./impact.js";
import { type ReviseTasks, reviseTasks } from "./revise.js";
import { type SentencesTasks, sentencesTasks } from "./sentences.js";
import { type TemplatesTasks, templatesTasks } from "./templates.js";
import { type TableFormTasks, tableFormTasks } from "./table-form.js";
import { type TablesTasks, tablesTasks } from "./tables.js";
import { type TestingTasks, testingTasks } from "./testing.js";
import { type VocabularyTasks, vocabularyTasks } from "./vocabulary.js";
import { type XsdTasks, xsdTasks } from "./xsd.js";
import type { Workbench } from "./workbench.js";

export interface Tasks
  extends
    EditingTasks,
    AssistTasks,
    BatchTasks,
    DeployTasks,
    ExplainTasks,
    FixesTasks,
    ImpactTasks,
    ReviseTasks,
    SentencesTasks,
    TemplatesTasks,
    TableFormTasks,
    TablesTasks,
    TestingTasks,
    VocabularyTasks,
    XsdTasks {}

export const createTasks = (bench: Workbench): Tasks => ({
  ...editingTasks(bench),
  ...assistTasks(bench),
  ...batchTasks(bench),
  ...deployTasks(bench),
  ...explainTasks(bench),
  ...fixesTasks(bench),
  ...impactTasks(bench),
  ...reviseTasks(bench),
  ...sentencesTasks(bench),
  ...templatesTasks(bench),
  ...tableFormTasks(bench),
  ...tablesTasks(bench),
  ...testingTasks(bench),
  ...vocabularyTasks(bench),
  ...xsdTasks(bench),
});
