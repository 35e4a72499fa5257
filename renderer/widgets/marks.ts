import { html, nothing } from "lit";
import type { Severity } from "../../main/authoring/protocol.js";
import { anchored } from "../state/buffers.js";
import type { Report } from "../state/findings.js";
import { counted } from "../state/names.js";
import type { Item, Tree } from "../state/tree.js";
import type { Mark } from "./editor.js";
import { type Content, severityIcon } from "./parts.js";

export const SEVERITIES: readonly Severity[] = ["fatal", "error", "warning", "info"];

/** Each finding, at its node in the message or at its assertion in the rules. */
export const findingMarks = (report: Report | undefined, at: "node" | "source"): Mark[] =>
  (report?.findings ?? []).map((finding) => ({
    ...anchored(finding[at], report?.versions ?? {}),
    severity: finding.severity,
    text: finding.id && !finding.text.includes(finding.id) ? `${finding.id}: ${finding.text}` : finding.text,
  }));

/** The marks on each item, including those on everything within it. */
export function marksByItem(tree: Tree, marks: readonly Mark[]): Map<Item, Mark[]> {
  const found = new Map<Item, Mark[]>();
  for (const mark of marks) {
    for (const item of tree.lineage(tree.around(mark))) {
      const known = found.get(item);
      if (known) known.push(mark);
      else found.set(item, [mark]);
    }
  }
  return found;
}

/** How many marks there are, in the colour of the worst. */
export function badge(marks: readonly Pick<Mark, "severity" | "text">[] | undefined, noun: string): Content {
  const worst = SEVERITIES.find((severity) => marks?.some((mark) => mark.severity === severity));
  if (!marks || !worst) return nothing;
  const label = counted(marks.length, noun);
  const title = marks.length === 1 ? marks[0].text : label;
  return html`<span class="badge ${worst}" role="img" aria-label=${label} title=${title}
    >${noun === "problem" ? severityIcon(worst) : nothing}${marks.length}</span
  >`;
}
