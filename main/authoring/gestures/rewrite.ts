/** Edits that a check has worked out, and the `ns` elements that go with them. */
import type { Schema } from "../../engine/schematron/schema.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import type { XNode } from "../../engine/tree/node.js";
import type { FileEdit } from "../protocol.js";
import type { RuleFiles } from "../rule-files.js";
import { textOf } from "../source.js";
import { positionFor } from "./add.js";
import { decline, type Edits } from "./edits.js";
import { indentAt, place } from "./layout.js";
import { elementMarkup } from "./writing.js";

export type CompiledFiles = RuleFiles & { readonly schema?: Schema };

export function ownSchema({ schema }: CompiledFiles): Schema {
  if (!schema) return decline("Mend the errors in the rules first.");
  return roleOf(schema.element) ? schema : decline("These rules have no <schema> to add to. Use the XML view.");
}

/** An `ns` for each of these prefixes that the schema lacks. */
export function declarationsFor(schema: Schema, namespaces: Iterable<readonly [string, string]>): string[] {
  return [...namespaces]
    .filter(([prefix]) => prefix !== "xml" && !schema.namespaces.has(prefix))
    .map(([prefix, uri]) => elementMarkup(schema.element, "ns", { prefix, uri }));
}

/** Puts children where the grammar wants their role. `select` is an offset in the last. */
export function addChildren(
  edits: Edits,
  rules: RuleFiles,
  parent: XNode,
  role: string,
  children: readonly string[],
  select?: number,
): void {
  const last = children.at(-1);
  if (last === undefined) return;
  const position = positionFor(rules, parent, role);
  const indent = indentAt(position);
  const markup = children.join(indent === undefined ? "" : `\n${indent}`);
  place(edits, position, markup, select === undefined ? select : markup.length - last.length + select);
}

export function rewrite(
  edits: Edits,
  rules: CompiledFiles,
  fileEdits: readonly FileEdit[],
  prefixes: Readonly<Record<string, string>>,
): void {
  for (const { file, changes } of fileEdits) {
    const root = rules.files.find((part) => part.file === file)?.root;
    if (!root || changes.some(({ from, to }) => from > to || to > textOf(root).length))
      decline("The text has changed. Try again.");
    for (const change of changes) edits.replace(root, change, change.insert);
  }
  const lacking = Object.entries(prefixes).filter(([prefix]) => !rules.schema?.namespaces.has(prefix));
  if (lacking.length === 0) return;
  const schema = ownSchema(rules);
  addChildren(edits, rules, schema.element, "ns", declarationsFor(schema, lacking));
}
