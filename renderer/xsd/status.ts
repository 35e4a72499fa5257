import { html, nothing } from "lit";
import { counted, nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { banner, type Content, icon, iconButton } from "../widgets/parts.js";
import { removeXsdAction } from "./choice.js";

function verdictOf({ findings: { report, obstacle } }: Session): readonly [tone: string, text: string] {
  if (!report?.xsd || obstacle) return ["quiet", ""];
  const { findings, problems } = report.xsd;
  if (problems.some(({ code }) => code === "timeout")) return ["error", "ran out of time"];
  if (problems.some(({ severity }) => severity === "error")) return ["error", "cannot be used"];
  if (problems.length > 0) return ["quiet", "does not apply"];
  return findings.length > 0 ? ["error", counted(findings.length, "violation")] : ["success", "valid"];
}

/** The chosen XSD, and what it says about the message. */
export function xsdBar(session: Session): Content {
  const { xsd } = session.findings;
  if (xsd === undefined) return nothing;
  const [tone, verdict] = verdictOf(session);
  return html`<div class="xsd-bar" role="group" aria-label="XSD">
    ${icon("type-hierarchy-sub", "quiet")}<span class="line" title=${xsd}>${nameOf(xsd)}</span>
    <span class="verdict ${tone}">${verdict}</span>${iconButton(removeXsdAction(session))}
  </div>`;
}

/** Says why the message was not checked against the XSD, which would otherwise look like a pass. */
export function xsdBanner({ findings: { report, obstacle } }: Session): Content {
  const [first, ...others] = report?.xsd?.problems ?? [];
  if (!first || obstacle) return nothing;
  if (first.severity === "warning") return banner("info", first.text);
  if (first.code === "timeout") return banner("error", first.text);
  const more = others.length > 0 ? ` (and ${others.length} more)` : "";
  return banner(
    "error",
    `The XSD cannot be used. ${nameOf(first.file)}:${first.line}:${first.column}: ${first.text}${more}`,
  );
}
