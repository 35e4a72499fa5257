import type { Extension } from "@codemirror/state";
import type { Buffer } from "../state/buffers.js";
import type { Field } from "./field.js";

/** What features add, when they start, to every editor and to every field that can hold an expression. */
export const addOns = {
  editor: [] as ((buffer: Buffer) => Extension)[],
  field: [] as ((field: Field) => Extension)[],
};
