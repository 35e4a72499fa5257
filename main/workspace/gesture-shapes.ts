import { z } from "zod";
import type { Gesture } from "../authoring/protocol.js";
import { file, node, offset, text } from "./shapes.js";

const condition = z.discriminatedUnion("form", [
  z.object({ form: z.literal("required") }),
  z.object({ form: z.literal("one-of"), values: z.array(text) }),
  z.object({ form: z.literal("range"), least: text, most: text }),
  z.object({ form: z.literal("matches"), pattern: text }),
  z.object({ form: z.literal("sum") }),
]);

/** Keyed by kind, so that a new gesture does not compile until it has a shape here. */
const GESTURES: {
  readonly [G in Gesture as G["kind"]]: { readonly [F in Exclude<keyof G, "kind">]: z.ZodType<G[F]> };
} = {
  "set-attribute": { element: node, name: text, value: text.nullable() },
  rename: { node, name: text },
  "set-text": { node, text },
  "set-message": { element: node, text },
  "set-title": { element: node, text },
  add: { role: text, parent: node, after: node.optional() },
  "add-node": { node: z.enum(["element", "text", "comment"]), parent: node, text },
  duplicate: { node },
  delete: { node },
  move: { node, target: node, side: z.enum(["before", "after", "inside"]) },
  "set-active": { phase: node, pattern: node, active: z.boolean() },
  "insert-expression": { file, at: z.object({ from: offset, to: offset }), expression: text },
  rewrite: {
    edits: z.array(z.object({ file, changes: z.array(z.object({ from: offset, to: offset, insert: text })) })),
    prefixes: z.record(text, text),
  },
  "new-rule": { node, condition, addend: node.optional(), phase: text.optional() },
  upgrade: { file },
};
const [first, ...rest] = Object.entries(GESTURES).map(([kind, shape]) => z.object({ kind: z.literal(kind), ...shape }));
export const gesture = z.discriminatedUnion("kind", [first, ...rest]) as z.ZodType<Gesture>;
