/** JSON has no namespaces and no attributes, so rules generated from a model that has them find nothing in it. */
import { type Problem, startOf, warningAt } from "../problem.js";
import { type Pattern, type Schema, isAssertion } from "../schematron/schema.js";
import { isGenerated } from "../schematron/vocabulary.js";
import { isJson } from "../tree/message.js";
import type { XNode } from "../tree/node.js";

/** A generated path starts at a variable, and its steps are plain names. */
const XML_STEP = /\$[\p{L}\d-]+(?:\/[\p{L}\d_.-]+)*\/((?:@|[\p{L}\d_.-]+:)[\p{L}\d_.:-]+)/u;

function xmlStepIn({ rules }: Pattern): string[] {
  return rules
    .flatMap(({ body }) => body.map((item) => (isAssertion(item) ? item.test : item.value)))
    .flatMap((expression) => XML_STEP.exec(expression?.text ?? "")?.[1] ?? []);
}

const steps = new WeakMap<Schema, readonly string[]>();

/** A warning, if the message is JSON and a sentence or a table reads what only XML can hold. */
export function xmlOnlyWarnings(schema: Schema, message: XNode): Problem[] {
  const { source } = message.tree;
  if (!source || !isJson(source.text)) return [];
  const found = steps.get(schema) ?? schema.patterns.filter(isGenerated).flatMap(xmlStepIn);
  steps.set(schema, found);
  if (found.length === 0) return [];
  const words =
    `The rules read ${found[0]}, which JSON cannot hold, so they take it to be missing. ` +
    "Give the message as XML, or attach a model without namespaces and XML attributes.";
  return [warningAt(startOf(source.file), "needs-xml", words)];
}
