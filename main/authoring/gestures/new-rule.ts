/** Makes a rule from a node of a message. It gets a pattern of its own, where no other rule can take its nodes. */
import type { Schema } from "../../engine/schematron/schema.js";
import { OLD_SCHEMATRON } from "../../engine/schematron/vocabulary.js";
import { isJson } from "../../engine/tree/message.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { XS } from "../../engine/xpath/namespaces.js";
import { Prefixes } from "../prefixes.js";
import type { Condition } from "../protocol.js";
import { lineage } from "../roles.js";
import { itemsOf } from "../rule-files.js";
import { isBlank, nodeNamedBy, textOf } from "../source.js";
import { positionFor } from "./add.js";
import { demandOf } from "./conditions.js";
import { decline, type Edits } from "./edits.js";
import { indentAt, indentStep } from "./layout.js";
import { FreshNames, idOf } from "./references.js";
import { addChildren, type CompiledFiles, declarationsFor, ownSchema } from "./rewrite.js";
import { elementMarkup, escapeContent } from "./writing.js";

export interface NewRule {
  readonly node: XNode;
  readonly condition: Condition;
  readonly addend?: XNode;
  /** By default, every phase. */
  readonly phase?: string;
}

/** The element or attribute at an offset of a message. The attributes of a JSON message are not its author's. */
export function subjectAt(root: XNode, offset: number): XNode {
  const kinds = isJson(textOf(root)) ? [Kind.Element] : [Kind.Element, Kind.Attribute];
  const found = lineage(nodeNamedBy(root, offset)).find(({ kind }) => kinds.includes(kind));
  return found ?? decline("Select an element or an attribute of the message.");
}

/** The nodes below `top` on the way down to `node`. */
const between = (top: XNode, node: XNode): XNode[] => lineage(node).slice(0, lineage(node).indexOf(top)).reverse();

interface Draft {
  readonly context: string;
  readonly test: string;
  readonly text: string;
}

function draftOf({ node, condition, addend }: NewRule, schema: Schema, prefixes: Prefixes): Draft {
  const step = ({ kind, name }: XNode): string =>
    `${kind === Kind.Attribute ? "@" : ""}${name.uri && `${prefixes.for(name)}:`}${name.local}`;
  const pathTo = (end: XNode): string => `/${between(end.root, end).map(step).join("/")}`;
  const { local } = node.name;
  const parent = node.parent ?? node;
  if (condition.form === "required") {
    if (parent.kind === Kind.Document) return { context: "/", test: step(node), text: `The root must be ${local}.` };
    const holdsValue = node.elements().length === 0 && !isBlank(node.stringValue);
    const context = pathTo(parent);
    const test = step(node) + (holdsValue ? "[normalize-space()]" : "");
    return { context, test, text: `${local} is required in ${parent.name.local}.` };
  }
  // Some processors never visit attributes, so the context is always an element.
  const element = node.kind === Kind.Attribute ? parent : node;
  const context = pathTo(element) + (element === node ? "" : `[${step(node)}]`);
  const addends = (): [string, string] => {
    const top = addend && addend !== node && lineage(element).find((outer) => lineage(addend).includes(outer));
    if (!top) return decline("Choose the values to add up.");
    const down = between(top, addend);
    const path = [...between(top, element).map(() => ".."), ...down.map(step)].join("/") || ".";
    return [path, (down.length > 0 ? down : [addend]).map(({ name }) => name.local).join("/")];
  };
  const [test, words] = demandOf(condition, {
    value: element === node ? "." : step(node),
    xpath1: schema.binding === "xpath1",
    type: (name) => `${prefixes.for({ prefix: "xs", uri: XS })}:${name}`,
    addends,
  });
  return { context, test, text: `${local} ${words}.` };
}

export function addRule(edits: Edits, rules: CompiledFiles, request: NewRule): void {
  const schema = ownSchema(rules);
  const root = schema.element;
  const prefixes = new Prefixes(schema);
  const { context, test, text } = draftOf(request, schema, prefixes);

  const items = itemsOf(rules);
  const names = new FreshNames(items);
  const fresh = (name: string): string => (items.some((item) => idOf(item) === name) ? names.after(name) : name);
  const stem = `${request.node.name.local}-${request.condition.form}`;
  const id = fresh(`check-${stem}`);

  const position = positionFor(rules, root, "pattern");
  const indent = indentAt(position);
  const line = (depth: number): string => (indent === undefined ? "" : `\n${indent}${indentStep(root).repeat(depth)}`);
  const assertion = elementMarkup(root, "assert", { id: fresh(stem), test }, escapeContent(text));
  const rule = elementMarkup(root, "rule", { context }, line(2) + assertion + line(1));
  const attributes: Record<string, string> = root.name.uri === OLD_SCHEMATRON ? { id, name: id } : { id };
  const pattern = elementMarkup(root, "pattern", attributes, line(1) + rule + line(0));

  const declarations = declarationsFor(schema, prefixes.namespaces);
  // An empty schema has one place for both.
  const together = position.side === "inside" ? declarations.splice(0) : [];
  addChildren(edits, rules, root, "ns", declarations);
  addChildren(edits, rules, root, "pattern", [...together, pattern], pattern.indexOf(assertion));
  for (const { element, id: phase } of schema.phases) {
    if ((request.phase ?? phase) === phase)
      addChildren(edits, rules, element, "active", [elementMarkup(element, "active", { pattern: id })]);
  }
}
