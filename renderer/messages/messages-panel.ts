import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Finding, Severity } from "../../main/authoring/protocol.js";
import "../explain/finding-details.js";
import { profileAction } from "../explain/profile.js";
import { withoutId } from "../rules/summaries.js";
import { anchored } from "../state/buffers.js";
import { counted, matcher } from "../state/names.js";
import { memo, Signal } from "../state/signal.js";
import { list } from "../widgets/list.js";
import { SEVERITIES } from "../widgets/marks.js";
import { panel } from "../widgets/panel.js";
import * as parts from "../widgets/parts.js";
import "../widgets/problem-list.js";
import { View } from "../widgets/view.js";
import { xsdBanner } from "../xsd/status.js";

const { banner, emptyState, icon, severityIcon } = parts;

const OBSTACLES = { "broken-rules": "The rules cannot run", "broken-message": "The message cannot be read" };

type Identifiable = Pick<Finding, "kind" | "id" | "location" | "source">;

/** Selects a finding in the list, now or as soon as a run has made it. */
export const findingWanted = new Signal<Identifiable>();

/** Recognises a finding in a later run. */
const identity = ({ kind, id, location, source }: Identifiable): string => `${kind} ${id ?? source.line} ${location}`;

function shown(findings: readonly Finding[], filter: string, hidden: readonly Severity[]): readonly Finding[] {
  const matches = matcher(filter);
  return findings.filter(
    ({ severity, id, text, pattern }) => !hidden.includes(severity) && matches([severity, id, text, pattern].join(" ")),
  );
}

/** The findings for the current message. */
@customElement("rw-messages")
export class MessagesPanel extends View {
  @state() private filter = "";
  @state() private hiddenSeverities: readonly Severity[] = [];
  @state() private chosen?: Identifiable;
  private readonly shown = memo(shown);

  protected override subscribe(): (() => void)[] {
    return [findingWanted.listen((finding) => (this.chosen = finding))];
  }

  protected override render(): TemplateResult {
    const { session } = this;
    const { findings } = session;
    const controls = html`${SEVERITIES.map((severity) => this.counter(severity))}<span class="grow"></span>
      ${parts.iconButton(profileAction(session))}
      ${parts.iconButton({
        label: "Export as SVRL",
        icon: "export",
        enabled: findings.request !== undefined,
        run: () => session.saving.exportSvrl(),
      })}`;
    const body = html`<div class="toolbar">
        ${parts.searchBox("Filter findings", this.filter, (text) => (this.filter = text))} ${this.phasePicker()}
      </div>
      ${this.progress()} ${this.obstacle()} ${this.warning()} ${xsdBanner(session)} ${this.content()}`;
    return panel(session, "Messages", controls, body);
  }

  private counter(severity: Severity): parts.Content {
    const { length } = this.session.findings.all.filter((finding) => finding.severity === severity);
    if (length === 0) return nothing;
    const hidden = this.hiddenSeverities.includes(severity);
    const others = this.hiddenSeverities.filter((other) => other !== severity);
    const label = severity === "error" || severity === "warning" ? counted(length, severity) : `${length} ${severity}`;
    return html`<button
      type="button"
      class="count"
      aria-pressed=${!hidden}
      aria-label=${label}
      title="${label}: click to ${hidden ? "show" : "hide"}"
      @click=${() => (this.hiddenSeverities = hidden ? others : [...others, severity])}
    >
      ${severityIcon(severity)}${length.toLocaleString("en")}
    </button>`;
  }

  private phasePicker(): TemplateResult {
    const { findings, rules } = this.session;
    const preset = rules.tree.root?.attribute("defaultPhase");
    const ids = rules.phases.flatMap((phase) => phase.attribute("id") ?? []);
    const options: parts.Option[] = [
      ["#ALL", "All patterns"],
      ...ids.map((id): parts.Option => [id, id === preset ? `${id} (default)` : id]),
    ];
    return parts.picker("Phase", options, findings.phase ?? preset ?? "#ALL", (phase) => {
      findings.chosenPhase = phase;
      return findings.refresh();
    });
  }

  private progress(): parts.Content {
    const { findings } = this.session;
    if (findings.progress === undefined) return nothing;
    return html`<div class="banner info">
      Validating <progress class="grow" aria-label="Validation" value=${findings.progress || nothing}></progress>
      ${parts.textButton({ label: "Cancel", run: () => findings.cancel() }, "small")}
    </div>`;
  }

