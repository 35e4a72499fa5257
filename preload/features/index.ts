/** The parts of the API beyond editing and validating. Each has a counterpart in main/workspace/features. */
import { ASSIST_METHODS, type AssistApi } from "./assist.js";
import { BATCH_METHODS, type BatchApi } from "./batch.js";
import { DEPLOY_METHODS, type DeployApi } from "./deploy.js";
import { EXPLAIN_METHODS, type ExplainApi } from "./explain.js";
import { FIXES_METHODS, type FixesApi } from "./fixes.js";
import { RECOVERY_METHODS, type RecoveryApi } from "./recovery.js";
import { IMPACT_METHODS, type ImpactApi } from "./impact.js";
import { REVISE_METHODS, type ReviseApi } from "./revise.js";
import { SENTENCES_METHODS, type SentencesApi } from "./sentences.js";
import { TEMPLATES_METHODS, type TemplatesApi } from "./templates.js";
import { TABLE_FORM_METHODS, type TableFormApi } from "./table-form.js";
import { TABLES_METHODS, type TablesApi } from "./tables.js";
import { TESTING_METHODS, type TestingApi } from "./testing.js";
import { VOCABULARY_METHODS, type VocabularyApi } from "./vocabulary.js";
import { XSD_METHODS, type XsdApi } from "./xsd.js";

export interface FeatureApi
  extends
    AssistApi,
    BatchApi,
    DeployApi,
    ExplainApi,
    FixesApi,
    RecoveryApi,
    ImpactApi,
    ReviseApi,
    SentencesApi,
    TemplatesApi,
    TableFormApi,
    TablesApi,
    TestingApi,
    VocabularyApi,
    XsdApi {}

export const FEATURE_METHODS = [
  ...ASSIST_METHODS,
  ...BATCH_METHODS,
  ...DEPLOY_METHODS,
  ...EXPLAIN_METHODS,
  ...FIXES_METHODS,
  ...RECOVERY_METHODS,
  ...IMPACT_METHODS,
  ...REVISE_METHODS,
  ...SENTENCES_METHODS,
  ...TEMPLATES_METHODS,
  ...TABLE_FORM_METHODS,
  ...TABLES_METHODS,
  ...TESTING_METHODS,
  ...VOCABULARY_METHODS,
  ...XSD_METHODS,
];
