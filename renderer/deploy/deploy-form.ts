import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Problem } from "../../main/engine/problem.js";
import type { DeployPlan, DeployProspect, DeployTarget, Deployment } from "../../preload/features/deploy.js";
import { folderOf, nameOf } from "../state/names.js";
import { reasonOf } from "../state/saving.js";
import type { Session } from "../state/session.js";
import { testActions } from "../testing/actions.js";
import { showPlace } from "../testing/visits.js";
import { icon, severityIcon, textButton, valueOf } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";
import { fileList, line, problemList, receipt, testsLine } from "./summary.js";

const FOLDER_KEY = "deploy.folder";

/** The content of the Deploy dialog. */
@customElement("rw-deploy")
export class DeployForm extends Widget {
  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) rules!: string;
  @property({ attribute: false }) finish!: () => void;
  /** Its version is blank unless the user has typed one. */
  @state() private target: DeployTarget = { folder: "", app: "", version: "" };
  @state() private prospect?: DeployProspect;
  @state() private plan?: DeployPlan;
  @state() private deployment?: Deployment;
  @state() private failure = "";
  @state() private isBusy = false;
  private isVersionTyped = false;

  private get appKey(): string {
    return `deploy.app.${this.rules}`;
  }

  private get version(): string {
    return this.target.version || (this.prospect?.next ?? "");
  }

  private get isReady(): boolean {
    const isSound = this.plan?.problems.every(({ severity }) => severity !== "error") ?? false;
    return isSound && !this.isBusy && this.prospect !== undefined && !this.prospect.fault;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { preferences, host } = this.session;
    const stored = (key: string): string | undefined => [preferences.get(key)].find((each) => typeof each === "string");
    const app = nameOf(folderOf(this.rules)).replace(/\W+/g, "-").replace(/^-|-$/g, "");
    void this.aim({ folder: stored(FOLDER_KEY) ?? "", app: stored(this.appKey) ?? app });
    void this.attempt(async () => void (this.plan = (await host.planDeploy(this.rules)) ?? undefined));
  }

  protected override firstUpdated(): void {
    this.querySelector<HTMLElement>(this.target.folder ? "#deploy-version" : "#deploy-folder")?.focus();
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.failure = reasonOf(error);
    }
  }

  private aim(changes: Partial<DeployTarget>): Promise<void> {
    const target = (this.target = { ...this.target, ...changes });
    this.isVersionTyped ||= "version" in changes;
    if (this.plan) this.failure = "";
    return this.attempt(async () => {
      const prospect = await this.session.host.deployProspect(target);
      if (target === this.target) this.prospect = prospect;
    });
  }

  private async browse(): Promise<void> {
    const known = this.prospect?.fault?.field !== "folder" && !this.prospect?.isNewFolder && this.target.folder;
    const folder = await this.session.prompts.chooseFolder(known || folderOf(this.rules));
    if (folder !== undefined) await this.aim({ folder });
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    if (!this.isReady) return;
    const { host, preferences } = this.session;
    this.isBusy = true;
    await this.attempt(async () => {
      // The version that is proposed must be that of the latest keystroke.
      await this.aim({});
      const target = { ...this.target, version: this.version };
      const result = await host.deploy(target);
      if ("refused" in result) return void (this.failure = result.refused);
      preferences.set(FOLDER_KEY, target.folder);
      preferences.set(this.appKey, target.app);
      this.deployment = result;
    });
    this.isBusy = false;
    await this.updateComplete;
    this.querySelector<HTMLElement>(".primary")?.focus();
  }

  private show(problem: Problem): void {
    this.finish();
    const isRules = this.session.rules.files.some(({ file }) => file === problem.file);
    // Its offsets are those of the disk, whose lines may end otherwise, so no version of the buffer has them.
    void showPlace(this.session, problem, { [problem.file]: -1 }, isRules ? undefined : "text");
  }

  private showTests(): void {
    this.finish();
    void testActions(this.session).own.run();
  }

  private field(name: keyof DeployTarget, label: string): TemplateResult {
    const isVersion = name === "version";
    return html`<label class=${name}>
      ${label}
      <input
        id="deploy-${name}"
        type="text"
        spellcheck="false"
        autocomplete="off"
        aria-describedby="deploy-note"
        aria-invalid=${this.prospect?.fault?.field === name && this.target[name] !== ""}
        placeholder=${isVersion ? this.version : nothing}
        ?readonly=${this.isBusy}
        .value=${live(isVersion && !this.isVersionTyped ? this.version : this.target[name])}
        @input=${(event: Event) => this.aim({ [name]: valueOf(event) })}
      />
    </label>`;
  }

  private note(): TemplateResult {
    const { fault, newest, isBehind, isNewFolder } = this.prospect ?? {};
    if (fault) return line(severityIcon(this.target[fault.field] === "" ? "info" : "error"), fault.text);
    if (isBehind) return line(severityIcon("warning"), `This is older than ${newest}, the app’s newest version.`);
    const first = isNewFolder ? "The folder does not exist yet, and will be made." : "This is the app’s first version.";
    return line(severityIcon("info"), newest ? `The app’s newest version is ${newest}.` : first);
  }

  protected override render(): TemplateResult {
    const { plan, deployment, failure } = this;
    if (deployment)
      return html`${receipt(deployment)}
        <footer>${textButton({ label: "Done", run: () => this.finish() }, "primary")}</footer>`;
    const waiting = failure ? nothing : line(icon("loading", "codicon-modifier-spin"), "Running the tests…");
    return html`<form @submit=${(event: Event) => this.submit(event)}>
      <div class="fields">
        ${this.field("folder", "Service folder")} ${textButton({ label: "Choose…", run: () => this.browse() })}
      </div>
      <div class="fields">${this.field("app", "App")} ${this.field("version", "Version")}</div>
      <div id="deploy-note" class="note" aria-live="polite">${this.prospect ? this.note() : nothing}</div>
      <h3>Checks and tests</h3>
      <div role="status">${plan ? testsLine(plan, () => this.showTests()) : waiting}</div>
      ${plan ? [problemList(plan, (problem) => this.show(problem)), fileList(plan)] : nothing}
      <div role="alert">${failure ? line(severityIcon("error"), failure) : nothing}</div>
      <footer>
        ${textButton({ label: "Cancel", run: () => this.finish() })}
        <button class="button primary" ?disabled=${!this.isReady}>${this.isBusy ? "Deploying…" : "Deploy"}</button>
      </footer>
    </form>`;
  }
}
