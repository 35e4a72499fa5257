import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { AssertionCoverage } from "../../main/testing/results.js";
import { counted, nameOf } from "../state/names.js";
import { memo } from "../state/signal.js";
import { list } from "../widgets/list.js";
import { beneath, showMenu } from "../widgets/menu.js";
import { isCollapsed, panel } from "../widgets/panel.js";
import * as parts from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { testActions } from "./actions.js";
import { COVERAGE_HEADS, drawCoverage, drawProblem, drawTest } from "./cells.js";
import { coverageRows, REACHES, reachOf, type Row, rowsOf } from "./rows.js";
import { summaryOf } from "./tally.js";
import { testsOf } from "./tests.js";
import { anchorOf, showPlace, Visits } from "./visits.js";

const { banner, emptyState, icon, iconButton } = parts;

const VIEWS = ["Results", "Coverage"] as const;

const NO_MATCH = emptyState(icon("filter"), "No match", "Nothing passes the filter.");

/** The results of the tests, and how much of the rules they reach. */
@customElement("rw-tests")
export class TestsPanel extends View {
  @state() private view: (typeof VIEWS)[number] = "Results";
  @state() private filter = "";
  @state() private chosen?: string;
  @state() private assertion?: AssertionCoverage;
  private readonly rows = memo(rowsOf);
  private readonly coverageRows = memo(coverageRows);
  private visits?: Visits;

  protected override subscribe(): (() => void)[] {
    return [testsOf(this.session).changed.listen(() => this.requestUpdate())];
  }

  protected override render(): TemplateResult {
    const { session, view } = this;
    if (isCollapsed(session, "Tests")) return panel(session, "Tests", nothing, nothing);
    const tests = testsOf(session);
    const { run, keep, file, folder, own } = testActions(session);
    const offer = (event?: Event): unknown =>
      showMenu({ label: "Tests to run", items: [file, folder, own] }, beneath(event?.currentTarget as HTMLElement));
    const controls = html`${parts.tabs("tests", VIEWS, view, (name) => (this.view = name))}<span class="grow"></span>
      ${iconButton(keep)}${iconButton({ label: "Choose Tests", icon: "folder-opened", run: offer })}${iconButton(run)}`;
    const hasResults = tests.results.suites.length > 0;
    const toolbar = html`<div class="toolbar">
      ${parts.searchBox("Filter tests", this.filter, (text) => (this.filter = text))}
      <span class="count" role="status" title=${tests.path ?? ""}>${summaryOf(tests)}</span>
    </div>`;
    const content = !hasResults ? this.empty() : view === "Results" ? this.results() : this.coverage();
    const body = html`${hasResults ? toolbar : nothing}${parts.tabPanel("tests", view, keyed(view, content))}
    ${this.xsdChoice()}${this.news()}`;
    return panel(session, "Tests", controls, body);
  }

  /** Tests that hold only an excerpt of a message cannot be valid against its XSD. */
  private xsdChoice(): parts.Content {
    const { xsd } = this.session.findings;
    const tests = testsOf(this.session);
    if (xsd === undefined || (tests.results.suites.length === 0 && tests.failure === undefined)) return nothing;
    const isUsed = tests.xsd !== undefined;
    return html`<label class="source" title="Untick this if the tests hold only excerpts of messages.">
      <input type="checkbox" .checked=${isUsed} @change=${() => tests.useXsd(!isUsed)} />
      <span class="line">Messages must be valid against ${nameOf(xsd)}</span>
    </label>`;
  }

