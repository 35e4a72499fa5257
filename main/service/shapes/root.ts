/** Whether the only parameter of a request is the whole message, as an invoice is, or a child of `message`. */
import { expressionsOf } from "../../authoring/checks/expressions.js";
import type { Schema } from "../../engine/schematron/schema.js";

interface Expectation {
  readonly namesMessage: boolean;
  /** The local names that the rules look for just beneath a root of any name. */
  readonly children: ReadonlySet<string>;
}

const known = new WeakMap<Schema, Expectation>();

function expectationOf(schema: Schema): Expectation {
  let found = known.get(schema);
  if (found) return found;
  const paths = expressionsOf(schema)
    .map(({ text }) => text.replace(/'[^']*'|"[^"]*"/g, "''"))
    .join("\n");
  const contexts = schema.patterns.flatMap(({ rules }) => rules.map(({ context }) => context.text.trim()));
  const children = [...paths.matchAll(/(?<![\w\])*/.])\/\*\/(?:\*\)\[self::)?(?:[\w.-]+:)?([\p{L}\d_.-]+)/gu)];
  found = {
    namesMessage:
      /(?<![\w\])*/.])\/message(?![\w:.-])/.test(paths) || contexts.some((text) => /^message(?![\w:.-])/.test(text)),
    children: new Set(children.map(([, local]) => local)),
  };
  known.set(schema, found);
  return found;
}

export function standsAlone(local: string, schema: Schema): boolean {
  const { namesMessage, children } = expectationOf(schema);
  return local === "message" || !(namesMessage || children.has(local));
}
