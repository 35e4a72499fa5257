import { z } from "zod";
import type { AssistApi } from "../../../preload/features/assist.js";
import { file, node, offset, text } from "../shapes.js";
import type { Feature } from "./feature.js";

const inField = z.object({
  expression: text,
  offset,
  item: node.optional(),
  attribute: text.optional(),
  node: node.optional(),
});
const request = z.object({ rules: file.optional(), messages: z.array(file), cursor: z.union([inField, node]) });
const place = node.extend({ within: z.object({ attribute: text, offset }).optional() });

const CLOSED = { refused: "The editor has been closed." };
/** In milliseconds. Nobody waits longer for a tooltip, and nobody can cancel it. */
const PATIENCE = 8000;

export const assist: Feature<AssistApi> = {
  shapes: {
    complete: z.tuple([request]),
    hover: z.tuple([request]),
    variableValue: z.tuple([file, file.nullable(), z.object({ name: text, item: node })]),
    mentions: z.tuple([file, place, z.enum(["definitions", "all"])]),
    renameSymbol: z.tuple([file, place, text]),
    format: z.tuple([file]),
  },
  create: ({ engine }) => ({
    async complete(asked) {
      engine.stop("authoring", "complete");
      return (await engine.run("authoring", "complete", asked)) ?? null;
    },
    hover: async (asked) => (await engine.run("authoring", "hover", asked)) ?? null,
    async variableValue(...args) {
      const stop = (): void => engine.stop("calculator", "variableValue");
      stop();
      const timer = setTimeout(stop, PATIENCE);
      const value = await engine.run("calculator", "variableValue", ...args).finally(() => clearTimeout(timer));
      return value ?? { status: "cancelled" };
    },
    mentions: async (...args) => (await engine.run("authoring", "mentions", ...args)) ?? CLOSED,
    renameSymbol: async (...args) => (await engine.run("authoring", "renameSymbol", ...args)) ?? CLOSED,
    format: async (name) => (await engine.run("authoring", "format", name)) ?? CLOSED,
  }),
};
