/** What a sentence did to the current message, and the XPath by which it did it. */
import { html, nothing, type TemplateResult } from "lit";
import type { Finding } from "../../main/authoring/protocol.js";
import { whyNotAction } from "../explain/activity.js";
import { Counts, isAssertion } from "../explain/counts.js";
import { ROLES } from "../rules/roles.js";
import { anchored } from "../state/buffers.js";
import type { Report } from "../state/findings.js";
import { counted } from "../state/names.js";
import { sentencePatternOf } from "../state/sentences.js";
import type { Session } from "../state/session.js";
import type { Item, Tree } from "../state/tree.js";
import { type Content, icon, severityIcon, xpath } from "../widgets/parts.js";

const MOST_FINDINGS = 3;

export interface Effect {
  readonly finding: Finding;
  /** The assertion's `kind` annotation: `print` or `revision`. */
  readonly kind?: string;
}

/** The findings of each sentence, by its pattern. */
export function effectsByPattern(tree: Tree, report: Report | undefined): Map<Item, Effect[]> {
  const effects = new Map<Item, Effect[]>();
  for (const finding of report?.findings ?? []) {
    const source = tree.around(anchored(finding.source, report?.versions ?? {}));
    const pattern = sentencePatternOf(tree, source);
    if (!pattern) continue;
    const kind = source?.attributes.find(({ name }) => name.endsWith(":kind"))?.text;
    const known = effects.get(pattern);
    if (known) known.push({ finding, kind });
    else effects.set(pattern, [{ finding, kind }]);
  }
  return effects;
}

function effectLine(session: Session, { finding, kind }: Effect): TemplateResult {
  const [symbol, verb] =
    finding.kind === "error"
      ? [severityIcon("error"), "Cannot be worked out"]
      : kind === "print"
        ? [icon("output", "info"), "Prints"]
        : kind === "revision"
          ? [icon("edit", "info"), "Revises"]
          : [severityIcon(finding.severity), finding.kind === "assert" ? "Fails" : "Reports"];
  return html`<button type="button" class="effect" @click=${() => session.showFinding(finding)}>
    ${symbol}<strong>${verb}</strong><span class="line" title=${finding.text}>${finding.text}</span>
  </button>`;
}

export function outcomeOf(session: Session, pattern: Item, effects: readonly Effect[]): Content {
  const { report, obstacle } = session.findings;
  if (!report || obstacle) return nothing;
  if (effects.length > 0) {
    const more = effects.length - MOST_FINDINGS;
    return html`${effects.slice(0, MOST_FINDINGS).map((effect) => effectLine(session, effect))}
    ${more > 0 ? html`<p class="effect quiet">and ${counted(more, "other finding")}</p>` : nothing}`;
  }
  const { tree } = session.rules;
  const counts = new Counts(session);
  const assertions = tree.members(pattern, "rule").flatMap((rule) => tree.members(rule).filter(isAssertion));
  const reach = counts.reach(pattern);
  if (!reach || assertions.length === 0) return nothing;
  const holds = reach === "matched" && assertions.every(({ role }) => role === "assert");
  const words = {
    matched: "No effect on this message",
    unmatched: "Nothing in this message to apply to",
    outside: "Outside the phase",
  };
  const why = (): void => {
    session.select(assertions[0]);
    whyNotAction(session).run();
  };
  return html`<p class="effect quiet">
    ${holds ? icon("pass", "success") : icon("circle-large")}${holds ? "Holds for this message" : words[reach]}
    <button type="button" class="link" @click=${why}>Why?</button>
  </p>`;
}

export function generatedXPath(session: Session, pattern: Item): TemplateResult {
  const lines = (item: Item): TemplateResult[] =>
    session.rules.tree.members(item).flatMap((each) => {
      const expression = each.attribute("context") ?? each.attribute("test") ?? each.attribute("value");
      if (!each.role || expression === undefined) return [];
      const name = each.role === "let" ? `$${each.attribute("name")}` : (ROLES[each.role]?.label ?? each.role);
      return [
        html`<dt>${name}</dt>
          <dd>${xpath(expression, true)}</dd>`,
        ...lines(each),
      ];
    });
  const all = lines(pattern);
  return html`<div class="generated" role="group" aria-label="Generated XPath">
    ${all.length > 0 ? html`<dl>${all}</dl>` : html`<p class="quiet">There is none until the sentence can be read.</p>`}
    <button type="button" class="link" @click=${() => session.showSource(pattern)}>Show in XML</button>
  </div>`;
}
