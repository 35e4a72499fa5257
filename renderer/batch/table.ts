import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { BatchVerdict } from "../../preload/features/batch.js";
import { counted, nameOf } from "../state/names.js";
import { memo } from "../state/signal.js";
import { list } from "../widgets/list.js";
import * as parts from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { batchesOf } from "./batches.js";
import { columnHeads } from "./cells.js";
import type { Job } from "./job.js";
import { type Grouping, GROUPINGS, isGroup, type Row, rowsOf } from "./rows.js";
import type { Run } from "./run.js";

const { banner, emptyState, icon, iconButton, textButton } = parts;

function tally(job: Job, verdicts: readonly BatchVerdict[]): Partial<Record<string, number>> {
  const counts: Partial<Record<string, number>> = {};
  for (const category of verdicts.map((each) => job.categoryOf(each))) counts[category] = (counts[category] ?? 0) + 1;
  return counts;
}

/** One run's progress and verdicts. */
@customElement("rw-batch-table")
export class BatchTable extends View {
  @property({ attribute: false }) run!: Run;
  @state() private filter = "";
  @state() private only?: string;
  @state() private expanded: ReadonlySet<string> = new Set();
  @state() private chosen?: string;
  private readonly groups = memo((...inputs: Parameters<Job["groups"]>) => this.run.job.groups(...inputs));
  private readonly rows = memo(rowsOf);
  private readonly tally = memo(tally);

  protected override subscribe(): (() => void)[] {
    return [this.run.advanced.listen(() => this.requestUpdate())];
  }

  protected override render(): TemplateResult {
    const { session, run } = this;
    const batches = batchesOf(session);
    const grouping = session.preferences.choice("view.batch", GROUPINGS);
    const again = { label: "Run Again", icon: "refresh", run: () => batches.again(run.job) };
    const regroup = (next: Grouping): void => {
      this.chosen = undefined;
      session.preferences.set("view.batch", next);
    };
    return html`<header>
        <h2 class="line" title="${run.folder}, with ${run.main.name}">
          ${run.job.heading(nameOf(run.folder) || run.folder)}
        </h2>
        <div class="controls">
          ${parts.segments("Grouping", GROUPINGS, grouping, regroup)} ${this.counters()}<span class="grow"></span>
          ${parts.searchBox("Filter results", this.filter, (text) => (this.filter = text))} ${run.job.tools?.(session)}
          ${iconButton(again)}
        </div>
        ${iconButton({ label: "Close Results", icon: "close", run: () => batches.close() })}
      </header>
      <div class="body">${this.news(again)}${this.table(grouping)}</div>`;
  }

  private counters(): parts.Content[] {
    const { job, verdicts } = this.run;
    const counts = this.tally(job, verdicts);
    return Object.entries(job.categories).map(([status, { label, symbol }]) => {
      const count = counts[status];
      if (count === undefined) return nothing;
      const pressed = this.only === status;
      return html`<button
        type="button"
        class="count"
        aria-pressed=${pressed}
        title=${pressed ? "Show all messages" : "Show only these messages"}
        @click=${() => (this.only = pressed ? undefined : status)}
      >
        ${symbol}${count.toLocaleString("en")} ${label}
      </button>`;
    });
  }

  private news(again: parts.Action): parts.Content {
    const { run, session } = this;
    const { status, total, verdicts, failure, job } = run;
    const reached = total && `${verdicts.length.toLocaleString("en")} of ${counted(total, "message")}`;
    if (status === "running") {
      return html`<div class="banner info">
        <span>${reached ? `${job.words.done} ${reached}` : "Preparing…"}</span>
        <progress aria-label=${job.words.progress} max=${total ?? 1} value=${verdicts.length || nothing}></progress>
        ${textButton({ label: "Cancel", run: () => run.cancel() }, "small")}
      </div>`;
    }
    if (failure) {
      const { text, problem } = failure;
      const show = problem && { label: "Show", run: () => session.showSource(problem) };
      return banner("error", text, ...(show ? [show] : []), again);
    }
    if (status === "cancelled") return banner("info", reached ? `Cancelled after ${reached}.` : "Cancelled.", again);
    if (run.main !== session.rules.main) return banner("info", `These are the results of ${run.main.name}.`, again);
    if (run.stale) return banner("info", "The rules have changed since this run.", again);
    if (run.phase !== session.findings.phase) return banner("info", "The phase has changed since this run.", again);
    const outdated = job.outdated?.(run, session);
    if (outdated) return banner("info", outdated, again);
    return html`<span class="unseen" role="status">${job.words.done} ${reached}.</span>`;
  }

  private table(grouping: Grouping): parts.Content {
    const { run, filter, only, expanded, chosen } = this;
    const rows = this.rows(this.groups(run.verdicts, grouping, filter, only), expanded);
    if (rows.length === 0) {
      if (run.verdicts.length === 0 || run.status === "running") return nothing;
      return filter.trim() !== "" || only
        ? emptyState(icon("filter"), "No match", "Nothing passes the filter.")
        : run.job.empty(run);
    }
    const opens = (row: Row): boolean => isGroup(row) && row.hits.length > 0;
    const toggle = ({ key }: Row): void => {
      const keys = new Set(expanded);
      if (!keys.delete(key)) keys.add(key);
      this.expanded = keys;
    };
    const open = (row: Row): void => {
      if (opens(row) && !expanded.has(row.key)) toggle(row);
      void batchesOf(this.session).open(row.verdict, row.finding);
    };
    return html`${columnHeads(run.job.columns[grouping])}${list<Row>({
      label: `Results ${grouping.toLowerCase()}`,
      rows,
      selected: chosen === undefined ? -1 : rows.findIndex(({ key }) => key === chosen),
      revealed: chosen,
      draw: (row) => run.job.draw(row, grouping),
      select: ({ key }) => (this.chosen = key),
      click: open,
      activate: open,
      nesting: (row) => ({ depth: isGroup(row) ? 0 : 1, ...(opens(row) && { expanded: expanded.has(row.key) }) }),
      toggle,
    })}`;
  }
}
