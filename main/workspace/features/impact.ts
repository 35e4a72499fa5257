import { z } from "zod";
import type { ImpactApi } from "../../../preload/features/impact.js";
import { MOST_IN_A_TURN, batch } from "./batch.js";
import type { Feature, Services } from "./feature.js";

function create({ engine }: Services): ImpactApi {
  let run: { readonly files: readonly string[]; done: number } | undefined;

  function cancel(): void {
    run = undefined;
    engine.stop("background", "planImpact");
    engine.stop("background", "impactTurn");
  }

  return {
    async startImpact(request) {
      cancel();
      const plan = await engine.run("background", "planImpact", request);
      if (!plan || "refused" in plan) return plan ?? null;
      run = { files: plan.files, done: 0 };
      return { total: plan.files.length };
    },
    async continueImpact() {
      const current = run;
      if (!current || current.done === current.files.length) return [];
      const next = current.files.slice(current.done, current.done + MOST_IN_A_TURN);
      const fresh = (await engine.run("background", "impactTurn", next)) ?? [];
      current.done += fresh.length;
      return fresh;
    },
    cancelImpact: async () => cancel(),
  };
}

export const impact: Feature<ImpactApi> = {
  shapes: { startImpact: batch.shapes.startBatch, continueImpact: z.tuple([]), cancelImpact: z.tuple([]) },
  create,
};
