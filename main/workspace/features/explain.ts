import { z } from "zod";
import type { ExplainApi } from "../../../preload/features/explain.js";
import type { Answer, Arguments } from "../engine-wire.js";
import { node, offset, validation } from "../shapes.js";
import type { Feature } from "./feature.js";

const TASKS = ["counts", "explain", "whyNot", "profile"] as const;

export const explain: Feature<ExplainApi> = {
  shapes: {
    counts: z.tuple([validation]),
    explain: z.tuple([validation, offset]),
    whyNot: z.tuple([validation, node, offset.nullable()]),
    profile: z.tuple([validation]),
    stopExplaining: z.tuple([]),
  },
  create({ engine }) {
    /** They share the worker that validates, which has the program and the outcome already. */
    async function latest<T extends (typeof TASKS)[number]>(task: T, ...args: Arguments<T>): Promise<Answer<T> | null> {
      engine.stop("validation", task);
      return (await engine.run("validation", task, ...args)) ?? null;
    }
    return {
      counts: (...args) => latest("counts", ...args),
      explain: (...args) => latest("explain", ...args),
      whyNot: (...args) => latest("whyNot", ...args),
      profile: (...args) => latest("profile", ...args),
      async stopExplaining() {
        for (const task of TASKS) engine.stop("validation", task);
      },
    };
  },
};
