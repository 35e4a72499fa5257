import { html } from "lit";
import { beneath, showMenu } from "../widgets/menu.js";
import { emptyState, icon, textButton } from "../widgets/parts.js";
import { batchesOf, FORMATS } from "./batches.js";
import { drawRow, STATUSES } from "./cells.js";
import type { Job } from "./job.js";
import { groupsOf, statusOf } from "./rows.js";
import type { Run } from "./run.js";

export const canExport = (run: Run | undefined): boolean =>
  run?.job === validation && run.status !== "running" && run.verdicts.length > 0;

/** Validating a folder. */
export const validation: Job = {
  words: { region: "Folder results", progress: "Folder validation", done: "Validated" },
  start: ({ host }, request, { xsd }) => host.startBatch({ ...request, ...(xsd && { xsd }) }),
  advance: ({ host }) => host.continueBatch(),
  cancel: ({ host }) => host.cancelBatch(),
  close: ({ host }) => host.closeBatch(),

  heading: (folder) => html`${icon("folder")}${folder}`,
  categories: STATUSES,
  categoryOf: statusOf,
  groups: (verdicts, grouping, filter, only) =>
    groupsOf(verdicts, grouping, filter, (verdict) => !only || statusOf(verdict) === only),
  columns: {
    "By file": ["File", "Result", "Errors", "Warnings"],
    "By assertion": ["Assertion", "Text", "Messages", "Findings"],
  },
  draw: drawRow,
  empty: () => emptyState(icon("pass", "success"), "No findings", "No assertion failed in any message."),
  outdated: ({ xsd }, { findings }) =>
    xsd === findings.xsd ? undefined : "The choice of an XSD has changed since this run.",
  tools(session) {
    const batches = batchesOf(session);
    const items = FORMATS.map((each) => ({ label: `${each.label}…`, run: () => batches.export(each) }));
    const run = (event?: Event): unknown =>
      showMenu({ label: "Export", items }, beneath(event?.currentTarget as HTMLElement));
    return textButton({ label: "Export", icon: "export", enabled: canExport(batches.run), run });
  },
};
