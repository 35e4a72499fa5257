import { z } from "zod";
import type { TableFormApi } from "../../../preload/features/table-form.js";
import { file, node, offset, path, text } from "../shapes.js";
import type { Feature } from "./feature.js";

export const tableForm: Feature<TableFormApi> = {
  shapes: {
    tableForm: z.tuple([file, file]),
    planFact: z.tuple([file, file, text, z.array(text)]),
    scenarioMessage: z.tuple([file, node, offset, z.enum(["json", "xml"])]),
    makeTableTests: z.tuple([file, node, path]),
  },
  create: ({ engine }) => ({
    tableForm: async (...args) => (await engine.run("authoring", "tableForm", ...args)) ?? null,
    planFact: async (...args) =>
      (await engine.run("authoring", "planFact", ...args)) ?? { refused: "The edit was cancelled." },
    scenarioMessage: async (...args) => (await engine.run("authoring", "scenarioMessage", ...args)) ?? null,
    makeTableTests: async (...args) => (await engine.run("background", "makeTableTests", ...args)) ?? null,
  }),
};
