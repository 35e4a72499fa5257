/** Whether the only parameter of a request is the whole message, as an invoice is, or a child of `message`. */
import { expressionsOf } from "../../authoring/checks/expressions.js";
import type { Schema } from "../../engine/schematron/schema.js";

/** Local names, by where the paths of the rules look for them. */
interface Expectation {
  /** At the root and nowhere else. Generated rules look both there and beneath it. */
  readonly roots: Set<string>;
  /** Just beneath a root of any name. */
  readonly children: Set<string>;
}

const ABSOLUTE = String.raw`(?<![\p{L}\d_\])*/.-])/`;
const NAME = String.raw`(?:[\w.-]+:)?([\p{L}_][\p{L}\d_.-]*)`;
const ROOT = new RegExp(ABSOLUTE + NAME, "gu");
const CHILD = new RegExp(String.raw`${ABSOLUTE}\*(?:\[[^\]]*\])?/(?:\*\)\[self::)?${NAME}`, "gu");

const known = new WeakMap<Schema, Expectation>();

function expectationOf(schema: Schema): Expectation {
  const [roots, children] = [new Set<string>(), new Set<string>()];
  for (const { text } of expressionsOf(schema)) {
    const paths = text.replace(/'[^']*'|"[^"]*"/g, "''");
    const beneath = [...paths.matchAll(CHILD)].map(([, local]) => local);
    for (const local of beneath) children.add(local);
    for (const [, local] of paths.matchAll(ROOT)) if (!beneath.includes(local)) roots.add(local);
  }
  const contexts = schema.patterns.flatMap(({ rules }) => rules.map(({ context }) => context.text));
  if (contexts.some((text) => /^\s*message(?![\w:.-])/.test(text))) roots.add("message");
  return { roots, children };
}

export function standsAlone(local: string, schema: Schema): boolean {
  const expectation = known.get(schema) ?? expectationOf(schema);
  known.set(schema, expectation);
  const { roots, children } = expectation;
  return local === "message" || roots.has(local) || !(roots.has("message") || children.has(local));
}
