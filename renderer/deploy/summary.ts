/** How a plan, and a finished deployment, are drawn. */
import { html, nothing, type TemplateResult } from "lit";
import type { Problem } from "../../main/engine/problem.js";
import type { DeployPlan, Deployment } from "../../preload/features/deploy.js";
import { counted, nameOf } from "../state/names.js";
import { type Content, icon, severityIcon, textButton } from "../widgets/parts.js";

const MOST_PROBLEMS = 50;

export const line = (symbol: TemplateResult, text: Content, button: Content = nothing): TemplateResult =>
  html`<div class="deploy-line">${symbol}<span class="words">${text}</span>${button}</div>`;

const sizeOf = (bytes: number): string => `${Math.ceil(bytes / 1000).toLocaleString("en")} kB`;

export function testsLine({ tests, problems }: DeployPlan, show: () => void): TemplateResult {
  if (!tests) return line(severityIcon("error"), "The rules cannot be deployed as they are. No tests were run.");
  const { passed, failed, skipped } = tests;
  const button = textButton({ label: "Show Tests", run: show }, "small");
  if (failed > 0)
    return line(severityIcon("error"), `${failed} of ${counted(passed + failed, "test")} failed.`, button);
  if (passed + skipped > 0) {
    const text = `${counted(passed, "test")} passed${skipped > 0 ? `, and ${skipped} skipped` : ""}.`;
    return line(passed > 0 ? icon("pass", "success") : severityIcon("warning"), text);
  }
  return problems.some(({ severity }) => severity === "error")
    ? line(severityIcon("error"), "The rules cannot be deployed as they are. No tests were run.")
    : line(severityIcon("warning"), "These rules have no tests, so nothing shows that they decide rightly.");
}

export function problemList({ problems }: DeployPlan, show: (problem: Problem) => void): Content {
  if (problems.length === 0) return nothing;
  const sorted = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const row = (problem: Problem): TemplateResult => {
    const button = textButton({ label: `${nameOf(problem.file)}:${problem.line}`, run: () => show(problem) }, "small");
    return html`<li>${line(severityIcon(problem.severity), problem.text, button)}</li>`;
  };
  const more = problems.length - MOST_PROBLEMS;
  return html`<ul class="box" aria-label="Problems">
    ${sorted.slice(0, MOST_PROBLEMS).map(row)} ${more > 0 ? html`<li class="quiet">and ${more} more</li>` : nothing}
  </ul>`;
}

export function fileList({ files }: DeployPlan): Content {
  if (files.length === 0) return nothing;
  return html`<h3>${counted(files.length, "file")} to copy</h3>
    <ul class="box" aria-label="Files to copy" tabindex="0">
      ${files.map(
        ({ name, size }) =>
          html`<li>${line(icon("file", "quiet"), name, html`<span class="quiet">${sizeOf(size)}</span>`)}</li>`,
      )}
    </ul>`;
}

export const receipt = ({ folder, route, newestRoute }: Deployment): TemplateResult =>
  html`<div role="status">${line(icon("pass", "success"), `Deployed to ${folder}`)}</div>
    <h3>This version answers at</h3>
    <code class="box">POST ${route}</code>
    <h3>The newest version answers at</h3>
    <code class="box">POST ${newestRoute}</code>
    <p class="note">A running <code>rulewright serve</code> picks it up without a restart.</p>`;
