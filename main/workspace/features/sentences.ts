import { z } from "zod";
import type { SentencesApi } from "../../../preload/features/sentences.js";
import { file, node, offset, text } from "../shapes.js";
import type { Feature } from "./feature.js";

const edit = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("add"), text, after: node.optional() }),
  z.object({ kind: z.literal("set"), pattern: node, text }),
  z.object({ kind: z.literal("regenerate"), pattern: node }),
]);

export const sentences: Feature<SentencesApi> = {
  shapes: {
    sentences: z.tuple([file]),
    markSentence: z.tuple([file, text]),
    continueSentence: z.tuple([file, text, offset]),
    editSentence: z.tuple([file, edit]),
  },
  create: ({ engine }) => ({
    sentences: async (rules) => (await engine.run("authoring", "sentences", rules)) ?? null,
    async markSentence(...args) {
      engine.stop("authoring", "markSentence");
      return (await engine.run("authoring", "markSentence", ...args)) ?? null;
    },
    async continueSentence(...args) {
      engine.stop("authoring", "continueSentence");
      return (await engine.run("authoring", "continueSentence", ...args)) ?? null;
    },
    editSentence: async (...args) =>
      (await engine.run("authoring", "editSentence", ...args)) ?? { refused: "The editor has been closed." },
  }),
};
