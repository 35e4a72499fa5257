import type { TestFormat } from "../model.js";
import { jsonLogicFormat, jsonLogicIndexFormat } from "./json-logic.js";
import { modelsFormat } from "./models.js";
import { ownFormat } from "./own.js";
import { recordedFormat } from "./recorded.js";
import { tckFormat } from "./tck.js";
import { vefaFormat } from "./vefa.js";
import { xspecFormat } from "./xspec.js";

/** The first that recognises a file reads it. A recorded message may hold anything, so that format comes first. */
export const FORMATS: readonly TestFormat[] = [
  recordedFormat,
  vefaFormat,
  tckFormat,
  modelsFormat,
  ownFormat,
  xspecFormat,
  jsonLogicFormat,
  jsonLogicIndexFormat,
];
