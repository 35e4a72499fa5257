import { z } from "zod";
import type { FixesApi } from "../../../preload/features/fixes.js";
import { reasonFor } from "../disk.js";
import { offset, text, validation } from "../shapes.js";
import type { Feature } from "./feature.js";

const finding = validation.extend({ index: offset, location: text, test: text });

export const fixes: Feature<FixesApi> = {
  shapes: { quickFixes: z.tuple([finding]), planFix: z.tuple([finding, text, z.record(text, text)]) },
  // A fix runs the user's expressions, and the worker that validates has the rules and the message at hand.
  create: ({ engine }) => ({
    quickFixes: async (request) => (await engine.run("validation", "quickFixes", request)) ?? [],
    async planFix(...args) {
      const plan = await engine.run("validation", "planFix", ...args).catch((error) => ({ refused: reasonFor(error) }));
      return plan ?? { refused: "The fix was cancelled." };
    },
  }),
};