  private obstacle(): parts.Content {
    const { session } = this;
    const { obstacle, report, progress } = session.findings;
    if (!obstacle) return nothing;
    const stale = report ? " These findings are from the last good run." : "";
    if (obstacle.status === "cancelled") {
      const again = { label: "Run Again", run: () => session.refresh() };
      return progress === undefined ? banner("info", `Validation was cancelled.${stale}`, again) : nothing;
    }
    const first = obstacle.problems.at(0);
    if (!report || !first) return banner("error", `${OBSTACLES[obstacle.status]}.`);
    return banner("warning", `${OBSTACLES[obstacle.status]}: see ${parts.placeOf(first)}.${stale}`, {
      label: "Show",
      run: () => session.showSource(first),
    });
  }

  /** A context that fails on a node does not match it, which would otherwise look like a pass. */
  private warning(): parts.Content {
    const { report, obstacle } = this.session.findings;
    const [first, ...others] = report?.warnings ?? [];
    if (!report || !first || obstacle) return nothing;
    return banner("warning", others.length > 0 ? `${first.text} (and ${others.length} more)` : first.text, {
      label: "Show",
      run: () => this.session.showSource(anchored(first, report.versions)),
    });
  }

  private content(): parts.Content {
    const { session, chosen } = this;
    const { report, obstacle, all } = session.findings;
    if (!session.input.filled) {
      const open = { label: "Open Message…", run: () => session.opening.choose("message") };
      return emptyState(icon("inbox"), "No message yet", "Open a message, or type one in Input.", open);
    }
    if (obstacle?.problems.length && (!report || all.length === 0)) {
      return html`<rw-problem-list class="fill" .session=${session} .problems=${obstacle.problems}></rw-problem-list>`;
    }
    if (!report || (obstacle && all.length === 0)) return nothing;
    if (all.length === 0) {
      return report.rulesFired > 0
        ? emptyState(
            icon("pass", "success"),
            "No findings",
            `${counted(report.rulesFired, "rule")} fired, and every assertion held.`,
          )
        : emptyState(
            severityIcon("warning"),
            "No rule fired",
            "No context matches this message. Check the namespaces and the phase.",
          );
    }
    const rows = this.shown(all, this.filter, this.hiddenSeverities);
    if (rows.length === 0)
      return emptyState(icon("filter"), "No match", `The filter hides ${counted(all.length, "finding")}.`);
    const exact = chosen ? rows.findIndex((finding) => finding === chosen) : -1;
    const selected = exact < 0 && chosen ? rows.findIndex((finding) => identity(finding) === identity(chosen)) : exact;
    const select = (finding: Finding): void => session.showFinding((this.chosen = finding));
    const draw = (finding: Finding): TemplateResult => this.draw(finding, finding === rows[selected]);
    const model = { label: "Findings", rows, selected, revealed: chosen, select, draw };
    return html`${list(model, obstacle ? "stale" : "")}${selected < 0 ? nothing : this.details(rows[selected])}`;
  }

  private details(finding: Finding): unknown {
    // A violation of the XSD has neither a test to explain nor a quick fix.
    if (finding.kind === "xsd") return nothing;
    const close = (): void => {
      this.chosen = undefined;
      this.querySelector<HTMLElement>("rw-list")?.focus();
    };
    return keyed(
      identity(finding),
      html`<rw-finding-details .session=${this.session} .finding=${finding} .close=${close}></rw-finding-details>`,
    );
  }

  private draw({ severity, kind, id, text, line, diagnostics }: Finding, selected: boolean): TemplateResult {
    return html`<div class="entry finding">
      ${severityIcon(severity)}
      <div class="grow">
        <div class="caption">
          ${id ? html`<strong class="line">${id}</strong>` : nothing}
          <span class="grow ${severity}">${kind === "error" ? "could not be evaluated" : severity}</span>
          <span class="quiet">line ${line}</span>
        </div>
        <p class=${selected ? "" : "clamped"}>${withoutId(text, id)}</p>
        ${selected ? diagnostics.map((note) => html`<p class="note">${note.text}</p>`) : nothing}
      </div>
    </div>`;
  }
}
