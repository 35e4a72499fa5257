import { assist } from "./assist/index.js";
import { batch } from "./batch/index.js";
import { deploy } from "./deploy/index.js";
import { explain } from "./explain/index.js";
import { fixes } from "./fixes/index.js";
import { input } from "./input/index.js";
import { impact } from "./impact/index.js";
import { palette } from "./palette/index.js";
import { sentences } from "./sentences/index.js";
import { templates } from "./templates/index.js";
import { tableForm } from "./table-form/index.js";
import { tables } from "./tables/index.js";
import { testing } from "./testing/index.js";
import { vocabulary } from "./vocabulary/index.js";
import { xsd } from "./xsd/index.js";
import type { Feature } from "./shell/feature.js";

export const FEATURES: readonly Feature[] = [
  assist,
  input,
  fixes,
  explain,
  palette,
  batch,
  impact,
  sentences,
  templates,
  tableForm,
  tables,
  testing,
  vocabulary,
  xsd,
  deploy,
];
