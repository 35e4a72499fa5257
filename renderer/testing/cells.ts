/** How the Tests panel's rows are drawn. */
import { html, nothing, type TemplateResult } from "lit";
import type { Problem } from "../../main/authoring/protocol.js";
import type { AssertionCoverage, Judgement, TestResult, TestStatus } from "../../main/testing/results.js";
import { withoutId } from "../rules/summaries.js";
import { nameOf } from "../state/names.js";
import { clipped, type Content, icon, severityIcon } from "../widgets/parts.js";
import { reachOf } from "./rows.js";

const SYMBOLS: Readonly<Record<TestStatus, TemplateResult>> = {
  passed: icon("pass", "success"),
  failed: icon("error", "error"),
  skipped: icon("debug-step-over", "quiet"),
};

function drawJudgement({ status, expected, actual, warning }: Judgement): TemplateResult {
  const note = warning ? html`<p class="warning">${warning}</p>` : nothing;
  if (status === "skipped")
    return html`<p class="quiet">Skipped: ${actual}</p>
      ${note}`;
  return html`<div class="judgement">
      <p><span class="quiet">Expected</span> ${clipped(expected)}</p>
      <p class=${status}><span class="quiet">Actual</span> ${clipped(actual)}</p>
    </div>
    ${note}`;
}

/** A test that passed takes one line until it is selected. */
export function drawTest(test: TestResult, isSelected: boolean): TemplateResult {
  const { status, description, headings, clause, place, judgements } = test;
  const isOpen = isSelected || status === "failed";
  const trail = [...headings, ...(clause ? [clause] : []), `${nameOf(place.file)}:${place.line}`].join(" · ");
  const isWarned = judgements.some(({ warning }) => warning);
  const mark: Content = isWarned ? html`${severityIcon("warning")}<span class="unseen">with a warning</span>` : nothing;
  return html`<div class="entry test">
    ${SYMBOLS[status]}<span class="unseen">${status}</span>
    <div class="grow">
      <p class=${isOpen ? "" : "line"} title=${trail}>
        ${clipped(description)} ${isOpen ? nothing : html`<span class="quiet origin">${headings.at(-1)}</span>`}
      </p>
      ${isOpen ? html`<p class="quiet origin">${trail}</p>` : nothing}
      ${isOpen ? judgements.filter((each) => each.status === status || each.warning).map(drawJudgement) : nothing}
    </div>
    ${mark}
  </div>`;
}

export const drawProblem = ({ severity, text, file, line }: Problem): TemplateResult =>
  html`<div class="entry test">
    ${severityIcon(severity)}<span class="unseen">${severity}</span>
    <p class="grow">${clipped(text)} <span class="quiet">${nameOf(file)}:${line}</span></p>
  </div>`;

/** Each figure in a row says what it counts, so only the eye needs these. */
export const COVERAGE_HEADS = html`<div class="heads" aria-hidden="true">
  <span class="grow">Assertion</span><span class="figure">Passed</span><span class="figure">Failed</span>
</div>`;

const figure = (count: number, verb: string): TemplateResult =>
  html`<span class="figure ${count === 0 ? "quiet" : ""}" role="img" aria-label="${count} ${verb}"
    >${count === 0 ? "–" : count.toLocaleString("en")}</span
  >`;

export function drawCoverage(assertion: AssertionCoverage): TemplateResult {
  const { id, text, place, passed, failed } = assertion;
  const { label, icon: symbol, tone } = reachOf(assertion);
  return html`${icon(symbol, tone)}<span class="unseen">${label}</span>
    <span class="grow line assertion" title="${label}. ${clipped(text)}"
      ><strong>${id ?? `Line ${place.line}`}</strong> ${clipped(withoutId(text, id))}</span
    >
    ${figure(passed, "passed")}${figure(failed, "failed")}`;
}
