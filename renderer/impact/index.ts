import { html } from "lit";
import type { ImpactVerdict } from "../../preload/features/impact.js";
import { batchesOf } from "../batch/batches.js";
import type { Job } from "../batch/job.js";
import type { Feature } from "../shell/feature.js";
import { emptyState, icon } from "../widgets/parts.js";
import { drawChange, EFFECTS } from "./cells.js";
import { effectOf, impactGroups } from "./rows.js";

/** Comparing the saved rules with the edited ones. */
const comparison: Job<ImpactVerdict> = {
  words: { region: "Impact", progress: "Comparison", done: "Compared" },
  start: ({ host }, request) => host.startImpact(request),
  advance: ({ host }) => host.continueImpact(),
  cancel: ({ host }) => host.cancelImpact(),
  close: ({ host }) => host.cancelImpact(),

  heading: (folder) => html`${icon("git-compare")}Impact on ${folder}`,
  categories: EFFECTS,
  categoryOf: effectOf,
  groups: impactGroups,
  columns: {
    "By file": ["File", "Verdict", "Appeared", "Disappeared", "Changed"],
    "By assertion": ["Assertion", "Difference", "Messages", "Findings"],
  },
  draw: drawChange,
  empty: ({ unsaved }) =>
    emptyState(
      icon("pass", "success"),
      "No differences",
      unsaved.length > 0
        ? "The saved and the edited rules make the same findings."
        : "The rules had no unsaved edits. Edit them, and run this again before you save.",
    ),
  outdated: ({ unsaved }) =>
    unsaved.some((buffer) => !buffer.unsaved) ? "The rules have been saved since this run." : undefined,
  isGone: ({ change }) => change === "disappeared",
};

export const impact: Feature = {
  commands(session) {
    const batches = batchesOf(session);
    const run = batches.run?.job === comparison ? batches.run : undefined;
    return {
      Run: [
        { id: "impact", label: "Show Impact of Edits…", key: "Mod-F9", run: () => batches.choose(comparison) },
        {
          id: "impact-again",
          label: "Show Impact Again",
          enabled: batches.run !== undefined,
          run: () => batches.again(comparison),
        },
        { id: "impact-cancel", label: "Cancel Impact", enabled: run?.status === "running", run: () => run?.cancel() },
      ],
    };
  },
};