  /** Beneath the list, so that no row moves when a run starts. */
  private news(): parts.Content {
    const tests = testsOf(this.session);
    const { status, progress, failure, path, isSlow, isBlocked, results } = tests;
    const again = { label: "Run Again", run: () => tests.run() };
    if (status === "cancelled") return banner("info", "Cancelled. These results are not current.", again);
    if (isSlow) {
      const reached = progress && progress.total > 1 && `${progress.done} of ${counted(progress.total, "file")}`;
      return html`<div class="banner info running">
        <span>${reached || "Running…"}</span>
        <progress aria-label="Tests" max=${progress?.total ?? 1} value=${progress?.done || nothing}></progress>
        ${parts.textButton({ label: "Cancel", run: () => tests.cancel() }, "small")}
      </div>`;
    }
    const { own } = testActions(this.session);
    if (failure !== undefined) return banner("error", failure, path === undefined ? again : own);
    if (isBlocked)
      return banner(
        "warning",
        `The rules have errors.${results.suites.length > 0 ? " These are the last results." : ""}`,
      );
    if (path === undefined) return nothing;
    return html`<div class="source">
      <span class="grow line quiet" title=${path}>Tests in ${nameOf(path)}</span>
      ${iconButton({ ...own, icon: "close" })}
    </div>`;
  }

  private empty(): parts.Content {
    const { results, path } = testsOf(this.session);
    if (!results.isWhole) return nothing;
    const { keep, folder } = testActions(this.session);
    if (path !== undefined) return emptyState(icon("beaker"), "No tests", `There are none in ${nameOf(path)}.`, folder);
    const text = "Keep the message and its findings as the first, or choose tests that you have.";
    return emptyState(icon("beaker"), "No tests yet", text, keep, folder);
  }

  private results(): parts.Content {
    const { session, chosen, filter } = this;
    const { suites, versions } = testsOf(session).results;
    const rows = this.rows(suites, filter);
    if (rows.length === 0) return filter.trim() === "" ? this.empty() : NO_MATCH;
    const selected = rows.findIndex(({ key }) => key === chosen);
    const current: Row | undefined = rows[selected];
    const visits = (this.visits ??= new Visits(session));
    const showCase = (row: Row): Promise<void> => {
      const place = "test" in row ? row.test.place : row.problem;
      const isTests = "test" in row || suites.some(({ file }) => file === place.file);
      return showPlace(session, place, versions, isTests ? "text" : undefined);
    };
    const open = (row: Row): unknown => ("test" in row ? visits.open(row.test, versions) : showCase(row));
    const actions: parts.Action[] =
      current && "test" in current
        ? [
            { label: "Open Message", enabled: !!current.test.run, run: () => open(current) },
            { label: "Show Case", run: () => showCase(current) },
          ]
        : [];
    return html`${list<Row>({
      label: "Test results",
      rows,
      selected,
      revealed: chosen,
      draw: (row) => ("test" in row ? drawTest(row.test, row === current) : drawProblem(row.problem)),
      select: ({ key }) => (this.chosen = key),
      click: open,
      activate: open,
      actions: () => actions,
    })}
    ${actions.length > 0 ? html`<div class="source">${actions.map((each) => parts.textButton(each, "small"))}</div>` : nothing}`;
  }

  private coverage(): parts.Content {
    const { session, assertion } = this;
    const { coverage, versions, isWhole } = testsOf(session).results;
    if (coverage.length === 0)
      return isWhole ? emptyState(icon("beaker"), "No coverage", "The tests ran no assertions.") : nothing;
    const rows = this.coverageRows(coverage, this.filter);
    const show = ({ place }: AssertionCoverage): unknown => {
      const at = anchorOf(session, place, versions);
      return at ? session.select(at) : showPlace(session, place, versions);
    };
    const table = list<AssertionCoverage>({
      label: "Coverage of the assertions",
      rows,
      selected: rows.findIndex(
        ({ place }) => place.file === assertion?.place.file && place.from === assertion.place.from,
      ),
      revealed: assertion,
      draw: drawCoverage,
      select: (row) => (this.assertion = row),
      click: show,
      activate: ({ place }) => void showPlace(session, place, versions),
    });
    const legend = REACHES.map((reach) => {
      const { length } = coverage.filter((each) => reachOf(each) === reach);
      return html`<li class="count">
        ${icon(reach.icon, reach.tone)}${length.toLocaleString("en")} ${reach.label.toLowerCase()}
      </li>`;
    });
    return html`${rows.length > 0 ? html`${COVERAGE_HEADS}${table}` : NO_MATCH}
      <ul class="legend" aria-label="Assertions by coverage">
        ${legend}
      </ul>`;
  }
}
