import { z } from "zod";
import type { ReviseApi } from "../../../preload/features/revise.js";
import { reasonFor } from "../disk.js";
import { text, validation } from "../shapes.js";
import type { Feature } from "./feature.js";

export const revise: Feature<ReviseApi> = {
  shapes: { hasActions: z.tuple([text]), revised: z.tuple([validation]), planRevisions: z.tuple([validation]) },
  // The worker that validates has the program and the outcome already.
  create: ({ engine }) => ({
    hasActions: async (rules) => (await engine.run("validation", "hasActions", rules)) ?? null,
    async revised(request) {
      engine.stop("validation", "revised");
      return (await engine.run("validation", "revised", request)) ?? null;
    },
    async planRevisions(request) {
      const plan = await engine
        .run("validation", "planRevisions", request)
        .catch((error) => ({ refused: reasonFor(error) }));
      return plan ?? { refused: "The revision was cancelled." };
    },
  }),
};
