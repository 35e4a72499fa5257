import { z } from "zod";
import type { TablesApi } from "../../../preload/features/tables.js";
import { PRIMITIVES } from "../../authoring/model/model.js";
import { HIT_POLICIES } from "../../authoring/tables/table.js";
import { file, node, text } from "../shapes.js";
import type { Feature } from "./feature.js";

const row = z.object({
  subject: text,
  attribute: text,
  qualifier: text.optional(),
  test: z.object({ comparison: z.enum(["=", "!=", "<", "<=", ">", ">="]), value: text }).optional(),
  type: z.enum(PRIMITIVES).optional(),
  domain: text.optional(),
  default: text.optional(),
  order: z.array(z.enum(["qualifier", "attribute", "subject", "comparison", "value"])).optional(),
});

const table = z.object({
  hitPolicy: z.enum(HIT_POLICIES),
  conditions: z.array(row),
  outputs: z.array(row),
  scenarios: z.array(z.object({ conditions: z.array(text), outputs: z.array(text), note: text.optional() })),
});

const edit = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("add"), table, title: text.optional() }),
  z.object({ kind: z.literal("set"), pattern: node, table, overwrite: z.boolean().optional() }),
]);

export const tables: Feature<TablesApi> = {
  shapes: {
    tables: z.tuple([file]),
    reviewTable: z.tuple([file, table]),
    decideTable: z.tuple([file, table, file]),
    editTable: z.tuple([file, edit]),
    tableAsCsv: z.tuple([table]),
    tableInCsv: z.tuple([text, text]),
  },
  create: ({ engine }) => ({
    tables: async (rules) => (await engine.run("authoring", "tables", rules)) ?? null,
    reviewTable: async (...args) => (await engine.run("authoring", "reviewTable", ...args)) ?? null,
    decideTable: async (...args) => (await engine.run("authoring", "decideTable", ...args)) ?? null,
    editTable: async (...args) =>
      (await engine.run("authoring", "editTable", ...args)) ?? { refused: "The editor has been closed." },
    tableAsCsv: async (...args) => (await engine.run("authoring", "tableAsCsv", ...args)) ?? null,
    tableInCsv: async (...args) => (await engine.run("authoring", "tableInCsv", ...args)) ?? null,
  }),
};
